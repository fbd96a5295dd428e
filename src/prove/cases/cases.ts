import type { Form } from '../../../checker/form.ts';
import type { Goal } from '../../../checker/goal.ts';
import type { Guard } from '../../../checker/guard.ts';
import type { Replayed } from '../../../checker/proof.ts';
import type { State } from '../../../checker/steps.ts';
import { cached, once } from '../../core/support/lists.ts';

/** A branch of a step, as the checker replayed it. */
export interface Branch {
  readonly parent?: Branch;
  /** Among the branches of the parent's step. */
  readonly place: number;
  /** Those that it adds. */
  readonly guards: readonly Guard[];
  /** The number of the first of them. */
  readonly firstGuard: number;
  readonly state: () => State;
  /** The words of the step that proves it. */
  readonly step: readonly string[];
}

/** A cell whose guards contradict the violation, and not just each other. */
export interface Case {
  /** From 1, through the whole certificate. */
  readonly number: number;
  readonly claim: string;
  readonly goal: Goal;
  /** From the root of the goal's proof to the step `empty`. */
  readonly path: readonly Branch[];
}

/** The proof of one goal. */
export interface Part {
  readonly claim: string;
  readonly goal: Goal;
  count: number;
  /** All its cases or, if they are too many, every `stride`-th. */
  cases: Case[];
  stride: number;
}

const MOST_KEPT = 256;

/** The guards that a step `empty` names, with their factors. */
export function multiplesIn([, ...words]: readonly string[]): { guard: number; factor: string }[] {
  return words.map((word) => {
    const [guard, factor = '1'] = word.split('*').toReversed();
    return { guard: Number(guard), factor };
  });
}

export const termsIn = ({ terms }: Goal, form: Form) =>
  terms.filter(({ variable }) => form.numerator(variable.variables[0]) !== 0n);

/** If the excess is one variable, the guard on that variable's sign says the same. */
export function isExcess({ excess }: Goal, guard: Guard | undefined): boolean {
  if (guard?.form === excess) return true;
  const sign = ({ variables, numerators }: Form) => `${variables} ${numerators[0] > 0n}`;
  return guard !== undefined && excess.variables.length === 1 && sign(guard.form) === sign(excess);
}

/** Watches the checker, in bounded memory. What it keeps means something only once the checker has accepted it. */
export class CaseCollector {
  count = 0;
  wanted?: Case;
  private readonly partsByName = new Map<string, Part>();

  constructor(readonly wantedNumber?: number) {}

  get parts(): Part[] {
    return [...this.partsByName.values()];
  }

  /** One for each file. The shards of a proof have the same goals in the same order. */
  observer(): (line: Replayed) => void {
    const goals = new Map<string, number>();
    const path: Branch[] = [];
    let part: Part;
    return ({ claim, goal, depth, line, guards, state }) => {
      if (depth === 1) {
        goals.set(claim, (goals.get(claim) ?? 0) + 1);
        const name = `${goals.get(claim)} ${claim}`;
        part = cached(this.partsByName, name, () => ({ claim, goal, count: 0, cases: [], stride: 1 }));
      }
      const parent = depth > 1 ? path[depth - 2] : undefined;
      const place = parent && path.length >= depth ? path[depth - 1].place + 1 : 0;
      const firstGuard = parent ? parent.firstGuard + parent.guards.length : 0;
      const step = line.split(' ');
      path.length = depth - 1;
      path.push({ parent, place, guards: guards.slice(firstGuard), firstGuard, state: once(state), step });
      if (step[0] !== 'empty') return;
      if (multiplesIn(step).some(({ guard }) => isExcess(goal, guards[guard]))) this.add(part, goal, path);
    };
  }

  private add(part: Part, goal: Goal, path: readonly Branch[]): void {
    const found = { number: ++this.count, claim: part.claim, goal, path: [...path] };
    if (found.number === this.wantedNumber) this.wanted = found;
    if (part.count++ % part.stride === 0) part.cases.push(found);
    if (part.cases.length <= MOST_KEPT) return;
    part.cases = part.cases.filter((_, place) => place % 2 === 0);
    part.stride *= 2;
  }
}
