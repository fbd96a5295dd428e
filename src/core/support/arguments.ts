import { InputError } from './errors.ts';
import { counted } from './text.ts';

/** Whether these are what `map`, `forEach`, `Array.from` and their like give to a function: an item and its place. */
export function isItemOfList(callee: (...given: never[]) => unknown, given: readonly unknown[]): boolean {
  const [item, place, list] = given;
  if (given.length === 3) {
    if (list instanceof Map) return list.has(place);
    if (list instanceof Set) return list.has(item);
    return (
      typeof list === 'object' && Number.isInteger(place) && Object.is(Object(list)[Number(place)], item)
    );
  }
  if (given.length !== 2 || !Number.isInteger(place)) return false;
  // `Array.from` and iterators pass no list, so only the caller tells their index from a user's number.
  const trace: { stack?: string } = {};
  Error.captureStackTrace?.(trace, callee);
  return /^.*\n.*\(<anonymous>\)$/m.test(trace.stack?.split('\n', 2).join('\n') ?? '');
}

export function tooManyArguments(name: string, most: number): InputError {
  return new InputError(
    `${name}: it takes ${most > 1 ? 'at most ' : ''}${counted(most, 'argument')}, and was given more`,
  );
}
