import { inLeastIntegers, Rational } from '../../src/core/exact/rational.ts';
import { costsIn, type Draft } from '../../src/core/instance/draft.ts';
import { withCost, withCosts } from '../../src/core/instance/transformations.ts';
import { distinct, lookUp } from '../../src/core/support/lists.ts';
import { type Pass, SMALL } from './structure-passes.ts';

/** 1 is the simplest cost, then 0, then the rest by the size of their terms. */
export function complexityOf(cost: Rational): bigint {
  if (cost.isZero) return 1n;
  return cost.eq(Rational.ONE) ? 0n : cost.numerator + cost.denominator + (cost.isInteger ? 0n : 8n);
}

/** Only short costs go down in small steps. A long one would take too many, and reads better round. */
const CREEP_BELOW = 2000n;

const rounded = (cost: Rational) => Rational.of(cost.add(Rational.HALF).floor());

/** Changes every cost at once, and so keeps the ties that a violation often hangs on. */
export function* simplifyCostsTogether(draft: Draft): ReturnType<Pass> {
  const values = distinct(costsIn(draft), String).toSorted((a, b) => a.compare(b));
  const positive = values.filter((cost) => !cost.isZero);
  const mapped = (change: (cost: Rational) => Rational) => () =>
    withCosts(draft, (cost) => (cost.isZero ? cost : change(cost)));
  yield () => withCosts(draft, () => Rational.ONE);
  if (positive.length === 0) return;
  const least = positive[0];
  const most = positive[positive.length - 1];
  const rankOf = new Map(positive.map((cost, rank) => [String(cost), rank + 1]));
  const { unit } = inLeastIntegers(positive);

  yield mapped(() => Rational.ONE);
  yield mapped((cost) => Rational.of(lookUp(rankOf, String(cost))));
  yield mapped((cost) => cost.div(unit));
  for (const parts of [1, 2, 3, 4, 10]) yield mapped((cost) => rounded(cost.mul(parts).div(least)));
  for (const parts of [2, 3, 4, 6, 10, 100])
    yield mapped((cost) => Rational.of(cost.mul(parts).div(most).ceil()));
  // Near ties keep their small differences on a smaller base.
  for (const base of [1, 4, 10, 1000]) {
    yield mapped((cost) => cost.sub(rounded(cost.div(least)).mul(least.sub(base))).abs());
  }
  for (const factor of ['1000', '10', '2', '1/1000', '1/10', '1/2']) yield mapped((cost) => cost.mul(factor));
  for (const divisor of [10, 2]) yield mapped((cost) => Rational.of(cost.div(divisor).ceil()));
  if (least.gt(1) && least.lt(CREEP_BELOW)) yield mapped((cost) => cost.sub(1));
  if (values.length > SMALL) return;
  for (const value of values) {
    for (const simpler of simplerCosts(value, values))
      yield () => withCosts(draft, (cost) => (cost.eq(value) ? simpler : cost));
  }
}

export function* simplifyCostsSingly(draft: Draft): ReturnType<Pass> {
  if (draft.edges.length > 4 * SMALL) return;
  const costs = draft.edges.slice(0, SMALL).map((edge) => edge[2]);
  for (const [edge, [, , cost]] of draft.edges.entries()) {
    for (const simpler of simplerCosts(cost, costs)) yield () => withCost(draft, edge, simpler);
  }
}

function simplerCosts(cost: Rational, others: readonly Rational[]): Rational[] {
  const whole = cost.floor();
  const leading = 10n ** BigInt(String(whole).length - 1);
  const candidates = [
    ...[1, 0, 2, 3, 4, '1/2', whole, whole + 1n, leading, (whole / leading) * leading].map((value) =>
      Rational.from(value),
    ),
    ...others,
    Rational.of(1, cost.denominator),
    cost.mul(10),
    ...[whole / 1000n, whole / 10n, whole / 2n].map((value) => Rational.of(value)),
    ...(whole > 0n && whole < CREEP_BELOW ? [(3n * whole) / 4n, (9n * whole) / 10n, whole - 1n] : []).map(
      (value) => Rational.of(value),
    ),
  ];
  const simpler = candidates.filter((candidate) => complexityOf(candidate) < complexityOf(cost));
  return distinct(simpler, String);
}
