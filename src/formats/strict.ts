import * as z from 'zod';
import { isRationalLike, Rational } from '../core/exact/rational.ts';
import { isItemOfList, tooManyArguments } from '../core/support/arguments.ts';
import { at, InputError } from '../core/support/errors.ts';
import { isIterable } from '../core/support/lists.ts';
import { keysOf } from '../core/support/nearest.ts';
import { describeValue } from './cost.ts';
import { parseGivenInstance } from './json-instance.ts';
import { conforming } from './json.ts';

// Whatever a user's code hands to the library passes one of these schemas, so nothing is dropped or taken by its looks.

/**
 * The same function, which checks each argument by its schema and refuses any further one. It still serves as the
 * callback of `map`. The function receives what the schemas give.
 */
export function strict<Run extends (...given: never[]) => unknown>(
  name: string,
  parameters: Readonly<Record<string, z.ZodType>>,
  run: Run,
): Run {
  const checked = (...given: unknown[]) => {
    if (given.length > 1 && isItemOfList(checked, given)) given.length = 1;
    const names = Object.keys(parameters);
    if (given.length > names.length) throw tooManyArguments(name, names.length);
    const values = names.map((parameter, place) =>
      place >= given.length && parameters[parameter].def.type === 'optional'
        ? undefined
        : at(
            () => `${name}: ${parameter}`,
            () => conforming(parameters[parameter], given[place]),
          ),
    );
    return run(...(values as never[]));
  };
  return checked as unknown as Run;
}

/** A value that passes the test. `what` completes "it must be". */
export const mustBe = <T = unknown>(what: string, test: (value: unknown) => boolean) =>
  z.custom<T>(test, { error: ({ input }) => `it must be ${what}, not ${describeValue(input)}` });

/** A schema from a reader that throws `InputError`. */
export const readBy = <T>(read: (value: never) => T) =>
  z
    .custom(() => true)
    .transform((value, context) => {
      try {
        return read(value as never);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        context.addIssue(error.message);
        return z.NEVER;
      }
    });

export const aFunction = mustBe('a function', (value) => typeof value === 'function');
export const aCondition = mustBe<boolean>(
  'true or false, such as the .holds of a comparison',
  (value) => typeof value === 'boolean',
);
export const aRational = mustBe('a number', isRationalLike).pipe(readBy((value) => Rational.from(value)));
export const aPositiveRational = aRational.refine((value) => value.gt(0), 'it must be positive');

/** Any iterable but a string or a map, as a list with no holes. */
export const listOf = <Item extends z.ZodType>(item: Item) =>
  mustBe<Iterable<unknown>>('a list', (value) => isIterable(value) && !(value instanceof Map))
    .transform((items) => [...items])
    .pipe(z.array(item));

export const anInstance = readBy(parseGivenInstance);

/** A law may ask about hundreds of coalitions a case, so this is one step and not a chain of schemas. */
export const aCoalition = readBy((given: unknown) => {
  if (!isIterable(given)) throw new InputError(`it must be a list of players, not ${describeValue(given)}`);
  const players = [...given];
  for (const player of players)
    if (!Number.isInteger(player) || Number(player) < 0)
      throw new InputError(`a player is a whole number from 0, not ${describeValue(player)}`);
  if (new Set(players).size < players.length) throw new InputError('it lists a player twice');
  return players as number[];
});

const isObject = (value: unknown) =>
  Object.prototype.toString.call(value).match(/Object|Module/) !== null && !(value instanceof Rational);

/** The fields of an object or of an instance of a class, whose methods keep their `this`. */
function fieldsOf(given: object, context: z.RefinementCtx): unknown {
  const fields = keysOf(given).map((key) => {
    const value: unknown = Reflect.get(given, key);
    if (value === undefined)
      context.addIssue({
        code: 'custom',
        path: [key],
        message: 'it is undefined; give a value, or leave it out',
      });
    const isMethod = typeof value === 'function' && !Object.hasOwn(given, key);
    return [key, isMethod ? value.bind(given) : value];
  });
  return Object.fromEntries(fields);
}

/** An object with these keys and no other. A key that is `undefined` is refused, since a misspelt variable gives that. */
export const objectWith = <Shape extends z.ZodRawShape>(shape: Shape) =>
  mustBe<object>(`an object such as { ${Object.keys(shape)[0]}: … }`, isObject)
    .transform(fieldsOf)
    .pipe(z.strictObject(shape));

/** The same, where every key may be left out, and the object too. */
export const optionsWith = <Shape extends z.ZodRawShape>(shape: Shape) =>
  objectWith(z.object(shape).partial().shape).optional();
