import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../arbitraries/fast-check.ts';
import { instance, samples } from '../../test/helpers.ts';
import { Rational } from '../exact/rational.ts';
import { CutProgramme } from '../lp/cut-rows.ts';
import { kls } from '../moats/moats.ts';
import { range } from '../support/lists.ts';
import { checkDual } from './check-dual.ts';
import { checkForest } from './check-forest.ts';
import { checkPrimal } from './check-primal.ts';

const square = instance('0-1 1-2 2-3 3-0 4-0', '0-2 1-3');
const exact = (values) => values.map((value) => Rational.from(value));
const verdict = (judgement) => (judgement.valid ? String(judgement.value) : judgement.clause);

test.each([
  [[0, 1, 2], '3'],
  [[0, 1, 2, 4], '4'],
  [[0, 1, 5], 'unknown-edge'],
  [[0, 1, 0.5], 'unknown-edge'],
  [[0, 1, 2, 2], 'repeated-edge'],
  [[0, 1, 2, 3], 'cycle'],
  [[0, 1], 'pair-apart'],
])('the forest %j: %s', (forest, expected) => expect(verdict(checkForest(square, forest))).toBe(expected));

describe('duals', () => {
  const cuts = (...entries) => ({
    form: 'cuts',
    cuts: entries.map(([vertices, value]) => ({ vertices, value: Rational.from(value) })),
  });
  const all = [0, 1, 2, 3, 4];

  test.each([
    [
      'undirected',
      [
        [[1], 1],
        [[3], 1],
      ],
      '2',
    ],
    [
      'undirected',
      [
        [[1], 1],
        [[2], '1/1000000'],
      ],
      'edge-overloaded',
    ],
    ['undirected', [[all, 1]], 'non-steiner-cut'],
    ['undirected', [[[1], -1]], 'negative'],
    ['undirected', [[[9], 1]], 'malformed'],
    ['lifted', [[all, 1]], '1'],
    ['lifted', [[all, '1.001']], 'terminal-overloaded'],
    [
      'lifted',
      [
        [all, 1],
        [[3], '1/2'],
      ],
      'terminal-overloaded',
    ],
    [
      'lifted',
      [
        [all, 1],
        [[2], '1/2'],
      ],
      '3/2',
    ],
    ['lifted', [[[4], 1]], 'no-terminal'],
  ])('%s %j: %s', (relaxation, entries, expected) =>
    expect(verdict(checkDual(square, relaxation, cuts(...entries)))).toBe(expected),
  );

  test.each([[[-1]], [[1, -1, -1, -1, -1]], [[5, 5, -1, -1, -1, 5]], [[7, -1, -1, -1, -1]]])(
    'the merge tree %j is malformed',
    (parents) => {
      const dual = { form: 'tree', parents, values: parents.map(() => Rational.ZERO) };
      expect(verdict(checkDual(square, 'lifted', dual))).toBe('malformed');
    },
  );

  test('a damaged merge tree is judged as the list of its sets would be', () => {
    const random = seededRandom(1);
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
});

describe('primals', () => {
  const [q, h] = ['1/4', '1/2'];

  test.each([
    ['lifted', [q, q, q, q, 0], [h, h, h, h], '3'],
    ['lifted', [q, q, q, q, 0], [h, q, h, h], 'steiner-cut'],
    ['lifted', [1, 1, 1, 1, 0], [0, 0, 0, 0], 'non-steiner-cut'],
    ['lifted', [1, 1, 1, 1, -1], [h, h, h, h], 'negative'],
    ['lifted', [1, 1, 1, 1, 1], [], 'malformed'],
    ['undirected', [h, h, h, h, 0], [], '2'],
    ['undirected', [h, h, h, '0.499', 0], [], 'steiner-cut'],
  ])('%s %j %j: %s', (relaxation, edges, terminals, expected) => {
    expect(
      verdict(checkPrimal(square, relaxation, { edges: exact(edges), terminals: exact(terminals) })),
    ).toBe(expected);
  });

  test('minimum cuts decide as the list of all cuts does', () => {
    const random = seededRandom(1);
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
});
