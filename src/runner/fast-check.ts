import { Arbitrary, asyncProperty, check, type Random, sample, Stream, Value } from 'fast-check';
import { Dice } from './dice.ts';

// The uses of fast-check that its next major version changes are all here.

/** Smaller values, each with a note of where to go on from if it is taken. */
export type Shrinker<T> = (value: T, resume: unknown) => Iterable<readonly [smaller: T, resume: unknown]>;

class Drawn<T> extends Arbitrary<T> {
  constructor(
    private readonly draw: (dice: Dice) => T,
    private readonly shrinking?: {
      readonly accepts: (value: unknown) => value is T;
      readonly shrinker: Shrinker<T>;
    },
  ) {
    super();
  }

  generate(random: Random): Value<T> {
    return new Value(this.draw(new Dice(() => random.nextInt(0, 2 ** 30 - 1) / 2 ** 30)), undefined);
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
  draw: (dice: Dice) => T,
  shrinking?: { readonly accepts: (value: unknown) => value is T; readonly shrinker: Shrinker<T> },
): Arbitrary<T> {
  return new Drawn(draw, shrinking);
}

export function sampleOne<T>(arbitrary: Arbitrary<T>, seed: number): T {
  return sample(arbitrary, { seed, numRuns: 1, unbiased: true })[0];
}

const anyDice = drawn((dice) => dice);

export function seededDice(seed: number): Dice {
  return sampleOne(anyDice, seed);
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
