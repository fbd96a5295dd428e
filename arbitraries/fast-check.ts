import { Arbitrary, asyncProperty, check, type Random as Source, sample, Stream, Value } from 'fast-check';
import { Random } from '../src/support/random.ts';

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

  shrink(value: T, context: unknown): Stream<Value<T>> {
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

export function sampleOne<T>(arbitrary: Arbitrary<T>, seed: number): T {
  return sample(arbitrary, { seed, numRuns: 1, unbiased: true })[0];
}

const anyRandom = drawn((random) => random);

export function seededRandom(seed: number): Random {
  return sampleOne(anyRandom, seed);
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
