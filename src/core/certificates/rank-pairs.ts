import { match } from 'ts-pattern';
import type { Rational } from '../exact/rational.ts';
import type { Instance } from '../instance/instance.ts';
import { setOf } from '../support/text.ts';
import { type Amounts, amountsOf, type Column } from './amounts.ts';
import { distancesOfPairs } from './distances.ts';
import type { Relaxation } from './solutions.ts';

// A checker trusts nothing, so it finds death times and ranks here, with none of the solvers' code.

export interface Ranking {
  readonly deathTimes: readonly Rational[];
  /** The pairs, from the highest rank down. */
  readonly highestFirst: readonly number[];
}

export function rankPairs(instance: Instance): Ranking {
  const amounts = amountsOf(instance);
  const distances = distancesOfPairs(instance, amounts);
  return {
    deathTimes: Array.from(distances, (distance) => amounts.asRational(distance).div(2)),
    highestFirst: byFallingDistance(instance, distances, amounts),
  };
}

/** Of two pairs that die together, the later ranks higher. */
export function byFallingDistance<Amount>(
  instance: Instance,
  distances: Column<Amount>,
  amounts: Amounts<Amount>,
): number[] {
  const order = (later: number, earlier: number) =>
    amounts.isAtMost(distances[earlier], distances[later]) ? -1 : 1;
  // Stryker disable next-line ConditionalExpression,EqualityOperator,UnaryOperator: V8's sort asks only with a > b, though the standard allows either
  return instance.players.sort((a, b) => (a > b ? order(a, b) : -order(b, a)));
}

/** Only the lifted programmes rank the pairs. */
export function rankingFor(instance: Instance, relaxation: Relaxation): Ranking | undefined {
  return match(relaxation)
    .with('lifted', () => rankPairs(instance))
    .with('undirected', () => undefined)
    .exhaustive();
}

export function describeCut(instance: Instance, vertices: readonly number[]): string {
  return setOf(vertices.map((vertex) => instance.describeVertex(vertex)));
}

export function describeTerminal(instance: Instance, terminal: number): string {
  return `terminal ${instance.describeVertex(instance.vertexOf(terminal))} of ${instance.describePlayer(terminal >> 1)}`;
}
