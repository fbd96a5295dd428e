import { Random, seedFrom } from '../support/random.ts';
import { type Doubt, isDoubt, type Prover } from './prover.ts';
import type { Steps, Subcase } from './subcase.ts';

// A proof is cut into a trunk, which every shard works out, and parts of about equal size, which are the tasks.

/** The places, in each list of steps, that lead from the start of a goal's proof to a subcase. */
export type Path = readonly number[];

export interface Part {
  readonly path: Path;
  /** The estimated fraction of the goal's proof that is done after this part. */
  readonly done: number;
}

/** In subcases. A part of this size takes about half a second. */
export const PART_SIZE = 3000;
const PROBES = 3;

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

export function estimateSize(prover: Prover, steps: Steps, path: Path, probes = PROBES): number {
  const random = Random.seeded(seedFrom(...path));
  let total = 0;
  for (let count = 0; count < probes; count++) total += probe(prover, steps, random).size;
  return total / probes;
}

/** The trunk's lines and the parts, in the order of the certificate. With `after`, only what follows that part. */
export function* trunkOf(prover: Prover, partSize: number, after: Path = []): Generator<string | Part> {
  function* walk(
    steps: Steps,
    path: Path,
    from: number,
    to: number,
    resumed: Path,
  ): Generator<string | Part> {
    const sizes = steps.map((step, place) =>
      isSubcase(step) ? estimateSize(prover, [step], [...path, place]) : 0,
    );
    const total = sizes.reduce((sum, size) => sum + size, 0);
    let done = from;
    for (const [place, step] of steps.entries()) {
      const before = done;
      done += total > 0 ? ((to - from) * sizes[place]) / total : 0;
      if (place < resumed[0] || (place === resumed[0] && resumed.length === 1)) continue;
      if (!isSubcase(step)) {
        yield step;
        continue;
      }
      const own = [...path, place];
      const result = sizes[place] > partSize ? prover.expand(step) : undefined;
      if (!result || isDoubt(result)) yield { path: own, done };
      else yield* walk(result, own, before, done, place === resumed[0] ? resumed.slice(1) : []);
    }
  }
  const start = prover.start();
  if (start.some(isSubcase)) return yield* walk(start, [], 0, 1, after);
  // The first guards contradict each other. That line is a part, so that the goal has a cell.
  if (after.length === 0)
    yield* [...start.slice(0, -1).filter(isLine), { path: [start.length - 1], done: 1 }];
}

/** The lines of a part's proof, one subcase at a time. A subcase with no further one in it is a cell. */
export function* proofOf(
  prover: Prover,
  path: Path,
): Generator<{ lines: string[]; isCell: boolean; doubt?: Doubt }> {
  let pending: (string | Subcase)[] = [prover.start()[path[0]]];
  for (const place of path.slice(1)) {
    const [step] = pending;
    const result = isSubcase(step) ? prover.expand(step) : [];
    pending = isDoubt(result) ? [] : result.slice(place, place + 1);
    if (pending.length === 0) throw new Error('the path leads to no subcase');
  }
  if (!pending.some(isSubcase)) return yield { lines: pending.filter(isLine), isCell: true };
  let lines: string[] = [];
  for (let step = pending.pop(); step !== undefined; step = pending.pop()) {
    if (!isSubcase(step)) {
      lines.push(step);
      continue;
    }
    const result = prover.expand(step);
    if (isDoubt(result)) yield { lines, isCell: true, doubt: result };
    else {
      for (let place = result.length - 1; place >= 0; place--) pending.push(result[place]);
      yield { lines, isCell: !result.some(isSubcase) };
    }
    lines = [];
  }
  yield { lines, isCell: false };
}
