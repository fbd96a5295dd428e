import { Form } from '../../../checker/form.ts';
import type { Term } from '../../../checker/goal.ts';
import { AKR, KLS } from '../../../checker/rule.ts';
import type { Rational } from '../../core/exact/rational.ts';
import { cached } from '../../core/support/lists.ts';
import {
  branch,
  byDeathTimes,
  byFeasibility,
  byLoad,
  byNextEvent,
  byRanking,
  byShape,
  byUncrossedDual,
  inDistances,
  type Filling,
  fillingOf,
} from './branching.ts';
import { Cone, LEAST_SHORTFALL } from './cone.ts';
import { forestShapes } from './forest-shapes.ts';
import { Guard } from './guard.ts';
import { type Goal, isOfMethod } from './linear-goal.ts';
import { type Bound, Bounds, isFromMoats, type Run, runFor } from './quantity-bounds.ts';
import type { Steps, Subcase } from './subcase.ts';
import { inFloats, valueAt } from './values.ts';

/** A subcase that no step can close, with an exact point inside. There the claim fails, or the bounds are too weak. */
export interface Doubt {
  readonly subcase: Subcase;
  readonly point: readonly Rational[];
}

export const isDoubt = (result: Steps | Doubt): result is Doubt => 'point' in result;

/** A dual that may be large enough without being optimal: that of some moats or, by Lemma 2 of the paper, of a term opt_D. */
type Estimate = Run | Term;

/** In a generic cover every guard is at least 1 at a cone's point, so a bound that is well below that there is news. */
const NEWS = 0.5;
/** The checker takes 10,000 guards. Only numbers that defeat the floats come near that. */
const MOST_GUARDS = 5000;
/** For a number in a form of the certificate. A rule's parameters can lead to such. */
const TOO_MANY_DIGITS = /\d{10}/;

/** Chooses the steps of one goal's proof. They depend on the subcase alone, so every thread finds the same ones. */
export class Prover {
  readonly bounds: Bounds;
  private readonly needsRanking: boolean;
  private readonly fromMoats: readonly Term[];
  /** The optima and then the relaxations that are bounded from below. They need branching. */
  private readonly fromBelow: readonly Term[];
  private readonly estimates = new Map<Term, readonly Estimate[]>();
  private readonly fillings = new Map<string, Filling[]>();

  constructor(readonly goal: Goal) {
    const { terms } = goal;
    this.bounds = new Bounds(goal);
    this.needsRanking = terms.some(
      (term) =>
        term.quantity === 'liftedCut' ||
        term.quantity === 'overload' ||
        (isOfMethod(term) && goal.method.needsRanking),
    );
    // A small coalition has few cells, and so goes first. A lower bound can do without the end of its run.
    this.fromMoats = terms
      .filter(isFromMoats)
      .toSorted(
        (a, b) => a.players.length - b.players.length || Number(b.isFromAbove) - Number(a.isFromAbove),
      );
    this.fromBelow = terms
      .filter((term) => !isFromMoats(term) && term.isFromBelow)
      .toSorted((a, b) => Number(b.quantity === 'optimum') - Number(a.quantity === 'optimum'));
    for (const term of this.fromBelow) this.estimates.set(term, this.estimatesOf(term));
  }

  /** The cone of metrics, with one point of each orbit under the claim's symmetries. */
  start(): Steps {
    const { goal } = this;
    const first = goal.firstGuards.map(
      ({ form, isStrict }, number) => new Guard(number, form, Form.ZERO, isStrict || goal.isGeneric),
    );
    const symmetries = goal.symmetries();
    for (const { edge, moved } of symmetries)
      first.push(new Guard(first.length, Form.of(moved), Form.of(edge), goal.isGeneric));
    const signs = first.splice(1, goal.points.edges.length + goal.terms.length);
    const cone = Cone.ORIGIN.withVariables(signs);
    const whole = {
      goal,
      cone,
      guardCount: signs.length,
      runs: new Map(),
      settled: [],
      estimated: [],
      trees: [],
    };
    const steps = symmetries.map(({ image }) => `symmetry ${image.join('')}`);
    return [...steps, branch(whole, cone.where(first), first.length)];
  }

  /** Adds the bounds that cut off the subcase's point, for as long as there are any, and then branches. */
  expand(start: Subcase): Steps | Doubt {
    if (!start.ranking && this.needsRanking) return byRanking(start);
    const steps: string[] = [];
    let subcase = start;
    for (;;) {
      let next: (Bound & Partial<Subcase>) | undefined = this.nextBound(subcase, steps);
      if (!next) {
        const branches = subcase.guardCount < MOST_GUARDS ? this.branches(subcase) : undefined;
        if (branches) return steps.length === 0 ? branches : [...steps, ...branches];
        const point = subcase.cone.exactPoint();
        if (typeof point === 'string') return [...steps, point];
        // In an exact cover this point may be the only counterexample on offer, so it must keep to every bound.
        next = this.goal.isGeneric ? undefined : this.boundsBrokenAt(point, subcase).at(0);
        if (!next) return { subcase, point };
      }
      steps.push(next.step);
      const narrowed = branch(subcase, subcase.cone.where(next.guards), next.guards.length, {
        settled: next.settled,
      });
      if (typeof narrowed === 'string') return [...steps, narrowed];
      subcase = narrowed;
    }
  }

  /** The best forests and primal solutions at a point. A cone has only those that its own point called for. */
  minimaAt(point: readonly Rational[], subcase: Subcase): Bound[] {
    const minima = this.goal.terms.filter((term) => term.isFromAbove && !isFromMoats(term));
    return minima.map((term) => this.bounds.at(inFloats(point), term, subcase));
  }

