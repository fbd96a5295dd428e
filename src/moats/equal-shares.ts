import { arithmeticUpTo, type ExactInt } from '../exact/exact-int.ts';
import { bitLength, lcm } from '../exact/integers.ts';
import { Rational } from '../exact/rational.ts';
import type { Instance } from '../instance/instance.ts';
import { NotApplicable } from '../support/errors.ts';
import { filled } from '../support/lists.ts';
import type { MoatHistory } from './history.ts';

/** A stretch of time in which the live terminals of a moat stay the same. */
interface Stretch {
  readonly from: ExactInt;
  readonly liveTerminals: number;
  length: ExactInt;
  next: Stretch | undefined;
  /** What a terminal would pay from here on if it never retired, over the common denominator. */
  toPay: ExactInt | undefined;
}

const MOST_BITS = 2e10;

/** Equation (4): the live terminals of a moat pay equal parts of its growth. One share a pair. */
export function equalShares({ graph, pairs }: Instance, { merges, retirements }: MoatHistory): Rational[] {
  const { arithmetic, scale, infinity } = graph.weights;
  const stretches: Stretch[] = [];
  const open = (from: ExactInt, liveTerminals: number): Stretch | undefined => {
    if (liveTerminals === 0) return undefined;
    stretches.push({ from, liveTerminals, length: arithmetic.zero, next: undefined, toPay: undefined });
    return stretches[stretches.length - 1];
  };
  const close = (stretch: Stretch, time: ExactInt, next: Stretch | undefined) => {
    stretch.length = arithmetic.sub(time, stretch.from);
    return (stretch.next = next);
  };

  const stretchOf = filled<Stretch | undefined>(graph.vertexCount + merges.count, undefined);
  for (const pair of pairs) {
    for (const vertex of pair)
      stretchOf[vertex] = open(arithmetic.zero, (stretchOf[vertex]?.liveTerminals ?? 0) + 1);
  }
  const first = pairs.map(([s, t]) => [stretchOf[s]!, stretchOf[t]!]);
  const afterRetiring = filled<Stretch | undefined>(pairs.length, undefined);
  let merge = 0;
  for (const pair of retirements.order) {
    for (; merge < retirements.mergesBefore[pair]; merge++) {
      const [left, right] = [
        stretchOf[merges.children[2 * merge]],
        stretchOf[merges.children[2 * merge + 1]],
      ];
      const time = merges.time[merge];
      stretchOf[graph.vertexCount + merge] =
        left && right
          ? close(left, time, close(right, time, open(time, left.liveTerminals + right.liveTerminals)))
          : (left ?? right);
    }
    const [node, time] = [retirements.node[pair], retirements.time[pair]];
    const last = stretchOf[node]!;
    afterRetiring[pair] = stretchOf[node] = close(last, time, open(time, last.liveTerminals - 2));
  }

  const counts = new Set<number>();
  for (const { length, liveTerminals } of stretches) if (length > 0) counts.add(liveTerminals);
  let common = 1n;
  for (const count of counts) common = lcm(common, BigInt(count));
  if (pairs.length > 1000 && bitLength(common) * stretches.length > MOST_BITS) {
    throw new NotApplicable('the exact shares have too many digits to fit in memory');
  }
  const wide = arithmeticUpTo(Number(common) * Number(infinity));
  const whole = wide.from(common);
  const toPay = (stretch: Stretch | undefined) => stretch?.toPay ?? wide.zero;
  for (let index = stretches.length - 1; index >= 0; index--) {
    const { length, liveTerminals, next } = stretches[index];
    const own = length > 0 ? wide.mul(wide.from(length), wide.divide(whole, liveTerminals)) : wide.zero;
    stretches[index].toPay = wide.add(toPay(next), own);
  }
  const denominator = common * scale;
  return first.map(([s, t], pair) => {
    const unpaid = toPay(afterRetiring[pair]);
    return Rational.of(wide.add(wide.sub(toPay(s), unpaid), wide.sub(toPay(t), unpaid)), denominator);
  });
}
