import { expect, test } from 'vitest';
import { samples } from '../../../test/helpers.ts';
import { exact } from '../../../test/notation.ts';
import { Rational } from '../exact/rational.ts';
import { Instance } from '../instance/instance.ts';
import { CutProgramme } from '../lp/cut-rows.ts';
import { kls } from '../moats/moats.ts';
import { filled, range } from '../support/lists.ts';
import { Random } from '../support/random.ts';
import { MOST_EDGES_OF_SMALL } from './amounts.ts';
import { checkDual } from './check-dual.ts';
import { checkForest } from './check-forest.ts';
import { checkPrimal } from './check-primal.ts';

const q = '1/4';
const h = '1/2';

test('a damaged merge tree is judged as the list of its sets would be', () => {
  const random = Random.seeded(1);
  const seen = new Set();
  for (const sample of samples(400)) {
    const { parents, values } = kls(sample).dual;
    const node = random.below(values.length);
    const changed = values.with(node, random.pick(values).mul(random.pick([0, 1, 2])));
    const isBelow = (vertex, top) => vertex === top || (vertex >= 0 && isBelow(parents[vertex], top));
    const listed = changed.map((value, top) => ({
      value,
      vertices: range(sample.graph.vertexCount).filter((v) => isBelow(v, top)),
    }));
    for (const relaxation of ['lifted', 'undirected']) {
      const judgement = checkDual(sample, relaxation, { form: 'tree', parents, values: changed });
      expect(judgement).toEqual(checkDual(sample, relaxation, { form: 'cuts', cuts: listed }));
      seen.add(judgement.clause);
    }
  }
  expect(seen.size).toBe(5);
});

test.each([1n, 2n ** 49n + 1n, 10n ** 30n + 1n])(
  'with costs times %s, a large instance is judged as a small one',
  (unit) => {
    const random = Random.seeded(1);
    const seen = new Set();
    for (const sample of samples(150).filter(({ graph }) => graph.edgeCount > 0)) {
      const { pairs } = sample.draft;
      const edges = sample.draft.edges.map(([u, v, cost]) => [u, v, cost.mul(unit)]);
      const loops = filled(MOST_EDGES_OF_SMALL, [edges[0][0], edges[0][0], Rational.ZERO]);
      const small = Instance.from({ edges, pairs });
      const large = Instance.from({ edges: [...edges, ...loops], pairs });
      const { dual, forest } = kls(small);
      const node = random.below(dual.values.length);
      const damaged = {
        ...dual,
        values: dual.values.with(node, dual.values[node].add(random.pick([0, 1, '1/7', '-1/7']))),
      };
      for (const relaxation of ['lifted', 'undirected']) {
        const judgement = checkDual(large, relaxation, damaged);
        expect(judgement).toEqual(checkDual(small, relaxation, damaged));
        seen.add(judgement.clause);
      }
      expect(checkForest(large, forest)).toEqual({ valid: true, value: small.graph.costOf(forest) });
    }
    expect(seen.size).toBe(6);
  },
);

test('minimum cuts decide as the list of all cuts does', () => {
  const random = Random.seeded(1);
  const verdicts = samples(400, { vertices: 7 }).map((sample) => {
    const { vertexCount, edgeCount } = sample.graph;
    const programme = new CutProgramme(sample, 'lifted');
    const x = exact(programme.costs.map(() => random.pick([0, q, h, h, h, 1, 1])));
    const feasible = range(2 ** vertexCount).every((set) => {
      const row = programme.rowOf(range(vertexCount).map((vertex) => (set >> vertex) & 1));
      return (
        !row || Rational.sum(row.columns.map((column, term) => x[column].mul(row.coefficients[term]))).ge(1)
      );
    });
    const primal = {
      edges: x.slice(0, edgeCount),
      terminals: x.slice(edgeCount).flatMap((value) => [value, value]),
    };
    expect(checkPrimal(sample, 'lifted', primal).valid).toBe(feasible);
    return feasible;
  });
  expect(new Set(verdicts).size).toBe(2);
});
