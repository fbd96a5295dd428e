import { match } from 'ts-pattern';
import { Rational } from '../exact/rational.ts';
import type { Instance } from '../instance/instance.ts';
import { filled } from '../support/lists.ts';
import { loaded, NO_LOAD, usageOfList, usageOfTree } from './dual-usage.ts';
import { describeCut, describeTerminal, rankingFor } from './ranking.ts';
import { type Dual, type Judgement, reject, type Relaxation } from './solutions.ts';

/** Accepts a feasible solution of (D), by constraint (2), or of (LC-D), by constraints (5) and (6). */
export function checkDual(instance: Instance, relaxation: Relaxation, dual: Dual): Judgement {
  const ranking = rankingFor(instance, relaxation);
  const highestFirst = ranking?.highestFirst ?? instance.players;
  const usage = match(dual)
    .with({ form: 'cuts' }, (list) => usageOfList(instance, list, highestFirst))
    .with({ form: 'tree' }, (tree) => usageOfTree(instance, tree, highestFirst))
    .exhaustive();
  if ('valid' in usage) return usage;

  const terminalLoads = filled(2 * instance.pairs.length, NO_LOAD);
  const charge = (terminal: number, value: Rational) =>
    (terminalLoads[terminal] = loaded(terminalLoads[terminal], value));
  const refuse = (clause: string, cut: number, why: string) =>
    reject(
      clause,
      `the set ${describeCut(instance, usage.verticesOf(cut))} carries ${usage.values[cut]}${why}`,
    );
  for (const [cut, value] of usage.values.entries()) {
    const [separated, inside] = [usage.separatedTerminal[cut], usage.highestPairInside[cut]];
    if (value.isNegative) return refuse('negative', cut, ', which is negative');
    if (separated >= 0) charge(separated, value);
    else if (!ranking) {
      if (value.gt(Rational.ZERO)) return refuse('non-steiner-cut', cut, ' but separates no pair');
    } else if (inside >= 0) {
      // A set in N_w counts for both w and its mate.
      charge(2 * inside, value);
      charge(2 * inside + 1, value);
    } else if (value.gt(Rational.ZERO)) return refuse('no-terminal', cut, ' but holds no terminal');
  }

  const { graph } = instance;
  for (const [edge, load] of usage.edgeLoads.entries()) {
    if (load === NO_LOAD || load.le(graph.cost(edge))) continue;
    return reject(
      'edge-overloaded',
      `${instance.describeEdge(edge)} costs ${graph.cost(edge)}, but the cuts that it crosses carry ${load}, against (${ranking ? 5 : 2})`,
    );
  }
  for (const [terminal, load] of terminalLoads.entries()) {
    const deathTime = ranking?.deathTimes[terminal >> 1];
    if (!deathTime || load === NO_LOAD || load.le(deathTime)) continue;
    return reject(
      'terminal-overloaded',
      `${describeTerminal(instance, terminal)} dies at ${deathTime}, but is responsible for ${load}, against (6)`,
    );
  }
  return { valid: true, value: usage.values.reduce(loaded, NO_LOAD) };
}
