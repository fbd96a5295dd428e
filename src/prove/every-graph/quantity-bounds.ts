import { Form } from '../../../checker/form.ts';
import { AKR, Moats, type Rule } from '../../../checker/moats.ts';
import type { Coalition } from '../../core/instance/instance.ts';
import { cached } from '../../core/support/lists.ts';
import { cheapestForests } from './forest-shapes.ts';
import { Guard } from './guard.ts';
import type { Goal, Term } from './linear-goal.ts';
import { Packing } from './packing.ts';
import type { Subcase } from './subcase.ts';

/** A bound on a term that holds in a whole subcase, and the step that states it. */
export interface Bound {
  readonly step: string;
  readonly guard: Guard;
}

/** One coalition's moat growing under one rule. */
export interface Run {
  readonly name: string;
  readonly start: Moats;
  readonly players: Coalition;
}

export const isFromMoats = ({ quantity }: Term) =>
  quantity === 'share' || quantity === 'totalShare' || quantity === 'akrDual';

/** Finds the bounds on a goal's terms that need no branching. */
export class Bounds {
  private readonly runs = new Map<Term, Run>();
  private readonly forests = new Map<Term, ReturnType<typeof cheapestForests>>();
  private readonly packings = new Map<string, Packing>();

  constructor(private readonly goal: Goal) {}

  runFor(rule: Rule, players: Coalition): Run {
    return {
      name: `${rule.name} ${players.join('')}`,
      start: Moats.start(this.goal.metric, rule, players),
      players,
    };
  }

  runOf(term: Term): Run {
    return cached(this.runs, term, () =>
      this.runFor(term.quantity === 'akrDual' ? AKR : this.goal.rule, term.players),
    );
  }

  /** (LC-D) if there is a ranking of all players, and else (D). */
  packing(players: Coalition, ranking?: Coalition): Packing {
    const own = ranking?.filter((player) => players.includes(player));
    return cached(
      this.packings,
      `${players.join()} ${own?.join()}`,
      () => new Packing(this.goal.metric, players, own),
    );
  }

  packingOf({ quantity, players }: Term, { ranking }: Subcase): Packing {
    return this.packing(players, quantity === 'liftedCut' ? ranking : undefined);
  }

  /** What has been paid so far or, from above, the best forest or primal solution at this point. */
  at(point: ArrayLike<number>, term: Term, subcase: Subcase): Bound {
    const { metric } = this.goal;
    if (isFromMoats(term)) {
      const paid = subcase.runs.get(this.runOf(term).name)?.paidBy(term.payers) ?? Form.ZERO;
      return { step: `paid ${term.name}`, guard: boundOn(term, paid, subcase.guardCount) };
    }
    if (term.quantity === 'optimum') {
      const edges = cached(this.forests, term, () => cheapestForests(metric, term.players))(point);
      const step = `forest ${term.name} ${edges.map((edge) => metric.names[edge]).join(' ')}`;
      return { step, guard: boundOn(term, Form.sum(edges.map(Form.of)), subcase.guardCount) };
    }
    const { written, cost } = this.packingOf(term, subcase).solve(point).primal();
    return { step: `primal ${term.name} ${written}`, guard: boundOn(term, cost, subcase.guardCount) };
  }
}

export function boundOn({ variable, isFromAbove }: Term, bound: Form, number: number): Guard {
  return isFromAbove ? new Guard(number, bound, variable) : new Guard(number, variable, bound);
}
