import * as z from 'zod';
import { type Pair, Points } from '../../../checker/points.ts';
import { DivisionByZero, Rational } from '../../core/exact/rational.ts';
import { letterName } from '../../core/instance/draft.ts';
import { Instance } from '../../core/instance/instance.ts';
import { InputError, NotApplicable } from '../../core/support/errors.ts';
import { range } from '../../core/support/lists.ts';
import { quoted } from '../../core/support/text.ts';
import { instanceSchema } from '../../formats/instance-schema.ts';
import { Analysis, type AnalysisOptions, INFEASIBLE } from '../../law/analysis/analysis.ts';
import { parseClaim } from '../../law/analysis/claim.ts';
import { expressionFrom, parseExpressionSyntax, valueOf } from '../../law/analysis/expression.ts';
import { callsIn, pairsNamedIn, type QuantityCall, type Syntax, written } from '../../law/analysis/syntax.ts';
import { MethodFailure } from '../../law/method/method.ts';
import { goalsFor, violationsOf } from './linear-goal.ts';
import type { Doubt, Prover } from './prover.ts';
import { ON_SMALL_GRAPHS, pairCounts, type Setting } from './setting.ts';
import type { Subcase } from './subcase.ts';
import { instanceAt, worstPoint } from './witness.ts';

/** A value that instances attain or come as near to as one likes, with one that does so. */
export const lowerBoundSchema = z.object({
  value: z.string(),
  attained: z.boolean(),
  instance: instanceSchema,
});

export type LowerBound = z.infer<typeof lowerBoundSchema>;

export const INFINITY = 'infinity';

export function isAbove({ value }: LowerBound, { value: other }: LowerBound): boolean {
  return other !== INFINITY && (value === INFINITY || Rational.parse(value).gt(other));
}

/** How near a witness comes to a limit. */
const NEARNESS = Rational.of(1, 1000);

/** One linear expression over another, whose supremum on every graph is wanted. */
export class Quotient {
  private readonly top: Syntax;
  private readonly bottom: Syntax;
  private readonly syntax: Syntax;
  private readonly leastPairs: number;

  constructor(
    text: string,
    private readonly setting: Setting,
    private readonly options: AnalysisOptions,
  ) {
    const refuse = (cause: string) =>
      new InputError(`the expression ${quoted(text)}: ${cause}; ${ON_SMALL_GRAPHS}`);
    this.syntax = parseExpressionSyntax(text);
    if (this.syntax.kind !== 'operation' || this.syntax.operation !== 'div')
      throw refuse('on every graph it must be one quotient, such as optimum/totalShare');
    this.top = this.syntax.left;
    this.bottom = this.syntax.right;
    const counts = pairCounts(pairsNamedIn(callsIn(this.syntax)), setting);
    if (counts.length === 0)
      throw new InputError(`the expression ${quoted(text)} names a player beyond --pairs`);
    this.leastPairs = counts[0];
    try {
      if (callsIn(this.syntax).some(({ name }) => name === 'unjoined'))
        throw new NotApplicable('it takes no quotient with unjoined');
      for (const pairs of counts) {
        const points = new Points(pairs, setting.rooted);
        const below = violationsOf(parseClaim(`${written(this.bottom)} <= 0 * optimum`), points);
        if (
          below.some(({ excess }) => excess.isZero || excess.numerators.some((numerator) => numerator < 0n))
        )
          throw new NotApplicable('its divisor must be a sum of positive multiples of quantities');
        goalsFor(parseClaim(this.claimOf('1')), points, setting.rule);
      }
    } catch (error) {
      throw error instanceof NotApplicable ? refuse(error.message) : error;
    }
  }

  claimOf(bound: string): string {
    return `${written(this.top)} <= ${bound} * ${written(this.bottom, true)}`;
  }

  /** The value on the unit clique. Where a rule gives none there, the pairs get other distances. */
  async first(): Promise<LowerBound> {
    const { edges, pairs } = new Points(this.setting.pairs, this.setting.rooted);
    const least = new Points(this.leastPairs, this.setting.rooted);
    const cliques = [
      cliqueOn(least.edges, least.pairs, () => 1),
      ...range(pairs.length).map((longer) => cliqueOn(edges, pairs, (edge) => (edge === longer ? 2 : 1))),
    ];
    for (const instance of cliques) {
      const value = await this.valueOn(instance);
      if (value) return { value: String(value), attained: true, instance: instance.toJSON() };
    }
    throw new NotApplicable('the expression has no value on the instances from which the search starts');
  }

