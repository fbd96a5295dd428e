import { Rational } from '../core/exact/rational.ts';
import type { Instance } from '../core/instance/instance.ts';
import { filled, range } from '../core/support/lists.ts';
import { fractionsIn, type Panel } from './explanation.ts';
import { inRisingOrder, type Moat, type Phase } from './growth.ts';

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

  const begun = content.phases.filter(({ from }) => from.le(time));
  const loads = filled(2 * edgeCount, Rational.ZERO);
  for (const { from, to, growing } of begun) {
    for (const moat of growing) {
      const width = to.min(time).sub(from).mul(moat.speed);
      const state = moat.onBudget ? 'budget' : 'growing';
      for (const vertex of moat.vertices) vertices[vertex] = time.lt(to) ? state : 'dead';
      for (const half of halvesLeaving(instance, moat)) loads[half] = loads[half].add(width);
    }
  }
  const covered = loads.map((load, half) => {
    const cost = instance.graph.cost(half >> 1);
    if (cost.isZero) return Number(vertices[ends[half]] !== 'none') / 2;
    return partOf(load, cost);
  });
  const tight = begun.flatMap(({ tightEdges }) => tightEdges);
  const used = range(edgeCount).map((edge) => Number(tight.includes(edge) && forest.includes(edge)));
  const onBudget = content.hasBudget ? stretchesOnBudget(instance, content.phases) : undefined;
  return { vertices, covered, used, onBudget };
}

const partOf = (load: Rational, cost: Rational) => Math.round(1000 * load.div(cost).toNumber()) / 1000;

function halvesLeaving({ graph: { ends } }: Instance, moat: Moat): number[] {
  const inside = new Set(moat.vertices);
  return range(ends.length).filter((half) => inside.has(ends[half]) && !inside.has(ends[half ^ 1]));
}

function stretchesOnBudget(instance: Instance, phases: readonly Phase[]): Stretch[][] {
  const { graph } = instance;
  const loads = filled(2 * graph.edgeCount, Rational.ZERO);
  const stretches = loads.map((): Stretch[] => []);
  for (const { from, to, growing } of phases) {
    for (const moat of growing) {
      for (const half of halvesLeaving(instance, moat)) {
        const before = loads[half];
        const cost = graph.cost(half >> 1);
        loads[half] = before.add(to.sub(from).mul(moat.speed));
        if (moat.onBudget) stretches[half].push([partOf(before, cost), partOf(loads[half], cost)]);
      }
    }
  }
  return stretches;
}
