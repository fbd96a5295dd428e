import { Rational } from '../../src/core/exact/rational.ts';
import type { Domain } from '../../src/core/instance/domains.ts';
import { costsIn, type Draft } from '../../src/core/instance/draft.ts';
import { withCosts } from '../../src/core/instance/transformations.ts';
import { cached, range } from '../../src/core/support/lists.ts';
import type { Random } from '../../src/core/support/random.ts';

type Style = (random: Random) => () => Rational;

const powers = new Map<number, Rational>();
const powerOfTen = (exponent: number) => cached(powers, exponent, () => Rational.from(`1e${exponent}`));
const upTo =
  (most: number): Style =>
  (random) =>
  () =>
    Rational.of(random.between(1, most));

/** Costs that differ only in their last digit, which an epsilon or a rounding takes for equal. */
const nearTies: Style = (random) => {
  const base = powerOfTen(random.pick([3, 6, 9, 12, 15, 17]));
  return () => base.mul(random.pick([1, 1, 2])).add(random.between(0, 3));
};

const INTEGER_STYLES: readonly (readonly [number, Style])[] = [
  [4, upTo(1)],
  [5, upTo(2)],
  [5, upTo(4)],
  [4, upTo(12)],
  [2, upTo(1000)],
  [2, nearTies],
  [1, (random) => () => Rational.of(2 ** random.between(0, 8))],
  [1, (random) => () => powerOfTen(random.between(0, 18))],
];

const FRACTION_STYLES: readonly (readonly [number, Style])[] = [
  [2, (random) => () => Rational.of(random.between(1, 12), random.pick([1, 2, 3, 4, 6, 7]))],
  [2, (random) => () => Rational.of(random.between(1, 9), 10)],
  [1, (random) => () => powerOfTen(random.between(-12, 18))],
];

/** Costs for `count` edges, all in one style, or the shape's own lengths. */
export function drawCosts(
  random: Random,
  count: number,
  domain: readonly Domain[],
  lengths?: readonly number[],
): Rational[] {
  const integers = domain.includes('integer-costs');
  const next = random.weighted(integers ? INTEGER_STYLES : [...INTEGER_STYLES, ...FRACTION_STYLES])(random);
  const least = Number(domain.includes('positive-costs'));
  let costs =
    lengths && random.chance(0.8)
      ? lengths.map((length) => Rational.of(Math.max(length, least)))
      : range(count).map(next);

  if (costs.every((cost) => cost.isInteger && cost.le(1000)) && random.chance(0.2)) {
    const unit = powerOfTen(random.pick(integers ? [9, 15] : [-12, -12, -10, -6, 9, 15, 15]));
    costs = costs.map((cost) => cost.mul(unit));
  }
  if (!domain.includes('positive-costs') && random.chance(0.25)) {
    const share = random.pick([0.15, 0.3, 0.5, 0.7]);
    costs = costs.map((cost) => (random.chance(share) ? Rational.ZERO : cost));
  }
  return costs;
}

/** Scales the costs down until none is above `maxCost`. Ties stay, and whole costs stay whole if they can. */
export function withCostsUpTo(draft: Draft, maxCost: Rational | undefined): Draft {
  if (!maxCost) return draft;
  const costs = costsIn(draft);
  const dearest = costs.reduce((most, cost) => most.max(cost), Rational.ZERO);
  if (dearest.le(maxCost)) return draft;
  if (maxCost.ge(1) && costs.every((cost) => cost.isInteger))
    return withCosts(draft, (cost) => Rational.of(cost.mul(maxCost.floor()).div(dearest).ceil()));
  const divisor = powerOfTen(String(dearest.div(maxCost).ceil() - 1n).length);
  return withCosts(draft, (cost) => cost.div(divisor));
}
