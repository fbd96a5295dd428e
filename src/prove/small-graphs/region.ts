import { range } from '../../core/support/lists.ts';
import { combined, dot, negated, primitive, unit, type Vector } from './vector.ts';

/** terms · x ≥ 0, or > 0 if strict. Coordinate 0 stands for the constant 1, and the others for the costs. */
export interface Guard {
  readonly terms: Vector;
  readonly strict: boolean;
}

export function negation({ terms, strict }: Guard): Guard {
  return { terms: negated(terms), strict: !strict };
}

/** A set of constraints, by their numbers, in words of 30 bits. */
type Bits = readonly number[];
const WORD = 30;

interface Ray {
  readonly direction: Vector;
  /** The constraints that it meets with equality. */
  readonly tight: Bits;
}

/** Unlike weights, so that a region's point seldom lies on a tie by accident. */
const WEIGHTS = [17, 29, 11, 41, 7, 53, 23, 13, 47, 19, 37, 59, 31];

const FAR = 1_000_000;

export function sumOfRays(rays: readonly Ray[]): Vector {
  return primitive(
    rays.map(({ direction }) => direction).reduce((total, direction) => combined(1, total, 1, direction)),
  );
}

/**
 * A non-empty polyhedron of costs, as a cone over (1, costs), kept as the extreme rays of its closure. With them no
 * question needs an LP. Cutting is a step of the double description method (Motzkin; Fukuda and Prodon), on integers.
 */
export class Region {
  constructor(
    readonly rays: readonly Ray[],
    readonly strict: Bits,
    readonly constraintCount: number,
  ) {}

  /** All non-negative values of this many variables. */
  static whole(variables: number): Region {
    const axes = range(variables + 1);
    const bitsOf = (has: (axis: number) => boolean) =>
      axes.reduce<Bits>((bits, axis) => withBit(bits, axis, has(axis)), []);
    const rays = axes.map((axis) => ({
      direction: unit(axes.length, axis),
      tight: bitsOf((other) => other !== axis),
    }));
    const strict = bitsOf((axis) => axis === 0);
    return new Region(rays, strict, axes.length);
  }

  /** A point of the relative interior. */
  get point(): Vector {
    let point = unit(this.rays[0].direction.length, 0, 0);
    this.rays.forEach(({ direction }, place) => {
      // The constant keeps the weight 1, so that the costs are whole where they can be.
      const weight =
        direction[0] > 0 ? 1 : WEIGHTS[place % WEIGHTS.length] + Math.floor(place / WEIGHTS.length);
      point = combined(1, point, weight, direction);
    });
    return primitive(point);
  }

  /** Its own points where code that misreads a cost tends to differ: on its facets, in its corners and far along its rays. */
  get boundaryPoints(): Vector[] {
    const { rays, point } = this;
    const facets = range(this.constraintCount).map((number) =>
      rays.filter(({ tight }) => (tight[Math.floor(number / WORD)] >> (number % WORD)) & 1),
    );
    const corners = [rays, rays.toReversed()].map((all) => this.fewestOf(all));
    return [
      ...[rays, ...corners, ...facets].filter((face) => this.meets(face)).map(sumOfRays),
      ...rays.map(({ direction }) => primitive(combined(1, point, FAR, direction))),
    ];
  }

  /** As few of the rays as still reach into the region. The fewer they are, the smaller the costs. */
  fewestOf(rays: readonly Ray[]): readonly Ray[] {
    let kept = rays;
    for (const ray of rays) {
      const others = kept.filter((other) => other !== ray);
      if (this.meets(others)) kept = others;
    }
    return kept;
  }

  implies({ terms, strict }: Guard): boolean {
    let zeros: Ray[] | undefined;
    for (const ray of this.rays) {
      const value = dot(terms, ray.direction);
      if (value < 0) return false;
      if (!strict || value !== 0) continue;
      zeros ??= [];
      zeros.push(ray);
    }
    return !zeros || !this.meets(zeros);
  }

  /** Whether the cone of some of the rays has a point in the region: no strict constraint may be tight on them all. */
  meets(rays: readonly Ray[]): boolean {
    return this.strict.every(
      (word, place) => rays.reduce((common, { tight }) => common & tight[place], word) === 0,
    );
  }

  /** The parts where a guard holds and where it fails. Neither may be empty. `onStep` may throw, to end a long split. */
  split(guard: Guard, onStep?: () => void): [holds: Region, fails: Region] {
    const { rays, constraintCount: number } = this;
    const values = rays.map(({ direction }) => dot(guard.terms, direction));
    const above: Ray[] = [];
    const below: Ray[] = [];
    const on: Ray[] = [];
    rays.forEach(({ direction, tight }, place) => {
      const side = values[place] > 0 ? above : values[place] < 0 ? below : on;
      side.push({ direction, tight: withBit(tight, number, side === on) });
    });
    for (let a = 0; a < rays.length; a++) {
      if (values[a] <= 0) continue;
      onStep?.();
      for (let b = 0; b < rays.length; b++) {
        const common = values[b] < 0 && this.edgeBetween(a, b);
        if (!common) continue;
        const direction = primitive(combined(-values[b], rays[a].direction, values[a], rays[b].direction));
        on.push({ direction, tight: withBit(common, number, true) });
      }
    }
    const part = (own: Ray[], strict: boolean) =>
      new Region([...own, ...on], withBit(this.strict, number, strict), number + 1);
    return [part(above, guard.strict), part(below, !guard.strict)];
  }

  /** Two rays are adjacent if no third is tight wherever both are. It gives those constraints. */
  private edgeBetween(a: number, b: number): Bits | undefined {
    const { rays } = this;
    const first = rays[a].tight;
    const second = rays[b].tight;
    let count = 0;
    for (let word = 0; word < first.length; word++) count += bitsIn(first[word] & second[word]);
    if (count < rays[a].direction.length - 2) return undefined;
    for (let other = 0; other < rays.length; other++) {
      if (other === a || other === b) continue;
      const { tight } = rays[other];
      let word = 0;
      while (word < first.length && (first[word] & second[word] & ~tight[word]) === 0) word++;
      if (word === first.length) return undefined;
    }
    return first.map((word, place) => word & second[place]);
  }
}

/** For the next constraint, so the set grows by at most one word. */
function withBit(bits: Bits, number: number, set: boolean): Bits {
  const word = Math.floor(number / WORD);
  if (!set && word < bits.length) return bits;
  const longer = bits.slice();
  longer[word] = (bits[word] ?? 0) | (Number(set) << (number % WORD));
  return longer;
}

function bitsIn(word: number): number {
  const pairs = word - ((word >> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >> 4)) & 0x0f0f0f0f, 0x01010101) >> 24;
}
