import { InputError } from './errors.ts';
import { membersOf, ordersOf, range } from './lists.ts';

const MOST_FOR_SUBSETS = 22;
const MOST_FOR_PERMUTATIONS = 9;

function atMost<T>(most: number, what: string, given: Iterable<T>): T[] {
  const items = [...given];
  if (items.length <= most) return items;
  throw new InputError(`${what}: ${items.length} items have too many to list; the limit is ${most}`);
}

/** Every subset, with its members in their order: the empty one first, and each after its own subsets. */
export function subsets<T>(given: Iterable<T>): T[][] {
  const items = atMost(MOST_FOR_SUBSETS, 'subsets', given);
  return range(2 ** items.length).map((set) => membersOf(set).map((place) => items[place]));
}

/** Every order, starting with the given one. */
export function permutations<T>(given: Iterable<T>): T[][] {
  return [...ordersOf(atMost(MOST_FOR_PERMUTATIONS, 'permutations', given))];
}
