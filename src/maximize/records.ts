import type { Rational } from '../exact/rational.ts';
import { compareValues } from '../exact/tolerance.ts';
import { compareSizes, type Instance } from '../instance/instance.ts';

export interface Valued {
  readonly instance: Instance;
  readonly value: Rational;
  /** Other costs on the same graph come as near to this as one likes, and none that were found attain it. */
  readonly limit?: Rational;
}

export const reachOf = ({ value, limit }: Valued) => limit ?? value;

/** Of two that reach as high, one that attains it is the better. */
export function compareReach(a: Valued, b: Valued): number {
  return compareValues(reachOf(a), reachOf(b)) || Number(!a.limit) - Number(!b.limit);
}

/** The best instance for each number of pairs. */
export class Records {
  private readonly byPairs = new Map<number, Valued>();

  get all(): Valued[] {
    return [...this.byPairs].toSorted(([a], [b]) => a - b).map(([, record]) => record);
  }

  for(pairs: number): Valued | undefined {
    return this.byPairs.get(pairs);
  }

  /** Whether it is a new record. */
  offer(found: Valued): boolean {
    const { instance } = found;
    const record = this.for(instance.pairs.length);
    if (record && (compareReach(found, record) || compareSizes(record.instance.size, instance.size)) <= 0)
      return false;
    this.put(found);
    return true;
  }

  put(found: Valued): void {
    this.byPairs.set(found.instance.pairs.length, found);
  }

  /** Row k is the best with at most k pairs, so the rows never fall. */
  table(): (Valued & { readonly pairs: number })[] {
    let best: Valued | undefined;
    return this.all.map((record) => {
      if (
        !best ||
        compareReach(record, best) > 0 ||
        (compareReach(record, best) === 0 && compareValues(record.value, best.value) >= 0)
      )
        best = record;
      return { pairs: record.instance.pairs.length, ...best };
    });
  }
}
