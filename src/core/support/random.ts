/** Random choices for generators and searches, from a source of numbers in [0, 1). */
export class Random {
  constructor(readonly next: () => number) {}

  /** A stream of its own for each seed (SplitMix32). */
  static seeded(seed: number): Random {
    let state = seedFrom(seed);
    return new Random(() => {
      state = (state + 0x9e3779b9) | 0;
      let bits = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
      bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
      return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
    });
  }

  /** Both ends are included. */
  between(least: number, most: number): number {
    return least + Math.floor(this.next() * (most - least + 1));
  }

  below(count: number): number {
    return Math.floor(this.next() * count);
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  weighted<T>(options: readonly (readonly [weight: number, item: T])[]): T {
    let left = this.next() * options.reduce((total, [weight]) => total + weight, 0);
    for (const [weight, item] of options) {
      left -= weight;
      if (left < 0) return item;
    }
    return options[0][1];
  }

  shuffled<T>(items: readonly T[]): T[] {
    const result = [...items];
    for (let last = result.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      [result[last], result[other]] = [result[other], result[last]];
    }
    return result;
  }
}

/** A seed that depends on all the parts, so that each run of each law has a stream of its own. */
export function seedFrom(...parts: readonly (string | number)[]): number {
  const text = parts.join('/');
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash | 0;
}
