import type { ListedDual, Primal, Relaxation } from '../certificates/solutions.ts';
import { Rational, untraced } from '../exact/rational.ts';
import type { Instance } from '../instance/instance.ts';
import type { RelaxationOptimum } from '../lp/relaxations.ts';
import { NotApplicable } from '../support/errors.ts';
import { filled, groupBy, membersOf, range } from '../support/lists.ts';
import { asMinimum, confirmNonNegative } from './least.ts';
import { forShapeOf } from './paths.ts';
import { textbookDeathTimes } from './textbook-moats.ts';
import { Dictionary } from './textbook-simplex.ts';

const MOST_VERTICES = 12;

/** Where the simplex method starts. A proof keeps the last dictionary under each key, and records the basis. */
export type Solver = (
  key: object | string,
  fresh: () => Dictionary,
  solve: (dictionary: Dictionary) => void,
) => Dictionary;

const solveAfresh: Solver = (_, fresh, solve) => {
  const dictionary = fresh();
  solve(dictionary);
  return dictionary;
};

/**
 * A row for every cut: constraint (1), or (7) and (8). Complements map S_w onto S_w̄, so some optimum has
 * x_w = x_w̄. One column stands for both, and a cut and its complement share a row.
 */
function rowsOf({ graph, pairs }: Instance, ranked: readonly number[], lifted: boolean) {
  const rows = range(2 ** graph.vertexCount).flatMap((set) => {
    const has = (vertex: number) => (set >> vertex) & 1;
    const separated = ranked.findLast((pair) => has(pairs[pair][0]) !== has(pairs[pair][1]));
    const pair = separated ?? ranked.findLast((inside) => lifted && has(pairs[inside][0]));
    if (pair === undefined) return [];
    const crossing = range(graph.edgeCount).map(
      (edge) => has(graph.endsOf(edge)[0]) ^ has(graph.endsOf(edge)[1]),
    );
    const own = lifted ? pairs.map(([s, t], other) => (other === pair ? has(s) + has(t) : 0)) : [];
    return [{ set, coefficients: [...crossing, ...own] }];
  });
  return [...groupBy(rows, ({ coefficients }) => coefficients.join()).values()].map((alike) => ({
    sets: alike.map(({ set }) => set),
    coefficients: alike[0].coefficients.map((value) => Rational.of(value)),
  }));
}

/** (LP) or (LC-P) as the paper states it, with every cut written out and no floating point at all. */
export function textbookRelaxation(
  instance: Instance,
  relaxation: Relaxation,
  solver = solveAfresh,
): RelaxationOptimum {
  const { graph, pairs, players } = instance;
  if (graph.vertexCount > MOST_VERTICES)
    throw new NotApplicable(`the textbook programmes take ${MOST_VERTICES} vertices`);
  const lifted = relaxation === 'lifted';
  const deathTimes = lifted ? textbookDeathTimes(instance) : [];
  const isBelow = (a: number, b: number) => deathTimes[a][a < b ? 'le' : 'lt'](deathTimes[b]);
  const ranked = lifted ? players.toSorted((a, b) => (isBelow(a, b) ? -1 : 1)) : players;
  const rows = forShapeOf(graph, `${relaxation} ${pairs.join(';')} ${ranked.join()}`, () =>
    rowsOf(instance, ranked, lifted),
  );
  const costs = [...graph.listCosts(), ...deathTimes.map((time) => time.add(time))];
  const demands = filled(rows.length, Rational.ONE);

  const matrix = () => rows.map(({ coefficients }) => coefficients);
  const fresh = () => new Dictionary(matrix(), costs.length);
  const dictionary = solver(rows, fresh, (start) => start.solve(costs.map(untraced), demands));
  const x = dictionary.point(demands);
  const reduced = dictionary.reducedCosts(costs);
  const nonbasic = [...dictionary.nonbasic];
  const confirmOptimal = () => confirmNonNegative(reduced);
  return {
    value: asMinimum(Rational.sum(costs.map((cost, column) => cost.mul(x[column]))), costs, confirmOptimal),
    get primal(): Primal {
      confirmOptimal();
      return {
        edges: x.slice(0, graph.edgeCount),
        terminals: x.slice(graph.edgeCount).flatMap((value) => [value, value]),
      };
    },
    get dual(): ListedDual {
      confirmOptimal();
      const cuts = nonbasic.flatMap((variable, column) => {
        const sets = rows[variable - costs.length]?.sets ?? [];
        return sets.map((set) => ({ vertices: membersOf(set), value: reduced[column].div(sets.length) }));
      });
      return { form: 'cuts', cuts };
    },
  };
}
