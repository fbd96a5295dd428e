import { checkDual } from '../certificates/check-dual.ts';
import { checkForest } from '../certificates/check-forest.ts';
import type { Judgement } from '../certificates/solutions.ts';
import { Rational } from '../exact/rational.ts';
import { withoutCycles } from '../graph/pruning.ts';
import type { Instance } from '../instance/instance.ts';
import { akr, kls } from '../moats/moats.ts';
import { once, range } from '../support/lists.ts';

export interface CheckedForest {
  readonly value: Rational;
  readonly forest: readonly number[];
}

export interface MoatBounds {
  /** At most opt_D. */
  readonly undirected: Rational;
  /** At most opt_LC-D. */
  readonly lifted: Rational;
  /** The cheapest first, and at least one. */
  readonly forests: readonly CheckedForest[];
}

/** What a checked dual proves. A rejected one proves only that costs are not negative. */
export const provedBy = (judgement: Judgement) => (judgement.valid ? judgement.value : Rational.ZERO);

/** Rounded down to three more digits than the costs have. A bound from floating-point prices has far more. */
export function readableBound({ graph }: Instance, lower: Rational): Rational {
  const grid = 500n * graph.weights.scale;
  return Rational.of(lower.mul(grid).floor(), grid);
}

/** Those of the candidates that the checker accepts, the cheapest first. */
export function checkedForests(
  instance: Instance,
  candidates: readonly (readonly number[])[],
): CheckedForest[] {
  return candidates
    .flatMap((forest) => {
      const judgement = checkForest(instance, forest);
      return judgement.valid ? [{ value: judgement.value, forest }] : [];
    })
    .sort((a, b) => a.value.compare(b.value));
}

/** The bounds that AKR and KLS give. They are the code under test, so every value here is a checker's. */
export function moatBounds(instance: Instance): MoatBounds {
  const runs = [akr(instance), kls(instance)];
  const undirected = provedBy(checkDual(instance, 'undirected', runs[0].dual));
  // Checking (LC-D) takes a shortest path for each pair, so it waits until it is wanted and can raise the bound.
  const lifted = once(() =>
    runs[1].total.le(undirected)
      ? undirected
      : provedBy(checkDual(instance, 'lifted', runs[1].dual)).max(undirected),
  );
  let forests = checkedForests(instance, [runs[0].forest, runs[1].forest]);
  if (forests.length === 0)
    forests = checkedForests(instance, [withoutCycles(instance.graph, range(instance.graph.edgeCount))]);
  if (forests.length === 0) throw new Error('the checker rejects even a spanning forest');
  return {
    undirected,
    forests,
    get lifted() {
      return lifted();
    },
  };
}