  /** By the ordinary path. Undefined where it divides by 0, or lacks a player or a forest. */
  async valueOn(instance: Instance): Promise<Rational | undefined> {
    if (instance.pairs.length < this.leastPairs) return undefined;
    try {
      return await expressionFrom(this.syntax)(new Analysis(instance, this.options));
    } catch (error) {
      return error instanceof DivisionByZero ? undefined : ignoreNoForest(error);
    }
  }

  /** Dinkelbach's method within one doubt. Every value comes from the ordinary path, on a graph. */
  async raise(prover: Prover, doubt: Doubt, from: string): Promise<LowerBound | undefined> {
    const { goal } = prover;
    const points = new Points(goal.points.pairs.length, goal.points.rooted);
    let best: LowerBound | undefined;
    for (let bound = from; bound !== INFINITY; bound = best.value) {
      const goals = goalsFor(parseClaim(this.claimOf(bound)), points, goal.method);
      const next = goals.find(({ place }) => place === goal.place);
      if (!next || !goal.isLike(next)) break;
      const larger = await this.largerNear(worstPoint(prover, doubt, next.excess), doubt, bound).catch(
        ignoreNoForest,
      );
      if (!larger) break;
      best = larger;
    }
    return best;
  }

  /** The value on a ray of the doubt's closed cone, or the limit there from inside, if it is above the bound. */
  private async largerNear(
    ray: readonly Rational[],
    { subcase, point }: Doubt,
    bound: string,
  ): Promise<LowerBound | undefined> {
    const { points, isGeneric } = subcase.goal;
    const instance = instanceAt(subcase, ray);
    const own = await this.valueOn(instance);
    // In an exact cover a tie has a cell of its own, so a value that is only approached need not be looked for first.
    if (!isGeneric && own?.gt(bound))
      return { value: String(own), attained: true, instance: instance.toJSON() };
    const step = NEARNESS.div(Rational.sum(point.slice(0, points.edges.length)));
    const inside = instanceAt(
      subcase,
      ray.map((coordinate, variable) => coordinate.add(point[variable].mul(step))),
    );
    const onRay = new Analysis(instance, this.options);
    const within = new Analysis(inside, this.options);
    const limit = (syntax: Syntax) =>
      expressionFrom(syntax, (call) => limitOf(call, onRay, within, subcase))(onRay);
    const top = await limit(this.top);
    const bottom = await limit(this.bottom);
    if (top.le(bottom.mul(bound))) return undefined;
    const value = bottom.isZero ? INFINITY : String(top.div(bottom));
    const attained = String(own) === value;
    return { value, attained, instance: (attained ? instance : inside).toJSON() };
  }
}

function cliqueOn(
  edges: readonly Pair[],
  pairs: readonly Pair[],
  costOf: (edge: number) => number,
): Instance {
  return Instance.from({
    edges: edges.map(([u, v], edge) => [letterName(u), letterName(v), Rational.of(costOf(edge))]),
    pairs: pairs.map(([s, t]) => [letterName(s), letterName(t)]),
  });
}

function ignoreNoForest(error: unknown): undefined {
  if (!(error instanceof MethodFailure && error.kind === INFEASIBLE)) throw error;
}

/**
 * A quantity's limit from inside a subcase. A forest stays the one that is bought inside. What depends on the ranking
 * does not jump if tied pairs are listed as the subcase ranks them.
 */
async function limitOf(
  call: QuantityCall,
  onRay: Analysis,
  within: Analysis,
  { ranking }: Subcase,
): Promise<Rational> {
  const { name, coalition = onRay.players } = call;
  if (name === 'forestCost') {
    // This throws unless the forest is feasible.
    await within.forestCost(coalition);
    return onRay.instance.graph.costOf(await within.forest(coalition));
  }
  const ranked = ranking?.filter((player) => coalition.includes(player));
  return valueOf({ ...call, coalition: ranked ?? coalition }, onRay);
}
