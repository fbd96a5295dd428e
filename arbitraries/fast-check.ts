import { Arbitrary, asyncProperty, check, type Random as Source, sample, Stream, Value } from 'fast-check';
import { Random } from '../src/core/support/random.ts';

/** Not named as a `Stream`, since these types are also read beside fast-check 5, which has none. */
type Shrinks<T> = ReturnType<Arbitrary<T>['shrink']>;

// The uses of fast-check that its next major version changes are all here.

/** Smaller values, each with a note of where to go on from if it is taken. */
export type Shrinker<T> = (value: T, resume: unknown) => Iterable<readonly [smaller: T, resume: unknown]>;

class Drawn<T> extends Arbitrary<T> {
  constructor(
    private readonly draw: (random: Random) => T,
    private readonly shrinking?: {
      readonly accepts: (value: unknown) => value is T;
      readonly shrinker: Shrinker<T>;
    },
  ) {
    super();
  }

  generate(source: Source): Value<T> {
    return new Value(this.draw(new Random(() => source.nextInt(0, 2 ** 30 - 1) / 2 ** 30)), undefined);
  }

  canShrinkWithoutContext(value: unknown): value is T {
    return this.shrinking?.accepts(value) ?? false;
  }

  shrink(value: T, context: unknown): Shrinks<T> {
    const candidates = this.shrinking?.shrinker(value, context) ?? [];
    return new Stream(
      (function* () {
        for (const [smaller, resume] of candidates) yield new Value(smaller, resume);
      })(),
    );
  }
}

/** An arbitrary whose shrinking looks at the value, not at the choices that made it. */
export function drawn<T>(
  draw: (random: Random) => T,
  shrinking?: { readonly accepts: (value: unknown) => value is T; readonly shrinker: Shrinker<T> },
): Arbitrary<T> {
  return new Drawn(draw, shrinking);
}

/**
 * While fast-check's `chain` shrinks the first value, it draws the second from the choices that made the first, and so
 * loses the failure. Here the second keeps its own choices.
 */
export class Chainable<T> extends Arbitrary<T> {
  constructor(
    private readonly plain: Arbitrary<T>,
    readonly generate: Arbitrary<T>['generate'] = (source, bias) => plain.generate(source, bias),
  ) {
    super();
  }

  canShrinkWithoutContext(value: unknown): value is T {
    return this.plain.canShrinkWithoutContext(value);
  }

  shrink(value: T, context: unknown): Shrinks<T> {
    return this.plain.shrink(value, context);
  }

  override chain<U>(chainer: (value: T) => Arbitrary<U>): Arbitrary<U> {
    return new Chainable(super.chain(chainer), (source, bias) => {
      const first = this.generate(source, bias);
      return super.chain.call(new Chainable(this, () => first), chainer).generate(source, bias) as Value<U>;
    });
  }
}

/**
 * An arbitrary that the user's own fast-check takes, be it version 4 or 5. moatcheck keeps to version 4, so that a
 * seed means the same everywhere. The two work together; only the type of `shrink`'s result tells them apart.
 */
export interface PortableArbitrary<T> {
  generate(source: unknown, biasFactor: number | undefined): Value<T>;
  canShrinkWithoutContext(value: unknown): value is T;
  shrink(value: T, context: unknown): Shrinks<T> & IteratorObject<Value<T>>;
  filter<U extends T>(refinement: (value: T) => value is U): PortableArbitrary<U>;
  filter(predicate: (value: T) => boolean): PortableArbitrary<T>;
  map<U>(mapper: (value: T) => U, unmapper?: (value: unknown) => T): PortableArbitrary<U>;
  chain<U>(chainer: (value: T) => ForeignArbitrary<U>): PortableArbitrary<U>;
}

/** An arbitrary of any version of fast-check. */
export interface ForeignArbitrary<T> {
  generate(source: never, biasFactor: number | undefined): { readonly value: T };
  canShrinkWithoutContext(value: unknown): boolean;
}

export function portable<T>(arbitrary: Arbitrary<T>): PortableArbitrary<T> {
  return arbitrary as PortableArbitrary<T>;
}

export function adopted<T>(arbitrary: ForeignArbitrary<T>): Arbitrary<T> {
  return arbitrary as Arbitrary<T>;
}

/** Only with its bias does fast-check reach the ends of a wide range. */
export function sampleOne<T>(arbitrary: Arbitrary<T>, seed: number, { biased = false } = {}): T {
  return sample(arbitrary, { seed, numRuns: 1, unbiased: !biased })[0];
}

/** Lets fast-check shrink `start`, which is known to fail, for as long as `goOn` says. */
export async function shrinkWith<T>(
  arbitrary: Arbitrary<T>,
  start: T,
  stillFails: (value: T) => Promise<boolean>,
  goOn: () => boolean,
): Promise<void> {
  const stoppable = drawn(() => start, {
    accepts: (value): value is T => arbitrary.canShrinkWithoutContext(value),
    *shrinker(value, resume) {
      for (const smaller of arbitrary.shrink(value, resume)) {
        if (!goOn()) return;
        yield [smaller.value, smaller.context];
      }
    },
  });
  await check(
    asyncProperty(stoppable, async (value) => value !== start && !(await stillFails(value))),
    { examples: [[start]], numRuns: 1, seed: 0 },
  );
}
