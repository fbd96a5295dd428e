import { Rational } from '../exact/rational.ts';
import { inRisingOrder, sharesBy } from '../moats/timeline.ts';
import { filled, range } from '../support/lists.ts';
import type { Panel } from './explanation.ts';

export type MoatState = 'none' | 'growing' | 'dead';

/** A panel at one moment, as plain data. */
export interface Frame {
  readonly vertices: readonly MoatState[];
  /** For each half of each edge, the part of the edge that moats cover from that end. */
  readonly covered: readonly number[];
  /** For each edge: 1 in the forest, x_e in a fractional solution, and otherwise 0. */
  readonly used: readonly number[];
}

/** The times at which something happens in any of the panels. */
export function clockOf(panels: readonly Panel[]): Rational[] {
  const times = panels.flatMap(({ content }) =>
    content.kind === 'moats' ? content.phases.map(({ from }) => from) : [],
  );
  return inRisingOrder([Rational.ZERO, ...times]);
}

/** What each player has paid so far. Empty if the panel has no moats. */
export function paidBy({ instance, content }: Panel, time: Rational): readonly Rational[] {
  return content.kind === 'moats' ? sharesBy(instance, content.moats, time) : [];
}

export function frameAt({ instance, content, forest }: Panel, time: Rational): Frame {
  const { vertexCount, edgeCount, ends } = instance.graph;
  const vertices = filled<MoatState>(vertexCount, 'none');
  if (content.kind !== 'moats') {
    const used = range(edgeCount).map((edge) =>
      content.kind === 'relaxation'
        ? content.optimum.primal.edges[edge].toNumber()
        : Number(forest.includes(edge)),
    );
    return { vertices, covered: filled(2 * edgeCount, 0), used };
  }

  const loads = filled(2 * edgeCount, Rational.ZERO);
  // A moat comes after those that it swallowed.
  for (const moat of content.raised.filter(({ from }) => from.le(time))) {
    const [inside, width] = [new Set(moat.vertices), moat.to.min(time).sub(moat.from)];
    for (const vertex of inside) vertices[vertex] = time.lt(moat.to) ? 'growing' : 'dead';
    ends.forEach((vertex, half) => {
      if (inside.has(vertex) && !inside.has(ends[half ^ 1])) loads[half] = loads[half].add(width);
    });
  }
  const covered = loads.map((load, half) => {
    const cost = instance.graph.cost(half >> 1);
    if (cost.isZero) return Number(vertices[ends[half]] !== 'none') / 2;
    return Math.round(1000 * load.div(cost).toNumber()) / 1000;
  });
  const tight = content.phases.flatMap(({ from, tightEdges }) => (from.le(time) ? tightEdges : []));
  const used = range(edgeCount).map((edge) => Number(tight.includes(edge) && forest.includes(edge)));
  return { vertices, covered, used };
}
