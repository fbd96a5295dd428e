import * as z from 'zod';
import { Points } from '../../../checker/points.ts';
import { DivisionByZero, Rational } from '../../core/exact/rational.ts';
import { letterName } from '../../core/instance/draft.ts';
import { type Coalition, Instance } from '../../core/instance/instance.ts';
import { InputError, NotApplicable } from '../../core/support/errors.ts';
import { quoted } from '../../core/support/text.ts';
import { instanceSchema } from '../../formats/instance-schema.ts';
import { Analysis, type AnalysisOptions } from '../../law/analysis/analysis.ts';
import { parseClaim } from '../../law/analysis/claim.ts';
import { expressionFrom, parseExpressionSyntax, valueOf } from '../../law/analysis/expression.ts';
import { callsIn, pairsNamedIn, type Syntax, written } from '../../law/analysis/syntax.ts';
import { type Combination, combinationOf, excessesOf } from './linear-claim.ts';
import { Goal } from './linear-goal.ts';
import type { Doubt, Prover } from './prover.ts';
import { ON_SMALL_GRAPHS, pairCounts, type Setting } from './setting.ts';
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
      for (const pairs of counts) {
        combinationOf(this.top, pairs);
        const below = [...combinationOf(this.bottom, pairs).values()];
        if (below.length === 0 || below.some(({ coefficient }) => coefficient.isNegative))
          throw new NotApplicable('its divisor must be a sum of positive multiples of quantities');
      }
    } catch (error) {
      throw error instanceof NotApplicable ? refuse(error.message) : error;
    }
  }

  claimOf(bound: string): string {
    return `${written(this.top)} <= ${bound} * ${written(this.bottom, true)}`;
  }

  /** The value on the unit clique. */
  async first(): Promise<LowerBound> {
    const { edges, pairs } = new Points(this.leastPairs, this.setting.rooted);
    const instance = Instance.from({
      edges: edges.map(([u, v]) => [letterName(u), letterName(v), Rational.ONE]),
      pairs: pairs.map(([s, t]) => [letterName(s), letterName(t)]),
    });
    return { value: String(await this.valueOn(instance)), attained: true, instance: instance.toJSON() };
  }

  /** By the ordinary path. Undefined where it divides by 0 or lacks a player. */
  async valueOn(instance: Instance): Promise<Rational | undefined> {
    if (instance.pairs.length < this.leastPairs) return undefined;
    try {
      return await expressionFrom(this.syntax)(new Analysis(instance, this.options));
    } catch (error) {
      if (error instanceof DivisionByZero) return undefined;
      throw error;
    }
  }

  /** Dinkelbach's method within one doubt. Every value comes from the ordinary path, on a graph. */
  async raise(prover: Prover, doubt: Doubt, from: string): Promise<LowerBound | undefined> {
    const { goal } = prover;
    const { metric } = goal;
    const pairs = metric.pairs.length;
    let best: LowerBound | undefined;
    for (let bound = from; bound !== INFINITY; bound = best.value) {
      const [excess] = excessesOf(parseClaim(this.claimOf(bound)), pairs);
      if (!excess || !goal.isLike(new Goal(excess, pairs, metric.rooted, goal.rule))) break;
      const ray = worstPoint(prover, doubt, goal.formOf(excess));
      const instance = instanceAt(metric, doubt.subcase, ray);
      const analysis = new Analysis(instance, this.options);
      const top = await limitOf(combinationOf(this.top, pairs), analysis, doubt.subcase.ranking);
      const bottom = await limitOf(combinationOf(this.bottom, pairs), analysis, doubt.subcase.ranking);
      if (top.le(bottom.mul(bound))) break;
      const value = bottom.isZero ? INFINITY : String(top.div(bottom));
      const attained = String(await this.valueOn(instance)) === value;
      const step = NEARNESS.div(Rational.sum(doubt.point.slice(0, metric.edges.length)));
      const inside = ray.map((coordinate, variable) => coordinate.add(doubt.point[variable].mul(step)));
      best = {
        value,
        attained,
        instance: (attained ? instance : instanceAt(metric, doubt.subcase, inside)).toJSON(),
      };
    }
    return best;
  }
}

/** The limit from inside a cell. Only opt_LC-D jumps, and it does not if tied pairs are listed as the cell ranks them. */
async function limitOf(
  combination: Combination,
  analysis: Analysis,
  ranking: Coalition | undefined,
): Promise<Rational> {
  let total = Rational.ZERO;
  for (const { quantity: name, player, players, coefficient } of combination.values()) {
    const ranked = name === 'liftedCut' ? ranking?.filter((member) => players.includes(member)) : undefined;
    const call =
      name === 'distance' ? { name, player: players[0] } : { name, player, coalition: ranked ?? players };
    total = total.add(coefficient.mul(await valueOf({ kind: 'quantity', ...call }, analysis)));
  }
  return total;
}
