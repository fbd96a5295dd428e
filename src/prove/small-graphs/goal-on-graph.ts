import { Rational } from '../../core/exact/rational.ts';
import { Instance } from '../../core/instance/instance.ts';
import { textbookDeathTimes } from '../../core/reference/textbook-moats.ts';
import { choicesOf, ordersOf, range } from '../../core/support/lists.ts';
import type { Algorithms } from '../../law/analysis/algorithms.ts';
import { Analysis, type AnalysisOptions } from '../../law/analysis/analysis.ts';
import type { InputPattern, Space } from '../../law/law.ts';
import { type Guard, negation, Region } from './region.ts';
import { tracing } from './traced-algorithms.ts';
import type { TracedRun } from './traced-run.ts';
import { Traced } from './traced.ts';
import { combined, unit, type Vector, vectorOf } from './vector.ts';

/** One graph with its pairs in one order and one pattern of inputs: what one covering of the costs settles. */
export interface Goal {
  /** Its costs mean nothing. */
  readonly shape: Instance;
  readonly pattern: InputPattern;
  /** The guards of the domain, and of a slice of it. */
  readonly bounds: readonly Guard[];
  /** Only the costs under which the pairs are listed by rank belong to it. The other orders have the rest. */
  readonly byRank: boolean;
}

/**
 * `one`: the order of the pairs changes nothing. `rankings`: it only ranks ties, so each order need only stand for
 * the costs that make it the ranking. `every`: a user's code may read it.
 */
export type Orders = 'one' | 'rankings' | 'every';

/** What a sentence must say of how the pairs were written. */
export function describePairs(orders: Orders, { domain }: Space): string[] {
  return [
    orders === 'one' ? 'one order of the pairs' : 'every order of the pairs',
    ...(domain.includes('rooted') ? ['each pair turned to start at the root'] : []),
  ];
}

export const NO_INPUTS: InputPattern = { amounts: 0, build: () => undefined };

export function goalsOn(
  instance: Instance,
  orders: Orders,
  space: Space,
  patternsFor: (shape: Instance) => Iterable<InputPattern>,
): Goal[] {
  const shapes =
    orders === 'one'
      ? [instance]
      : [...ordersOf(instance.players)].map((order) => instance.withPlayers(order));
  return shapes.flatMap((shape) =>
    [...patternsFor(shape)].flatMap((pattern) => {
      const length = 1 + shape.graph.edgeCount + pattern.amounts;
      const domain = boundsOf(shape, length, space);
      return slicesOf(shape, length).map((slice) => ({
        shape,
        pattern,
        bounds: [...domain, ...slice],
        byRank: orders === 'rankings',
      }));
    }),
  );
}

/**
 * A larger graph is shared out among workers, shards and checkpoints by which of two neighbouring edges in its list
 * is the cheaper. Slices depend on no run, so they cover everything whoever takes them. They are part of the formats.
 */
function slicesOf({ graph: { edgeCount } }: Instance, length: number): Guard[][] {
  const sides = range(Math.max(0, Math.min(2 * (edgeCount - 6), 8))).map((edge) => {
    const rising = { terms: combined(1, unit(length, edge + 2), -1, unit(length, edge + 1)), strict: false };
    return [rising, negation(rising)];
  });
  return [...choicesOf(sides)];
}

export function boundsOf({ graph }: Instance, length: number, { domain, maxCost }: Space): Guard[] {
  const atMost = (edge: number, { numerator, denominator }: Rational) =>
    vectorOf(
      range(length).map((place) => (place === 0 ? numerator : place === edge + 1 ? -denominator : 0n)),
    );
  return range(graph.edgeCount).flatMap((edge) => [
    ...(domain.includes('positive-costs') ? [{ terms: unit(length, edge + 1), strict: true }] : []),
    ...(maxCost ? [{ terms: atMost(edge, maxCost), strict: false }] : []),
  ]);
}

export const variablesOf = ({ shape, pattern }: Goal) => shape.graph.edgeCount + pattern.amounts;

export function regionOf(goal: Goal): Region {
  return goal.bounds.reduce((region, guard) => region.split(guard)[0], Region.whole(variablesOf(goal)));
}

function caseWith({ shape, pattern }: Goal, values: readonly Rational[]) {
  const { graph, pairs } = shape;
  const instance = new Instance(graph.withCosts(values.slice(0, graph.edgeCount)), pairs);
  return { instance, inputs: pattern.build(values.slice(graph.edgeCount)) };
}

/** The ordinary case at a point. */
export function caseAt(goal: Goal, point: Vector): { instance: Instance; inputs: unknown } {
  const { instance, inputs } = caseWith(
    goal,
    range(variablesOf(goal)).map((place) => Rational.of(point[place + 1], point[0])),
  );
  return { instance, inputs: goal.pattern.amounts > 0 ? JSON.parse(JSON.stringify(inputs)) : inputs };
}

export function tracedOptions(
  options: AnalysisOptions,
  inPlaceOfTextbook?: Partial<Algorithms>,
): AnalysisOptions {
  return { ...options, proving: true, algorithms: { ...tracing(options.algorithms), ...inPlaceOfTextbook } };
}

/** The case with symbolic costs, while `run` is current. Undefined if this part of the costs belongs to another order. */
export function symbolicCase(
  goal: Goal,
  run: TracedRun,
  options: AnalysisOptions,
): { analysis: Analysis; inputs: unknown } | undefined {
  const { instance, inputs } = caseWith(
    goal,
    range(variablesOf(goal)).map((place) => Traced.variable(run, place + 1)),
  );
  const isByRank = () =>
    textbookDeathTimes(instance).every((time, player, times) => player === 0 || times[player - 1].le(time));
  return goal.byRank && !run.internally(isByRank)
    ? undefined
    : { analysis: new Analysis(instance, options), inputs };
}
