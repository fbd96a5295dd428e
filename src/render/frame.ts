import { Rational } from '../exact/rational.ts';
import { filled, range } from '../support/lists.ts';
import type { Panel } from './explanation.ts';

export type MoatState = 'none' | 'growing' | 'dead';

/** A view at one moment. */
export interface Frame {
  readonly vertices: readonly MoatState[];
  /** For each half of each edge, the part of the edge that moats cover from that end. */
  readonly covered: readonly number[];
  /** For each edge: 1 in the forest, x_e in a fractional solution, and otherwise 0. */
  readonly used: readonly number[];
  /** What each player has paid so far. Empty if the view has no moats. */
  readonly shares: readonly Rational[];
  readonly live: readonly boolean[];
}

/** The times at which something happens in any of the views. */
export function clockOf(views: readonly Panel[]): Rational[] {
  const times = views.flatMap(({ content }) =>
    content.kind === 'moats' ? content.phases.map(({ from }) => from) : [],
  );
  return [...new Map([Rational.ZERO, ...times].map((time) => [String(time), time])).values()].toSorted(
    (a, b) => a.compare(b),
  );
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
    return { vertices, covered: filled(2 * edgeCount, 0), used, shares: [], live: [] };
  }

  const loads = filled(2 * edgeCount, Rational.ZERO);
  const shares = filled(instance.pairs.length, Rational.ZERO);
  const tight = new Set<number>();
  for (const { from, to, growing, tightEdges } of content.phases.filter((phase) => phase.from.le(time))) {
    const length = to.min(time).sub(from);
    for (const edge of tightEdges) tight.add(edge);
    for (const moat of growing) {
      const inside = new Set(moat.vertices);
      for (const vertex of inside) vertices[vertex] = time.lt(to) ? 'growing' : 'dead';
      ends.forEach((vertex, half) => {
        if (inside.has(vertex) && !inside.has(ends[half ^ 1])) loads[half] = loads[half].add(length);
      });
      for (const terminal of moat.liveTerminals)
        shares[terminal >> 1] = shares[terminal >> 1].add(length.div(moat.liveTerminals.length));
    }
  }
  const covered = loads.map((load, half) => {
    const cost = instance.graph.cost(half >> 1);
    return cost.isZero ? Number(vertices[ends[half]] !== 'none') / 2 : load.div(cost).toNumber();
  });
  const used = range(edgeCount).map((edge) => Number(tight.has(edge) && forest.includes(edge)));
  return { vertices, covered, used, shares, live: content.moats.deathTimes.map((death) => time.lt(death)) };
}
