import type { Instance } from '../instance/instance.ts';
import { Random } from '../support/random.ts';

/** A generator makes its main choices first. The later ones only name and shuffle. */
const MAIN_CHOICES = 36;
const FRESH_DRAWS = 5;
const PATIENCE = 40;
const MOST_ATTEMPTS = 20;

/**
 * Climbs over the random choices that a generator makes, and not over the instance. One changed choice changes every
 * copy in a symmetric design at once, which moves on single edges could only do through a valley.
 */
export class DesignClimber {
  private best: { choices: readonly number[]; height: number } | undefined;
  private latest: readonly number[] = [];
  private seen = new Set<string>();
  private stepsLeft = 0;

  constructor(
    private readonly draw: (random: Random) => Instance,
    private readonly random: Random,
  ) {}

  propose(): Instance {
    const { random } = this;
    if (this.stepsLeft-- <= 0) [this.best, this.seen, this.stepsLeft] = [undefined, new Set(), PATIENCE];
    for (let attempt = 1; ; attempt++) {
      const choices = this.best && this.seen.size >= FRESH_DRAWS ? [...this.best.choices] : [];
      if (choices.length > 0)
        do choices[random.below(Math.min(choices.length, MAIN_CHOICES))] = random.next();
        while (random.chance(0.4));
      let made = 0;
      const instance = this.draw(new Random(() => (choices[made++] ??= random.next())));
      const key = JSON.stringify(instance);
      if (this.seen.has(key) && attempt < MOST_ATTEMPTS) continue;
      this.seen.add(key);
      this.latest = choices;
      return instance;
    }
  }

  /** Takes the height of the instance that was last proposed. */
  learn(height: number): void {
    const before = this.best?.height ?? -Infinity;
    if (height > before) this.stepsLeft = PATIENCE;
    if (height >= before) this.best = { choices: this.latest, height };
  }
}