  boundsBrokenAt(point: readonly Rational[], subcase: Subcase): Bound[] {
    return this.minimaAt(point, subcase).filter(({ guards }) => valueAt(guards[0].form, point).isNegative);
  }

  private isAbove(quantity: Term['quantity']): boolean {
    return this.goal.terms.some((term) => term.quantity === quantity && term.isFromAbove);
  }

  private nextBound(subcase: Subcase, taken: readonly string[]): (Bound & Partial<Subcase>) | undefined {
    const { settled, cone, runs } = subcase;
    let isUnbounded = false;
    for (const term of this.fromMoats) {
      if (settled.includes(term)) continue;
      const moats = runs.get(this.bounds.runOf(term).name);
      if (moats && term.quantity !== 'overload' && this.bounds.isFinal(term, moats)) {
        return { ...this.bounds.at(cone.point, term, subcase), settled: [...settled, term] };
      }
      isUnbounded ||= term.isFromAbove;
    }
    if (isUnbounded) return undefined;
    const news = this.goal.isGeneric ? NEWS : -LEAST_SHORTFALL;
    for (const term of this.goal.terms) {
      if (isFromMoats(term) ? settled.includes(term) : !term.isFromAbove) continue;
      const bound = this.bounds.at(cone.point, term, subcase);
      if (bound.guards[0].near(cone.point) < news && !taken.includes(bound.step)) return bound;
    }
    return undefined;
  }

  private branches(subcase: Subcase): Steps | undefined {
    const isOpen = (term: Term) => !subcase.settled.includes(term);
    const growing = this.fromMoats.find(isOpen);
    if (growing) {
      const run = this.bounds.runOf(growing);
      const moats = subcase.runs.get(run.name);
      if (!moats || moats.live.length > 0) return this.byGrowth(subcase, run);
      // Any other term that is still open is the cost of a forest that does not exist.
      return growing.quantity === 'overload' ? byLoad(subcase, growing, moats) : undefined;
    }
    const term = this.fromBelow.find(isOpen);
    if (!term) return undefined;
    if (term.quantity !== 'optimum') return this.byDual(subcase, term);
    const { points } = this.goal;
    const firstLength = subcase.cone.positive.length;
    const fillings = cached(this.fillings, `${term.name} ${firstLength}`, () =>
      forestShapes(points, term.players).map((forest) => fillingOf(points, forest, firstLength)),
    );
    return byShape(subcase, term, fillings);
  }

  private byGrowth(subcase: Subcase, run: Run): Steps {
    const moats = subcase.runs.get(run.name);
    if (moats) return byNextEvent(subcase, run, moats);
    const starts = this.bounds.startsOf(run, subcase);
    return starts.length > 1
      ? byDeathTimes(subcase, run, starts)
      : byNextEvent(subcase, run, starts[0].value);
  }

  /** Moats have far fewer cells than a relaxation has bases, and those that the claim names cost nothing more. */
  private estimatesOf({ quantity, players }: Term): Estimate[] {
    const { method } = this.goal;
    // Timed and relaxed growth are left out: stored checkpoints name places in the proofs that were found without them.
    const runs = [KLS, AKR, ...(method.name === 'rule' ? [method] : [])].map((rule) => runFor(rule, players));
    const named = runs.filter(({ name }) =>
      this.fromMoats.some((term) => this.bounds.runOf(term).name === name),
    );
    const own = runs[quantity === 'liftedCut' ? 0 : 1];
    const isWorthGrowing = quantity === 'undirectedCut' || this.isAbove('optimum');
    const moats = [...new Set([...named, ...(isWorthGrowing ? [own] : [])])];
    const undirected = this.goal.terms.find(
      (term) =>
        term.quantity === 'undirectedCut' && term.isFromAbove && term.players.join() === players.join(),
    );
    return undirected && quantity === 'liftedCut' ? [...moats, undirected] : moats;
  }

  /** Each estimate in turn, and then the relaxation's own optimum. */
  private byDual(subcase: Subcase, term: Term): Steps | undefined {
    const { points } = this.goal;
    const packing = this.bounds.packingOf(term, subcase);
    const estimate = this.estimates.get(term)?.at(subcase.estimated.filter((other) => other === term).length);
    if (!estimate) {
      const values = this.bounds.basisAt(subcase.cone.point, term, subcase).dual();
      if (packing.hasCrossingCuts(values)) return undefined;
      return byFeasibility(subcase, term, packing, inDistances(points, values), {
        settled: [...subcase.settled, term],
      });
    }
    const changes = { estimated: [...subcase.estimated, term] };
    if ('quantity' in estimate) {
      const { uncrossed } = subcase;
      if (uncrossed?.term === estimate) return byFeasibility(subcase, term, packing, uncrossed, changes);
      return byUncrossedDual(subcase, estimate, this.bounds.packing(term.players));
    }
    const moats = subcase.runs.get(estimate.name);
    if (!moats || moats.live.length > 0) return this.byGrowth(subcase, estimate);
    const raised = [...moats.raised()].filter(([cut, y]) => packing.hasCut(cut) && !y.isZero);
    const dual = inDistances(points, new Map(raised));
    const isTooLong = dual.words.some((word) => TOO_MANY_DIGITS.test(word));
    return byFeasibility(subcase, term, packing, isTooLong ? inDistances(points, new Map()) : dual, changes);
  }
}
