import type { Rational } from '../exact/rational.ts';
import type { Instance } from '../instance/instance.ts';
import { setOf } from '../support/text.ts';
import { distancesOfPairs } from './distances.ts';

// A checker trusts nothing, so it finds death times and ranks here, with none of the solvers' code.

export interface Ranking {
  readonly deathTimes: readonly Rational[];
  /** The pairs, from the highest rank down. */
  readonly highestFirst: readonly number[];
}

export function rankPairs(instance: Instance): Ranking {
  const deathTimes = distancesOfPairs(instance).map((distance) => distance.div(2));
  // Of two pairs that die together, the later ranks higher.
  const outranks = (a: number, b: number) => deathTimes[b][a > b ? 'le' : 'lt'](deathTimes[a]);
  return { deathTimes, highestFirst: instance.players.toSorted((a, b) => (outranks(a, b) ? -1 : 1)) };
}

export function describeCut(instance: Instance, vertices: readonly number[]): string {
  return setOf(vertices.map((vertex) => instance.describeVertex(vertex)));
}

export function describeTerminal(instance: Instance, terminal: number): string {
  return `terminal ${instance.describeVertex(instance.vertexOf(terminal))} of ${instance.describePlayer(terminal >> 1)}`;
}
