export function range(length: number): number[] {
  const numbers: number[] = [];
  for (let index = 0; index < length; index++) numbers.push(index);
  return numbers;
}

export function filled<T>(length: number, value: T): T[] {
  const items: T[] = [];
  for (let index = 0; index < length; index++) items.push(value);
  return items;
}

/** For hot lists: `map` makes another kind of array once it is compiled, and V8 then compiles each reader again. */
export function mapped<T, U>(items: readonly T[], change: (item: T) => U): U[] {
  const changed: U[] = [];
  for (let index = 0; index < items.length; index++) changed.push(change(items[index]));
  return changed;
}

export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) cached(groups, keyOf(item), () => []).push(item);
  return groups;
}

/** The first item with each key. By default, items are alike if their JSON is. */
export function distinct<T>(
  items: Iterable<T>,
  keyOf: (item: T) => unknown = (item) => JSON.stringify(item),
): T[] {
  return Array.from(groupBy(items, keyOf).values(), ([first]) => first);
}

/** The value of a key that the map is known to have. */
export function lookUp<Key, Value>(map: ReadonlyMap<Key, Value>, key: Key): Value {
  const value = map.get(key);
  if (value === undefined) throw new RangeError(`a map has no key ${String(key)}`);
  return value;
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value;
}

export function cached<Key, Value>(
  cache: { get(key: Key): Value | undefined; set(key: Key, value: Value): void },
  key: Key,
  compute: () => Value,
): Value {
  let value = cache.get(key);
  if (value === undefined) {
    value = compute();
    cache.set(key, value);
  }
  return value;
}

export function once<T>(compute: () => T): () => T {
  let result: { value: T } | undefined;
  return () => {
    result ??= { value: compute() };
    return result.value;
  };
}

/** The positions of the set bits, lowest first. */
export function membersOf(mask: number): number[] {
  const members: number[] = [];
  for (let bit = 0; mask >> bit !== 0; bit++) if ((mask >> bit) & 1) members.push(bit);
  return members;
}

/** Every order of `items`, starting with the given one. */
export function* ordersOf<T>(items: readonly T[]): Generator<T[]> {
  if (items.length === 0) yield [];
  for (const [index, first] of items.entries()) {
    for (const rest of ordersOf(items.toSpliced(index, 1))) yield [first, ...rest];
  }
}

/** Every way to take one item from each list. */
export function* choicesOf<T>(lists: readonly (readonly T[])[]): Generator<T[]> {
  if (lists.length === 0) return yield [];
  for (const first of lists[0]) for (const rest of choicesOf(lists.slice(1))) yield [first, ...rest];
}

/** The subsets of {0, …, count − 1} with `size` members, in lexicographic order. */
export function* subsetsOf(count: number, size: number): Generator<number[]> {
  if (size > count) return;
  const members = range(size);
  for (;;) {
    yield members.slice();
    let moving = size - 1;
    while (moving >= 0 && members[moving] === count - size + moving) moving--;
    if (moving < 0) return;
    members[moving]++;
    for (let place = moving + 1; place < size; place++) members[place] = members[place - 1] + 1;
  }
}

export function compareLists(a: readonly (number | bigint)[], b: readonly (number | bigint)[]): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    if (a[index] !== b[index]) return a[index] < b[index] ? -1 : 1;
  }
  return a.length - b.length;
}

export function* inBatches<T>(items: Iterable<T>, size: number): Generator<T[]> {
  let batch: T[] = [];
  for (const item of items) {
    if (batch.push(item) < size) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}
