import * as z from 'zod';
import { Rational } from '../../core/exact/rational.ts';
import { compareValues, parseValue } from '../../core/exact/tolerance.ts';
import { compareSizes, type Instance } from '../../core/instance/instance.ts';
import { instanceSchema } from '../../formats/instance-schema.ts';
import { parseInstance } from '../../formats/json-instance.ts';

export interface Valued {
  readonly instance: Instance;
  readonly value: Rational;
  /** Other costs on the same graph come as near to this as one likes, and none that were found attain it. */
  readonly limit?: Rational;
}

const fraction = z.string().regex(/^-?\d+(\/[1-9]\d*)?$/);

/** The same as plain data, for another thread or a checkpoint. */
export const recordSchema = z.object({
  instance: instanceSchema,
  value: fraction,
  tolerance: z.number().nonnegative(),
  limit: fraction.optional(),
});

export type RecordJson = z.infer<typeof recordSchema>;

export function recordToJson({ instance, value, limit }: Valued): RecordJson {
  return {
    instance: instance.toJSON(),
    value: String(value),
    tolerance: value.tolerance,
    limit: limit?.toString(),
  };
}

export function parseRecord({ instance, value, tolerance, limit }: RecordJson): Valued {
  return {
    instance: parseInstance(instance),
    value: parseValue(value, tolerance),
    limit: limit === undefined ? undefined : parseValue(limit),
  };
}

export const reachOf = ({ value, limit }: Valued) => limit ?? value;

/** Of two that reach as high, one that attains it is the better. */
export function compareReach(a: Valued, b: Valued): number {
  return compareValues(reachOf(a), reachOf(b)) || Number(!a.limit) - Number(!b.limit);
}

const compareRecords = (a: Valued, b: Valued) =>
  compareReach(a, b) || compareSizes(b.instance.size, a.instance.size);

const textOf = (record: Valued) => JSON.stringify(recordToJson(record));

/** The best instance for each number of pairs. */
export class Records {
  private readonly byPairs = new Map<number, Valued>();

  constructor(saved: readonly RecordJson[] = []) {
    this.absorb(saved);
  }

  get saved(): RecordJson[] {
    return this.all.map(recordToJson);
  }

  /** Takes in the records of another search. The order in which several come does not matter. */
  absorb(saved: readonly RecordJson[]): void {
    for (const found of saved.map(parseRecord)) {
      const record = this.for(found.instance.pairs.length);
      const isTied = record && compareRecords(found, record) === 0;
      if (isTied && textOf(found) < textOf(record)) this.put(found);
      else this.offer(found);
    }
  }

  get all(): Valued[] {
    return [...this.byPairs].toSorted(([a], [b]) => a - b).map(([, record]) => record);
  }

  for(pairs: number): Valued | undefined {
    return this.byPairs.get(pairs);
  }

  /** Whether it is a new record. */
  offer(found: Valued): boolean {
    const record = this.for(found.instance.pairs.length);
    if (record && compareRecords(found, record) <= 0) return false;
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
      if (!best || (compareReach(record, best) || compareValues(record.value, best.value)) >= 0)
        best = record;
      return { pairs: record.instance.pairs.length, ...best };
    });
  }
}
