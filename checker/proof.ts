import { ClaimReader, leastPairs } from './claim.ts';
import { demand, readable } from './faults.ts';
import { Form } from './form.ts';
import { Goal } from './goal.ts';
import type { Guard } from './guard.ts';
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

/** A line of a proof, just before it is checked, with the branch that it must prove. The list of guards is reused. */
export interface Replayed {
  readonly claim: string;
  readonly goal: Goal;
  readonly depth: number;
  readonly line: string;
  readonly guards: readonly Guard[];
  readonly state: () => State;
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
    private readonly claim: string,
    private readonly goal: Goal,
    private readonly header: Header,
    private readonly observe?: (step: Replayed) => void,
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
      while (this.guards.length > step.guardsBefore) this.guards.pop();
      for (const guard of branch.guards) this.guards.push(guard);
      const line = yield this.open.length;
      if (line === null) continue;
      step.trunk?.update(`${line}\n`);
      this.observe?.({
        claim: this.claim,
        goal: this.goal,
        depth: this.open.length,
        line,
        guards: this.guards,
        state: branch.next ?? (() => step.state),
      });
      const words = line.split(' ');
      const name = words.shift() ?? '';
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

  /** "empty 0 2*17": positive multiples of guards, of which one is strict, cannot add up to 0. */
  private checkEmpty(words: readonly string[]): void {
    readable(words.length > 0 && words.length <= this.guards.length, 'it names no guard, or too many');
    const forms: Form[] = [];
    const factors: bigint[] = [];
    let isStrict = this.goal.isGeneric;
    for (const word of words) {
      readable(MULTIPLE.test(word), 'a multiple of a guard is written as 17 or as 2*17');
      const star = word.indexOf('*');
      const factor = star < 0 ? 1n : BigInt(word.slice(0, star));
      demand(factor > 0n, 'a multiplier is not positive');
      const guard = this.guards.at(Number(word.slice(star + 1)));
      demand(guard !== undefined, 'there is no such guard');
      forms.push(guard.form);
      factors.push(factor);
      isStrict ||= guard.isStrict;
    }
    demand(Form.cancel(forms, factors), 'the multiples of the guards do not add up to 0');
    demand(isStrict, 'none of these guards is strict');
  }
}

/**
 * Checks a certificate: for each claim, each number of pairs and each violation whose excess is not 0, one proof. It gives each
 * claim's theorem, and a digest of the lines that all shards must have in common.
 */
export function* checkLines(newHash: () => Hash, observe?: (step: Replayed) => void): Reading<Checked[]> {
  const header = readHeader((yield 0) ?? '');
  const { method, rooted, shard, shards } = header;
  const checked: Checked[] = [];
  for (const claim of header.claims) {
    // A proof may branch on the method's events even if its claim does not speak of shares.
    const trunk = shards > 1 ? newHash().update(`${header.title}\n`) : undefined;
    for (let pairs = leastPairs(claim); pairs <= header.pairs; pairs++) {
      const points = new Points(pairs, rooted);
      for (const violation of new ClaimReader(claim, points).violations()) {
        const proof = new Proof(claim, new Goal(points, method, violation), header, observe);
        if (!violation.excess.isZero) yield* proof.check(trunk);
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
