import { Form } from '../../../checker/form.ts';
import { AKR, KLS } from '../../../checker/moats.ts';
import type { Rational } from '../../core/exact/rational.ts';
import { cached, range } from '../../core/support/lists.ts';
import {
  branch,
  byFeasibility,
  byNextEvent,
  byRanking,
  byShape,
  byUncrossedDual,
  inDistances,
  type Filling,
  fillingOf,
} from './branching.ts';
import { Cone } from './cone.ts';
import { forestShapes } from './forest-shapes.ts';
import { Guard } from './guard.ts';
import type { Goal, Term } from './linear-goal.ts';
import { type Bound, Bounds, isFromMoats, type Run } from './quantity-bounds.ts';
import type { Steps, Subcase } from './subcase.ts';

/** A subcase that no step can close, with an exact point inside. There the claim fails, or the bounds are too weak. */
export interface Doubt {
  readonly subcase: Subcase;
  readonly point: readonly Rational[];
}

export const isDoubt = (result: Steps | Doubt): result is Doubt => 'point' in result;

/** A dual that may be large enough without being optimal: that of some moats or, by Lemma 2 of the paper, of a term opt_D. */
type Estimate = Run | Term;

/** Every guard is at least 1 at a cone's point, so a bound that is well below that there is news. */
const NEWS = 0.5;
/** The checker takes 10,000 guards. Only numbers that defeat the floats come near that. */
const MOST_GUARDS = 5000;

/** Chooses the steps of one goal's proof. They depend on the subcase alone, so every thread finds the same ones. */
export class Prover {
  readonly bounds: Bounds;
  private readonly fromMoats: readonly Term[];
  /** The optima and then the relaxations that are bounded from below. They need branching. */
  private readonly fromBelow: readonly Term[];
  private readonly estimates = new Map<Term, readonly Estimate[]>();
  private readonly fillings = new Map<string, Filling[]>();

  constructor(readonly goal: Goal) {
    const { terms } = goal;
    this.bounds = new Bounds(goal);
    // A small coalition has few cells, and so goes first. A lower bound can do without the end of its run.
    this.fromMoats = terms
      .filter(isFromMoats)
      .toSorted(
        (a, b) => a.players.length - b.players.length || Number(b.isFromAbove) - Number(a.isFromAbove),
      );
    this.fromBelow = terms
      .filter((term) => !isFromMoats(term) && !term.isFromAbove)
      .toSorted((a, b) => Number(b.quantity === 'optimum') - Number(a.quantity === 'optimum'));
    for (const term of this.fromBelow) this.estimates.set(term, this.estimatesOf(term));
  }

  /** The cone of metrics, with one point of each orbit under the claim's symmetries. */
  start(): Steps {
    const { metric, terms, excess } = this.goal;
    const { ZERO } = Form;
    const variables = range(metric.edges.length + terms.length);
    const positive = variables.map((variable) => new Guard(1 + variable, Form.of(variable), ZERO));
    const guards = [new Guard(0, excess, ZERO)];
    const require = (larger: Form, smaller: Form) =>
      guards.push(new Guard(positive.length + guards.length, larger, smaller));
    for (const [u, v] of metric.edges) {
      for (const w of metric.all) {
        if (w !== u && w !== v)
          require(metric.distance([u, w]).plus(metric.distance([w, v])), metric.distance([u, v]));
      }
    }
    const symmetries = this.goal.symmetries();
    for (const { edge, moved } of symmetries) require(Form.of(moved), Form.of(edge));
    const cone = Cone.ORIGIN.withVariables(positive);
    const whole = {
      cone,
      guardCount: positive.length,
      runs: new Map(),
      settled: [],
      estimated: [],
      trees: [],
    };
    const steps = symmetries.map(({ image }) => `symmetry ${image.join('')}`);
    return [...steps, branch(whole, cone.where(guards), guards.length)];
  }

