import { Rational } from '../core/exact/rational.ts';
import type { Instance } from '../core/instance/instance.ts';
import { filled, range } from '../core/support/lists.ts';
import { fractionsIn, type Panel } from './explanation.ts';
import { inRisingOrder, type Moat } from './growth.ts';

export type MoatState = 'none' | 'growing' | 'budget' | 'dead';

type Stretch = readonly [from: number, to: number];

/** A panel at one moment, as plain data. */
export interface Frame {
  readonly vertices: readonly MoatState[];
  /** For each half of each edge, the part of the edge that moats cover from that end. */
  readonly covered: readonly number[];
  /** For each half of each edge, the stretches that growth on a budget covers by the end, from that end outwards. */
  readonly onBudget?: readonly (readonly Stretch[])[];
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
export function paidBy({ content }: Panel, time: Rational): readonly Rational[] {
  return content.kind === 'moats' ? content.paidBy(time) : [];
}

export function frameAt(panel: Panel, time: Rational): Frame {
  const { instance, content, forest } = panel;
  const { vertexCount, edgeCount, ends } = instance.graph;
  const vertices = filled<MoatState>(vertexCount, 'none');
  if (content.kind !== 'moats') {
    const used =
      fractionsIn(panel)?.map((x) => Math.min(1, x.toNumber())) ??
      range(edgeCount).map((edge) => Number(forest.includes(edge)));
    return { vertices, covered: filled(2 * edgeCount, 0), used };
  }

  const loads = filled(2 * edgeCount, Rational.ZERO);
  // A moat comes after those that it swallowed.
  for (const moat of content.raised.filter(({ from }) => from.le(time))) {
    const width = moat.to.min(time).sub(moat.from).mul(moat.speed);
    const growing = moat.onBudget ? 'budget' : 'growing';
    for (const vertex of moat.vertices) vertices[vertex] = time.lt(moat.to) ? growing : 'dead';
    for (const half of halvesLeaving(instance, moat)) loads[half] = loads[half].add(width);
  }
  const covered = loads.map((load, half) => {
    const cost = instance.graph.cost(half >> 1);
    if (cost.isZero) return Number(vertices[ends[half]] !== 'none') / 2;
    return partOf(load, cost);
  });
  const tight = content.phases.flatMap(({ from, tightEdges }) => (from.le(time) ? tightEdges : []));
  const used = range(edgeCount).map((edge) => Number(tight.includes(edge) && forest.includes(edge)));
  const hasBudget = content.raised.some(({ onBudget }) => onBudget);
  return {
    vertices,
    covered,
    used,
    ...(hasBudget && { onBudget: stretchesOnBudget(instance, content.raised) }),
  };
}

const partOf = (load: Rational, cost: Rational) => Math.round(1000 * load.div(cost).toNumber()) / 1000;

function halvesLeaving({ graph: { ends } }: Instance, moat: Moat): number[] {
  const inside = new Set(moat.vertices);
  return range(ends.length).filter((half) => inside.has(ends[half]) && !inside.has(ends[half ^ 1]));
}

function stretchesOnBudget(instance: Instance, raised: readonly Moat[]): Stretch[][] {
  const { graph } = instance;
  const loads = filled(2 * graph.edgeCount, Rational.ZERO);
  const stretches = loads.map((): Stretch[] => []);
  for (const moat of raised) {
    for (const half of halvesLeaving(instance, moat)) {
      const before = loads[half];
      const cost = graph.cost(half >> 1);
      loads[half] = before.add(moat.to.sub(moat.from).mul(moat.speed));
      if (moat.onBudget) stretches[half].push([partOf(before, cost), partOf(loads[half], cost)]);
    }
  }
  return stretches;
}
