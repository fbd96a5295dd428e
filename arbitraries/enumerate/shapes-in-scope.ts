import { Rational } from '../../src/core/exact/rational.ts';
import { Instance } from '../../src/core/instance/instance.ts';
import { withCosts } from '../../src/core/instance/transformations.ts';
import { parseInstance } from '../../src/formats/json-instance.ts';
import type { Scope } from '../../src/law/results/scope.ts';
import { enumerateInstances } from './enumeration.ts';

/** The graphs of a proof with their pairs, smallest first. Their costs are all 1, and mean nothing. */
export function* shapesIn(scope: Scope): Generator<Instance> {
  if ('graph' in scope)
    return yield Instance.from(withCosts(parseInstance(scope.graph).draft, () => Rational.ONE));
  yield* enumerateInstances({ ...scope, maxCost: 1 });
}