  /** Adds the bounds that cut off the subcase's point, for as long as there are any, and then branches. */
  expand(start: Subcase): Steps | Doubt {
    if (!start.ranking && this.goal.terms.some(({ quantity }) => quantity === 'liftedCut')) {
      return byRanking(start, this.goal.metric);
    }
    const steps: string[] = [];
    let subcase = start;
    for (let next = this.nextBound(subcase, steps); next; next = this.nextBound(subcase, steps)) {
      steps.push(next.step);
      const narrowed = branch(subcase, subcase.cone.where([next.guard]), 1, { settled: next.settled });
      if (typeof narrowed === 'string') return [...steps, narrowed];
      subcase = narrowed;
    }
    const branches = subcase.guardCount < MOST_GUARDS ? this.branches(subcase) : undefined;
    if (branches) return steps.length === 0 ? branches : [...steps, ...branches];
    const point = subcase.cone.exactPoint();
    return typeof point === 'string' ? [...steps, point] : { subcase, point };
  }

  private isAbove(quantity: Term['quantity']): boolean {
    return this.goal.terms.some((term) => term.quantity === quantity && term.isFromAbove);
  }

  private nextBound(subcase: Subcase, taken: readonly string[]): (Bound & Partial<Subcase>) | undefined {
    const { settled, cone, runs } = subcase;
    let isUnbounded = false;
    for (const term of this.fromMoats) {
      if (settled.includes(term)) continue;
      if (runs.get(this.bounds.runOf(term).name)?.hasLive(term.payers) === false) {
        return { ...this.bounds.at(cone.point, term, subcase), settled: [...settled, term] };
      }
      isUnbounded ||= term.isFromAbove;
    }
    if (isUnbounded) return undefined;
    for (const term of this.goal.terms) {
      if (settled.includes(term) || !(term.isFromAbove || isFromMoats(term))) continue;
      const bound = this.bounds.at(cone.point, term, subcase);
      if (bound.guard.near(cone.point) < NEWS && !taken.includes(bound.step)) return bound;
    }
    return undefined;
  }

  private branches(subcase: Subcase): Steps | undefined {
    const isOpen = (term: Term) => !subcase.settled.includes(term);
    const growing = this.fromMoats.find(isOpen);
    if (growing) return byNextEvent(subcase, this.bounds.runOf(growing));
    const term = this.fromBelow.find(isOpen);
    if (!term) return undefined;
    if (term.quantity !== 'optimum') return this.byDual(subcase, term);
    const { metric } = this.goal;
    const firstLength = subcase.cone.positive.length;
    const fillings = cached(this.fillings, `${term.name} ${firstLength}`, () =>
      forestShapes(metric, term.players).map((forest) => fillingOf(metric, forest, firstLength)),
    );
    return byShape(subcase, term, fillings);
  }

  /** Moats have far fewer cells than a relaxation has bases, and those that the claim names cost nothing more. */
  private estimatesOf({ quantity, players }: Term): Estimate[] {
    const runs = [KLS, AKR].map((rule) => this.bounds.runFor(rule, players));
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
    return undirected ? [...moats, undirected] : moats;
  }

  /** Each estimate in turn, and then the relaxation's own optimum. */
  private byDual(subcase: Subcase, term: Term): Steps | undefined {
    const { metric } = this.goal;
    const packing = this.bounds.packingOf(term, subcase);
    const estimate = this.estimates.get(term)?.at(subcase.estimated.filter((other) => other === term).length);
    if (!estimate) {
      const values = packing.solve(subcase.cone.point).dual();
      if (packing.hasCrossingCuts(values)) return undefined;
      return byFeasibility(subcase, term, packing, inDistances(metric, values), {
        settled: [...subcase.settled, term],
      });
    }
    const changes = { estimated: [...subcase.estimated, term] };
    if ('quantity' in estimate) {
      const { uncrossed } = subcase;
      if (uncrossed?.term === estimate) return byFeasibility(subcase, term, packing, uncrossed, changes);
      return byUncrossedDual(subcase, estimate, metric, this.bounds.packing(term.players));
    }
    const growth = subcase.runs.get(estimate.name) ?? estimate.start;
    if (growth.hasLive(estimate.players)) return byNextEvent(subcase, estimate);
    const values = new Map([...growth.raised()].filter(([cut]) => packing.hasCut(cut)));
    return byFeasibility(subcase, term, packing, inDistances(metric, values), changes);
  }
}
