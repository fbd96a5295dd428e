import type { Case } from '../../../checker/expression.ts';
import { prunedCost } from '../../../checker/forests.ts';
import { Form } from '../../../checker/form.ts';
import type { Term } from '../../../checker/goal.ts';
import { Moats } from '../../../checker/moats.ts';
import { AKR, type Rule } from '../../../checker/rule.ts';
import type { Coalition } from '../../core/instance/instance.ts';
import { cached } from '../../core/support/lists.ts';
import { cheapestForests } from './forest-shapes.ts';
import type { Guard } from './guard.ts';
import { type Goal, isOfMethod } from './linear-goal.ts';
import { Packing, type PackingBasis } from './packing.ts';
import { atLeast, type Subcase } from './subcase.ts';

/** The bounds on a term that hold in a whole subcase, and the step that states them. */
export interface Bound {
  readonly step: string;
  readonly guards: readonly Guard[];
}

/** One coalition's moat growing under one rule. */
export interface Run {
  readonly name: string;
  readonly rule: Rule;
  readonly players: Coalition;
}

export const isFromMoats = (term: Term) => isOfMethod(term) || term.quantity === 'akrDual';

export function runFor(rule: Rule, players: Coalition): Run {
  return { name: `${rule.name} ${players.join('')}`, rule, players };
}

/** Finds the bounds on a goal's terms that need no branching. */
export class Bounds {
  private readonly runs = new Map<Term, Run>();
  private readonly starts = new Map<string, Case<Moats>[]>();
  private readonly forests = new Map<Term, ReturnType<typeof cheapestForests>>();
  private readonly packings = new Map<string, Packing>();

  constructor(private readonly goal: Goal) {}

  runOf(term: Term): Run {
    return cached(this.runs, term, () => runFor(isOfMethod(term) ? this.goal.method : AKR, term.players));
  }

  startsOf({ name, rule, players }: Run, { ranking }: Subcase): Case<Moats>[] {
    return cached(this.starts, `${name} ${ranking?.join()}`, () =>
      Moats.starts(this.goal.points, rule, players, ranking),
    );
  }

  /** (LC-D) if there is a ranking of all players, and else (D). */
  packing(players: Coalition, ranking?: Coalition): Packing {
    const own = ranking?.filter((player) => players.includes(player));
    return cached(
      this.packings,
      `${players.join()} ${own?.join()}`,
      () => new Packing(this.goal.points, players, own),
    );
  }

  packingOf({ quantity, players }: Term, { ranking }: Subcase): Packing {
    return this.packing(players, quantity === 'liftedCut' ? ranking : undefined);
  }

  /** The simplex method in floats wants a generic metric, and the point of an exact cover is seldom one. */
  basisAt(point: ArrayLike<number>, term: Term, subcase: Subcase): PackingBasis {
    const { isGeneric, points } = this.goal;
    const nudge = (edge: number) => 1e-6 * (2 + ((edge * edge * Math.SQRT2) % 1));
    const distances = isGeneric
      ? point
      : points.edges.map((_, edge) => Math.max(0, point[edge]) + nudge(edge));
    return this.packingOf(term, subcase).solve(distances);
  }

  /** Whether the run has got so far that no later event changes the term. */
  isFinal({ quantity, players, payers }: Term, moats: Moats): boolean {
    if (quantity === 'forestCost') return players.every((player) => moats.joins(player));
    if (quantity === 'unjoined' && players.every((player) => moats.joins(player))) return true;
    return !moats.hasLive(payers);
  }

  /** What the moats give so far or, from above, the best forest or primal solution at this point. */
  at(point: ArrayLike<number>, term: Term, subcase: Subcase): Bound {
    const { points } = this.goal;
    const atMost = (step: string, bound: Form) => ({
      step,
      guards: [atLeast(subcase, 0, bound, term.variable)],
    });
    if (term.quantity === 'optimum') {
      const edges = cached(this.forests, term, () => cheapestForests(points, term.players))(point);
      const names = edges.map((edge) => points.names[edge]);
      return atMost(`forest ${term.name} ${names.join(' ')}`, Form.sum(edges.map(Form.of)));
    }
    if (!isFromMoats(term)) {
      const { written, cost } = this.basisAt(point, term, subcase).primal();
      return atMost(`primal ${term.name} ${written}`, cost);
    }
    const moats = subcase.runs.get(this.runOf(term).name);
    if (term.quantity === 'forestCost')
      return atMost(`built ${term.name}`, prunedCost(points, term.players, moats?.meetings() ?? []));
    if (term.quantity === 'unjoined') {
      const apart = term.players.filter((player) => !moats?.joins(player));
      return atMost(`apart ${term.name}`, Form.sum(apart.map(Form.of)));
    }
    const paid = moats?.paidBy(term.payers) ?? Form.ZERO;
    const guards = term.isFromBelow ? [atLeast(subcase, 0, term.variable, paid)] : [];
    if (term.isFromAbove) guards.push(atLeast(subcase, guards.length, paid, term.variable));
    return { step: `paid ${term.name}`, guards };
  }
}
