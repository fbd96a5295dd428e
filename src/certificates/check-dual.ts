import { match } from 'ts-pattern';
import { Rational } from '../exact/rational.ts';
import type { Instance } from '../instance/instance.ts';
import { filled } from '../support/lists.ts';
import { usageOfList, usageOfTree } from './dual-usage.ts';
import { describeCut, describeTerminal, rankPairs } from './ranking.ts';
import { type Dual, type Judgement, reject, type Relaxation } from './solutions.ts';

/** Accepts a feasible solution of (D), by constraint (2), or of (LC-D), by constraints (5) and (6). */
export function checkDual(instance: Instance, relaxation: Relaxation, dual: Dual): Judgement {
  const ranking = relaxation === 'lifted' ? rankPairs(instance) : undefined;
  const highestFirst = ranking?.highestFirst ?? instance.players;
  const usage = match(dual)
    .with({ form: 'cuts' }, (list) => usageOfList(instance, list, highestFirst))
    .with({ form: 'tree' }, (tree) => usageOfTree(instance, tree, highestFirst))
    .exhaustive();
  if ('valid' in usage) return usage;

  const exact = (scaled: bigint) => Rational.of(scaled, usage.values.denominator);
  const terminalLoads = filled(2 * instance.pairs.length, 0n);
  let total = 0n;
  for (const [cut, value] of usage.values.values.entries()) {
    if (value === 0n) continue;
    const carries = () => `the set ${describeCut(instance, usage.verticesOf(cut))} carries ${exact(value)}`;
    const [separated, inside] = [usage.separatedTerminal[cut], usage.highestPairInside[cut]];
    if (value < 0n) return reject('negative', `${carries()}, which is negative`);
    if (separated >= 0) terminalLoads[separated] += value;
    else if (!ranking) return reject('non-steiner-cut', `${carries()} but separates no pair`);
    else if (inside < 0) return reject('no-terminal', `${carries()} but holds no terminal`);
    else {
      // A set in N_w counts for both w and its mate.
      terminalLoads[2 * inside] += value;
      terminalLoads[2 * inside + 1] += value;
    }
    total += value;
  }

  for (const [edge, load] of usage.edgeLoads.entries()) {
    const cost = instance.graph.cost(edge);
    if (load * cost.denominator <= cost.numerator * usage.values.denominator) continue;
    return reject(
      'edge-overloaded',
      `${instance.describeEdge(edge)} costs ${cost}, but the cuts that it crosses carry ${exact(load)}, against (${ranking ? 5 : 2})`,
    );
  }
  for (const [terminal, load] of terminalLoads.entries()) {
    const deathTime = ranking?.deathTimes[terminal >> 1];
    if (!deathTime || exact(load).le(deathTime)) continue;
    return reject(
      'terminal-overloaded',
      `${describeTerminal(instance, terminal)} dies at ${deathTime}, but is responsible for ${exact(load)}, against (6)`,
    );
  }
  return { valid: true, value: exact(total) };
}
