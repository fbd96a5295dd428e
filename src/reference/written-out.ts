import type { Relaxation } from '../certificates/solutions.ts';
import type { Row } from '../exact/programme.ts';
import { overCommonDenominator, type Rational } from '../exact/rational.ts';
import { EMPTY_BASIS, solveExactly } from '../exact/simplex.ts';
import type { Instance } from '../instance/instance.ts';
import { range } from '../support/lists.ts';
import { textbookDeathTimes } from './textbook-moats.ts';

/** (LP) or (LC-P) as the paper states it, with a row for every cut, solved with no floating point at all. */
export function writtenOutOptimum(instance: Instance, relaxation: Relaxation): Rational {
  const { graph, pairs } = instance;
  const deathTimes = textbookDeathTimes(instance);
  const ranked = instance.players.toSorted((a, b) => deathTimes[a].compare(deathTimes[b]));
  const edges = range(graph.edgeCount);

  const rows = range(2 ** graph.vertexCount).flatMap((set): Row[] => {
    const has = (vertex: number) => ((set >> vertex) & 1) === 1;
    const separated = ranked.findLast((pair) => has(pairs[pair][0]) !== has(pairs[pair][1]));
    const pair = separated ?? ranked.findLast((inside) => has(pairs[inside][0]));
    if (pair === undefined || (separated === undefined && relaxation === 'undirected')) return [];
    const terminals =
      relaxation === 'lifted' ? [2 * pair, 2 * pair + 1].filter((w) => has(instance.vertexOf(w))) : [];
    const crossing = edges.filter((edge) => has(graph.endsOf(edge)[0]) !== has(graph.endsOf(edge)[1]));
    const columns = [...crossing, ...terminals.map((terminal) => graph.edgeCount + terminal)];
    return [{ columns, coefficients: columns.map(() => 1n), demand: 1n }];
  });
  const costs = overCommonDenominator([
    ...edges.map((edge) => graph.cost(edge)),
    ...deathTimes.flatMap((time) => [time, time]),
  ]);
  return solveExactly({ costs: costs.values, rows }, EMPTY_BASIS).value.div(costs.denominator);
}
