import { linkKey } from '../../src/core/instance/draft.ts';
import { distinct, ordersOf, range } from '../../src/core/support/lists.ts';

export type Rows = readonly (readonly [string, string, ...unknown[]])[];

const MOST_ROWS_REORDERED = 3;

/**
 * For each row of a changed list of pairs or edges, the old row that it may stem from, or −1. Shrinking leaves no
 * record of that, so these are guesses: by the rows' ends, and for short lists every other way too.
 */
export function alignments(before: Rows, after: Rows): number[][] {
  const left = range(before.length);
  const taking =
    (alike: (old: Rows[number], row: Rows[number]) => boolean) => (origin: number, row: number) => {
      const place = origin >= 0 ? -1 : left.findIndex((old) => alike(before[old], after[row]));
      return place < 0 ? origin : left.splice(place, 1)[0];
    };
  const byEnds = after
    .map(() => -1)
    .map(taking((old, row) => linkKey(old[0], old[1]) === linkKey(row[0], row[1])))
    .map(taking((old, row) => old.includes(row[0]) || old.includes(row[1])))
    .map(taking(() => true));
  if (before.length > MOST_ROWS_REORDERED || after.length > before.length) return [byEnds];
  const others = Array.from(ordersOf(range(before.length)), (order) => order.slice(0, after.length));
  return [byEnds, ...distinct(others)];
}
