import { Random, seedFrom } from '../../core/support/random.ts';
import { type Doubt, isDoubt, type Prover } from './prover.ts';
import type { Steps, Subcase } from './subcase.ts';

// A proof is cut into a trunk, which every shard works out, and parts of about equal size, which are the tasks.

/** The places, in each list of steps, that lead from the start of a goal's proof to a subcase. */
export type Path = readonly number[];

export interface Part {
  readonly path: Path;
  /** Whether it lies in a part that turned out too long, and so already has a shard. */
  readonly isInner: boolean;
  /** The estimated fraction of the goal's proof that is done after this part. */
  readonly done: number;
}

/** In lines. A part of this size takes about half a second. */
export const PART_SIZE = 25_000;
const SAMPLE_SIZE = 4;

const isLine = (step: string | Subcase) => typeof step === 'string';
const isSubcase = (step: string | Subcase) => typeof step !== 'string';

/** Goes down by random branches. It ends with Knuth's estimate of the number of subcases, or at a doubt. */
export function probe(prover: Prover, start: Steps, random: Random): { size: number; doubt?: Doubt } {
  let size = 0;
  let width = 1;
  for (let steps = start; ;) {
    const subcases = steps.filter(isSubcase);
    if (subcases.length === 0) return { size };
    width *= subcases.length;
    size += width;
    const result = prover.expand(random.pick(subcases));
    if (isDoubt(result)) return { size, doubt: result };
    steps = result;
  }
}

/**
 * Estimates the number of lines in a subcase's proof, from a few subcases at each depth (Chen). A single way down
 * mostly ends early, and so misses the deep branches that hold nearly all the lines.
 */
function estimateSize(prover: Prover, start: Subcase, path: Path): number {
  const random = Random.seeded(seedFrom(...path));
  let size = 0;
  let weight = 1;
  let level = [start];
  while (level.length > 0) {
    const sample = random.shuffled(level).slice(0, SAMPLE_SIZE);
    weight *= level.length / sample.length;
    const steps = sample
      .map((subcase) => prover.expand(subcase))
      .flatMap((result) => (isDoubt(result) ? [] : result));
    size += weight * steps.length;
    level = steps.filter(isSubcase);
  }
  return size;
}

/**
 * The trunk's lines and the parts, in the order of the certificate. With `after`, only what follows that place. If it
 * lies inside a part, the rest of that part comes first, in smaller ones.
 */
export function* trunkOf(prover: Prover, partSize: number, after: Path = []): Generator<string | Part> {
  function* walk(
    steps: Steps,
    { path, isInner }: Omit<Part, 'done'>,
    from: number,
    to: number,
    resumed: Path,
  ): Generator<string | Part> {
    const sizes = steps.map((step, place) =>
      isSubcase(step) ? estimateSize(prover, step, [...path, place]) : 0,
    );
    const total = sizes.reduce((sum, size) => sum + size, 0);
    let done = from;
    for (const [place, step] of steps.entries()) {
      const before = done;
      done += total > 0 ? ((to - from) * sizes[place]) / total : 0;
      const inside = place === resumed[0] ? resumed.slice(1) : [];
      if (place <= resumed[0] && inside.length === 0) continue;
      if (!isSubcase(step)) {
        yield step;
        continue;
      }
      const own = [...path, place];
      const isLarge = sizes[place] > partSize;
      const result = isLarge || inside.length > 0 ? prover.expand(step) : undefined;
      if (!result || isDoubt(result)) yield { path: own, isInner, done };
      else yield* walk(result, { path: own, isInner: isInner || !isLarge }, before, done, inside);
    }
  }
  const start = prover.start();
  if (start.some(isSubcase)) return yield* walk(start, { path: [], isInner: false }, 0, 1, after);
  // The first guards contradict each other. That line is a part, so that the goal has a cell.
  if (after.length > 0) return;
  yield* start.slice(0, -1).filter(isLine);
  yield { path: [start.length - 1], isInner: false, done: 1 };
}

export interface Visit {
  /** The lines since the last visit. */
  readonly lines: readonly string[];
  /** Whether the subcase has no further one in it. */
  readonly isCell: boolean;
  readonly doubt?: Doubt;
  /** The place of the step just before this subcase. It is to be asked for before the next visit. */
  readonly lastPlace: () => Path;
}

/** A part's proof, one subcase at a time. */
export function* proofOf(prover: Prover, path: Path): Generator<Visit> {
  let steps = prover.start();
  for (const place of path.slice(0, -1)) {
    const step = steps[place];
    const result = isSubcase(step) ? prover.expand(step) : [];
    if (isDoubt(result) || result.length === 0) throw new Error('the path leads to no subcase');
    steps = result;
  }
  const last = path[path.length - 1];
  const open: { readonly steps: Steps; next: number }[] = [{ steps: steps.slice(0, last + 1), next: last }];
  // Each entry is one past the step that it has taken, and the innermost has just taken a subcase.
  const lastPlace = () => [
    ...path.slice(0, -1),
    ...open.map(({ next }, depth) => next - (depth === open.length - 1 ? 2 : 1)),
  ];
  let lines: string[] = [];
  for (let own = open.at(-1); own; own = open.at(-1)) {
    const step = own.steps.at(own.next);
    own.next++;
    if (step === undefined) open.pop();
    else if (!isSubcase(step)) lines.push(step);
    else {
      const result = prover.expand(step);
      if (isDoubt(result)) yield { lines, isCell: true, doubt: result, lastPlace };
      else {
        yield { lines, isCell: !result.some(isSubcase), lastPlace };
        open.push({ steps: result, next: 0 });
      }
      lines = [];
    }
  }
  yield { lines, isCell: isLine(steps[last]), lastPlace: () => path };
}
