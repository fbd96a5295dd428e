import { match } from 'ts-pattern';
import type { Instance } from '../instance/instance.ts';
import { type Amounts, amountsOf, type Column } from './amounts.ts';
import { distancesOfPairs } from './distances.ts';
import { type Usage, usageOfList, usageOfTree } from './dual-usage.ts';
import { byFallingDistance, describeCut, describeTerminal } from './rank-pairs.ts';
import { type Dual, type Judgement, reject, type Rejection, type Relaxation } from './solutions.ts';

/** Accepts a feasible solution of (D), by constraint (2), or of (LC-D), by constraints (5) and (6). */
export function checkDual(instance: Instance, relaxation: Relaxation, dual: Dual): Judgement {
  const amounts = amountsOf(instance, dual.form === 'tree' ? dual.values : dual.cuts.map((cut) => cut.value));
  const distances = match(relaxation)
    .with('lifted', () => distancesOfPairs(instance, amounts))
    .with('undirected', () => undefined)
    .exhaustive();
  const highestFirst = distances ? byFallingDistance(instance, distances, amounts) : instance.players;
  const usage = match(dual)
    .with({ form: 'cuts' }, (list) => usageOfList(instance, list, highestFirst, amounts))
    .with({ form: 'tree' }, (tree) => usageOfTree(instance, tree, highestFirst, amounts))
    .exhaustive();
  if ('valid' in usage) return usage;

  const charged = chargeCuts(instance, usage, amounts, distances !== undefined);
  if ('valid' in charged) return charged;
  return (
    overloadedEdge(instance, usage.edgeLoads, amounts, distances ? 5 : 2) ??
    (distances && overloadedTerminal(instance, charged.terminalLoads, distances, amounts)) ?? {
      valid: true,
      value: amounts.asRational(charged.total),
    }
  );
}

/** Adds each cut's value to the terminals that are responsible for it. */
function chargeCuts<Amount>(
  instance: Instance,
  usage: Usage<Amount>,
  amounts: Amounts<Amount>,
  isLifted: boolean,
): { terminalLoads: Column<Amount>; total: Amount } | Rejection {
  const { values, zero } = amounts;
  const terminalLoads = amounts.zeros(2 * instance.pairs.length);
  const charge = (terminal: number, value: Amount) => {
    terminalLoads[terminal] = amounts.add(terminalLoads[terminal], value);
  };
  const refuse = (clause: string, cut: number, why: string) =>
    reject(
      clause,
      `the set ${describeCut(instance, usage.verticesOf(cut))} carries ${amounts.asRational(values[cut])}${why}`,
    );
  let total = zero;
  for (let cut = 0; cut < values.length; cut++) {
    const value = values[cut];
    if (value === zero) continue;
    if (!amounts.isAtMost(zero, value)) return refuse('negative', cut, ', which is negative');
    total = amounts.add(total, value);
    const separated = usage.separatedTerminal[cut];
    const inside = usage.highestPairInside[cut];
    if (separated >= 0) charge(separated, value);
    else if (isLifted && inside >= 0) {
      // A set in N_w counts for both w and its mate.
      charge(2 * inside, value);
      charge(2 * inside + 1, value);
    } else if (!amounts.isAtMost(value, zero)) {
      return isLifted
        ? refuse('no-terminal', cut, ' but holds no terminal')
        : refuse('non-steiner-cut', cut, ' but separates no pair');
    }
  }
  return { terminalLoads, total };
}

function overloadedEdge<Amount>(
  instance: Instance,
  loads: Column<Amount>,
  amounts: Amounts<Amount>,
  constraint: number,
): Rejection | undefined {
  for (let edge = 0; edge < loads.length; edge++) {
    if (loads[edge] === amounts.zero || amounts.isAtMost(loads[edge], amounts.costs[edge])) continue;
    return reject(
      'edge-overloaded',
      `${instance.describeEdge(edge)} costs ${instance.graph.cost(edge)}, but the cuts that it crosses carry ${amounts.asRational(loads[edge])}, against (${constraint})`,
    );
  }
  return undefined;
}

/** A terminal dies at half the distance to its mate. */
function overloadedTerminal<Amount>(
  instance: Instance,
  loads: Column<Amount>,
  distances: Column<Amount>,
  amounts: Amounts<Amount>,
): Rejection | undefined {
  for (let terminal = 0; terminal < loads.length; terminal++) {
    const load = loads[terminal];
    const distance = distances[terminal >> 1];
    if (load === amounts.zero || amounts.isAtMost(amounts.add(load, load), distance)) continue;
    return reject(
      'terminal-overloaded',
      `${describeTerminal(instance, terminal)} dies at ${amounts.asRational(distance).div(2)}, but is responsible for ${amounts.asRational(load)}, against (6)`,
    );
  }
  return undefined;
}
