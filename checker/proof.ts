import { ClaimReader, leastPairs } from './claim.ts';
import { demand, readable } from './faults.ts';
import { Form } from './form.ts';
import { Goal, type Guard } from './goal.ts';
import { type Header, readHeader } from './header.ts';
import { range } from './lists.ts';
import { Points } from './points.ts';
import { type Branch, branchesOf, type State } from './steps.ts';

/**
 * It yields the depth of the branch that the next line must prove, and is then given that line. In the place of a
 * line it takes `null`, which no file can give, for a branch that an earlier run of the checker has accepted.
 */
type Reading<Result> = Generator<number, Result, string | null>;

/** SHA-256. The caller supplies it, so that this file runs in a browser too. */
export interface Hash {
  update(text: string): Hash;
  digest(encoding: 'hex'): string;
}

export interface Checked {
  readonly theorem: string;
  readonly shard: number;
  readonly shards: number;
  readonly trunk: string;
}

interface OpenStep {
  readonly branches: Iterator<Branch, undefined>;
  readonly state: State;
  readonly guardsBefore: number;
  readonly trunk: Hash | undefined;
}

const MULTIPLE = /^(?:-?\d+\*)?\d+$/;
/** In steps, and in guards. It bounds the memory. */
const DEEPEST = 10_000;

/** The proof of one goal: a tree of steps, written in preorder. */
class Proof {
  /** Those on the way from the root to the current step. The file names them by their places, from 0. */
  private readonly guards: Guard[] = [];
  /** The steps on that way, each with the branches that it has left. */
  private readonly open: OpenStep[] = [];

  constructor(
    private readonly goal: Goal,
    private readonly header: Header,
  ) {}

  /** Each `yield` waits for the next line of the file. The lines that all shards must share are added to `trunk`. */
  *check(trunk: Hash | undefined): Reading<void> {
    this.begin([{ guards: this.goal.firstGuards }], { runs: new Map() }, trunk);
    for (let step = this.open.at(-1); step; step = this.open.at(-1)) {
      const { done, value: branch } = step.branches.next();
      if (done) {
        this.open.pop();
        continue;
      }
      this.guards.length = step.guardsBefore;
      this.guards.push(...branch.guards);
      const line = yield this.open.length;
      if (line === null) continue;
      step.trunk?.update(`${line}\n`);
      const [name, ...words] = line.split(' ');
      if (name === 'empty') {
        this.checkEmpty(words);
        continue;
      }
      const state = branch.next?.() ?? step.state;
      if (name !== 'shard') this.begin(branchesOf(this.goal, state, name, words), state, step.trunk);
      else if (this.isOwnShard(words.join(' '), step.trunk)) this.begin([{ guards: [] }], state, undefined);
    }
  }

  private begin(branches: Iterable<Branch>, state: State, trunk: Hash | undefined): void {
    readable(this.open.length < DEEPEST && this.guards.length < DEEPEST, 'the proof is too deep');
    this.open.push({ branches: branches[Symbol.iterator](), state, guardsBefore: this.guards.length, trunk });
  }

  /** "shard 2": the proof of this branch follows in that shard's file, and in no other. */
  private isOwnShard(number: string, trunk: Hash | undefined): boolean {
    readable(/^[1-9]\d*$/.test(number), 'a shard is named by its number');
    demand(trunk !== undefined && Number(number) <= this.header.shards, 'no such shard can have this branch');
    return Number(number) === this.header.shard;
  }

  /** "empty 0 2*17": positive multiples of guards are positive, so they cannot add up to 0. */
  private checkEmpty(words: readonly string[]): void {
    readable(words.length > 0 && words.length <= this.guards.length, 'it names no guard, or too many');
    let total = Form.ZERO;
    for (const word of words) {
      readable(MULTIPLE.test(word), 'a multiple of a guard is written as 17 or as 2*17');
      const star = word.indexOf('*');
      const factor = star < 0 ? 1n : BigInt(word.slice(0, star));
      demand(factor > 0n, 'a multiplier is not positive');
      total = total.plus(this.guardAt(Number(word.slice(star + 1))), factor);
    }
    demand(total.isZero, 'the multiples of the guards do not add up to 0');
  }

  private guardAt(place: number): Form {
    demand(place < this.guards.length, 'there is no such guard');
    const guard = this.guards[place];
    const form = guard instanceof Form ? guard : guard();
    this.guards[place] = form;
    return form;
  }
}

/**
 * Checks a certificate: for each claim, each number of pairs and each excess that is not 0, one proof. It gives each
 * claim's theorem, and a digest of the lines that all shards must have in common.
 */
export function* checkLines(newHash: () => Hash): Reading<Checked[]> {
  const header = readHeader((yield 0) ?? '');
  const { method, rooted, shard, shards } = header;
  const checked: Checked[] = [];
  for (const claim of header.claims) {
    // A proof may branch on the method's events even if its claim does not speak of shares.
    const trunk = shards > 1 ? newHash().update(`${header.title}\n`) : undefined;
    for (let pairs = leastPairs(claim); pairs <= header.pairs; pairs++) {
      const points = new Points(pairs, rooted);
      for (const excess of new ClaimReader(claim, points).excesses()) {
        const proof = new Proof(new Goal(points, method, excess), header);
        if (!excess.isZero) yield* proof.check(trunk);
      }
    }
    const theorem = `${claim}, ${header.scopeOf(claim)}.`;
    checked.push({ theorem, shard, shards, trunk: trunk?.digest('hex') ?? '' });
  }
  return checked;
}

/**
 * A theorem is proved if all shards of one proof of it have been checked. `lacking` says what is missing for each
 * other claim.
 */
export function theoremsOf(checked: readonly Checked[]): { theorems: string[]; lacking: string[] } {
  const theorems: string[] = [];
  const lacking: string[] = [];
  for (const theorem of new Set(checked.map((part) => part.theorem))) {
    const parts = checked.filter((part) => part.theorem === theorem);
    const missing = parts.map(({ shards, trunk }) => {
      const alike = parts.filter((other) => other.shards === shards && other.trunk === trunk);
      const present = new Set(alike.map(({ shard }) => shard));
      return range(present.size + 1).find((place) => place < shards && !present.has(place + 1)) ?? -1;
    });
    if (missing.includes(-1)) theorems.push(theorem);
    else
      lacking.push(`shard ${missing[0] + 1} of ${parts[0].shards} is missing from the proof of: ${theorem}`);
  }
  return { theorems, lacking };
}
