import { overCommonDenominator, Rational } from '../exact/rational.ts';
import { OutOfTime } from '../exact/simplex.ts';
import { Unfinished } from '../exact/unfinished.ts';
import { type Coalition, Instance } from '../instance/instance.ts';
import { moatBounds } from '../lp/moat-bounds.ts';
import type { Deadline } from '../support/deadline.ts';
import { once } from '../support/lists.ts';
import { branchAndCut, fitsBranchAndCut } from './branch-and-cut.ts';
import { Incumbent } from './incumbent.ts';
import { type OptimalForest, SmallOptima, smallOptimaSteps } from './small-optima.ts';

/** Throws `Unfinished`, with proved bounds and the best forest, if the deadline passes first. */
export type Optima = (coalition: Coalition, deadline: Deadline) => Promise<OptimalForest>;

/** The dynamic programme goes first if it takes about a second, and is the last resort up to about a minute. */
const QUICK_STEPS = 3e8;
const BEARABLE_STEPS = 2e10;

export function hasQuickOptimum(instance: Instance): boolean {
  return smallOptimaSteps(instance) <= QUICK_STEPS;
}

/** The exact optimum of any coalition of the instance. */
export function optimaOf(instance: Instance): Optima {
  const quick = hasQuickOptimum(instance);
  const shared = once(() => new SmallOptima(instance));
  return async (coalition, deadline) =>
    quick ? shared().optimum(coalition) : optimumOf(instance.withPlayers(coalition), deadline);
}

async function optimumOf(instance: Instance, deadline: Deadline): Promise<OptimalForest> {
  if (hasQuickOptimum(instance)) return new SmallOptima(instance).optimum(instance.players);
  const incumbent = new Incumbent(instance);
  const bearable = smallOptimaSteps(instance) <= BEARABLE_STEPS;
  // Cutting planes converge slowly on a large sparse graph, where few terminals make the table cheap.
  const fewTerminals = bearable && new Set(instance.pairs.flat()).size <= 12;
  const lower = fewTerminals ? incumbent.moatBound : await branchAndCut(instance, incumbent, deadline);
  if (lower.eq(incumbent.value)) return incumbent;
  try {
    if (bearable) return new SmallOptima(instance, deadline).optimum(instance.players);
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
  }
  const moreTimeHelps = bearable || (deadline.passed && fitsBranchAndCut(instance));
  throw new Unfinished('the optimum', lower, incumbent.value, incumbent.forest, moreTimeHelps);
}

/**
 * Among the optimal forests, the one with the least Σ 2^position. Each edge costs that much more, in
 * a unit so small that all of it together cannot make up for a difference in the costs.
 */
export async function firstOptimalForest(instance: Instance, deadline: Deadline): Promise<OptimalForest> {
  const { graph, pairs } = instance;
  const { values } = overCommonDenominator(graph.listCosts());
  const costs = values.map((value, edge) =>
    Rational.of((value << BigInt(values.length)) + (1n << BigInt(edge))),
  );
  const perturbed = new Instance(graph.withCosts(costs), pairs);
  try {
    const { forest } = await optimumOf(perturbed, deadline);
    return { value: graph.costOf(forest), forest: forest.toSorted((a, b) => a - b) };
  } catch (error) {
    if (!(error instanceof Unfinished) || !error.forest) throw error;
    const { forest, moreTimeHelps } = error;
    const { lifted } = moatBounds(instance);
    throw new Unfinished('the optimum', lifted, graph.costOf(forest), forest, moreTimeHelps);
  }
}
