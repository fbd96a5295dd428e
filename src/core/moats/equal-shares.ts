import { arithmeticUpTo, type ExactInt, fractionOf } from '../exact/exact-int.ts';
import { bitLength, lcm, safeGcd } from '../exact/integers.ts';
import type { Rational } from '../exact/rational.ts';
import type { Instance } from '../instance/instance.ts';
import { NotApplicable } from '../support/errors.ts';
import type { MoatHistory } from './history.ts';

/** A stretch of time in which the live terminals of a moat stay the same. */
interface Stretch {
  readonly from: ExactInt;
  readonly liveTerminals: number;
  /** The stretch that was opened before this one. */
  readonly earlier: Stretch | undefined;
  /** Left undefined if it is 0. */
  length: ExactInt | undefined;
  next: Stretch | undefined;
  /** What a terminal would pay from here on if it never retired, over the common denominator. */
  toPay: ExactInt | undefined;
}

const MOST_BITS = 2e10;

/** Equation (4): the live terminals of a moat pay equal parts of its growth. One share a pair. */
export function equalShares(instance: Instance, { merges, retirements }: MoatHistory): Rational[] {
  const { graph, pairs } = instance;
  const { arithmetic, quickScale, infinity } = graph.weights;
  let latest: Stretch | undefined;
  const open = (from: ExactInt, liveTerminals: number) => {
    latest = { from, liveTerminals, earlier: latest, length: undefined, next: undefined, toPay: undefined };
    return latest;
  };
  const close = (stretch: Stretch, time: ExactInt, next: Stretch | undefined) => {
    if (time !== stretch.from) stretch.length = arithmetic.sub(time, stretch.from);
    stretch.next = next;
    return stretch.next;
  };

  const stretchOf = blanks<Stretch>(graph.vertexCount + merges.count);
  for (let terminal = 0; terminal < 2 * pairs.length; terminal++) {
    const vertex = instance.vertexOf(terminal);
    stretchOf[vertex] = open(arithmetic.zero, (stretchOf[vertex]?.liveTerminals ?? 0) + 1);
  }
  // For each pair, the first stretch of each terminal and the first that they do not pay for.
  const bounds = blanks<Stretch>(3 * pairs.length);
  for (let pair = 0; pair < pairs.length; pair++) {
    bounds[3 * pair] = stretchOf[pairs[pair][0]];
    bounds[3 * pair + 1] = stretchOf[pairs[pair][1]];
  }
  for (let rank = 0, merge = 0; rank < pairs.length; rank++) {
    const pair = retirements.order[rank];
    for (; merge < retirements.mergesBefore[pair]; merge++) {
      const left = stretchOf[merges.children[2 * merge]];
      const right = stretchOf[merges.children[2 * merge + 1]];
      const time = merges.time[merge];
      stretchOf[graph.vertexCount + merge] =
        left && right
          ? close(left, time, close(right, time, open(time, left.liveTerminals + right.liveTerminals)))
          : (left ?? right);
    }
    const node = retirements.node[pair];
    const time = retirements.time[pair];
    const last = stretchOf[node]!;
    const rest = last.liveTerminals > 2 ? open(time, last.liveTerminals - 2) : undefined;
    stretchOf[node] = close(last, time, rest);
    bounds[3 * pair + 2] = rest;
  }

  const common = commonMultiple(latest);
  const wide = arithmeticUpTo(Number(common) * Math.max(Number(infinity), Number(quickScale)));
  const whole = wide.from(common);
  const toPay = (stretch: Stretch | undefined) => stretch?.toPay ?? wide.zero;
  for (let stretch = latest; stretch; stretch = stretch.earlier) {
    const { length, liveTerminals, next } = stretch;
    stretch.toPay =
      length === undefined
        ? toPay(next)
        : wide.add(toPay(next), wide.mul(wide.from(length), wide.divide(whole, liveTerminals)));
  }
  const denominator = wide.mul(whole, wide.from(quickScale));
  return pairs.map((_, pair) => {
    const unpaid = toPay(bounds[3 * pair + 2]);
    const paid = wide.add(
      wide.sub(toPay(bounds[3 * pair]), unpaid),
      wide.sub(toPay(bounds[3 * pair + 1]), unpaid),
    );
    return fractionOf(paid, denominator);
  });
}

// oxlint-disable-next-line unicorn/no-new-array -- the quickest way to an array of a known length
const blanks = <T>(length: number) => new Array<T | undefined>(length);

/** The least common multiple of the numbers of terminals that share some growth. */
function commonMultiple(latest: Stretch | undefined): ExactInt {
  let common = 1;
  for (let stretch = latest; stretch; stretch = stretch.earlier) {
    if (stretch.length === undefined || common % stretch.liveTerminals === 0) continue;
    common *= stretch.liveTerminals / safeGcd(common, stretch.liveTerminals);
    if (common >= 2 ** 30) return longCommonMultiple(latest);
  }
  return common;
}

function longCommonMultiple(latest: Stretch | undefined): bigint {
  const counts = new Set<number>();
  let stretches = 0;
  for (let stretch = latest; stretch; stretch = stretch.earlier) {
    stretches++;
    if (stretch.length !== undefined) counts.add(stretch.liveTerminals);
  }
  let common = 1n;
  for (const count of counts) common = lcm(common, BigInt(count));
  if (bitLength(common) * stretches > MOST_BITS)
    throw new NotApplicable('the exact shares have too many digits to fit in memory');
  return common;
}
