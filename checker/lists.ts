export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

/** The same as `items.map`, which is slower in the busiest code. */
export function mapped<T, U>(items: readonly T[], change: (item: T, place: number) => U): U[] {
  const changed: U[] = [];
  for (let place = 0; place < items.length; place++) changed.push(change(items[place], place));
  return changed;
}

/** Every two of the items, in lexicographic order. */
export function twosOf<T>(items: readonly T[]): [T, T][] {
  return items.flatMap((first, place) => items.slice(place + 1).map((second): [T, T] => [first, second]));
}

/** Every order of the items, in lexicographic order. */
export function* ordersOf(items: readonly number[]): Generator<number[]> {
  if (items.length === 0) yield [];
  for (const [place, first] of items.entries()) {
    for (const rest of ordersOf(items.toSpliced(place, 1))) yield [first, ...rest];
  }
}

/** A set as the format writes it: one digit for each member, in rising order. */
export function digitsOf(members: readonly number[]): string {
  return members.toSorted((a, b) => a - b).join('');
}

/** The members that the digits name, or nothing unless they are some of `among`, in its order. */
export function membersNamed(digits: string, among: readonly number[]): number[] | undefined {
  const members = among.filter((member) => digits.includes(String(member)));
  return members.join('') === digits ? members : undefined;
}
