import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { solveLp } from '../../../api/index.ts';
import { instance } from '../../../test/helpers.ts';
import { Rational } from '../../core/exact/rational.ts';
import { Deadline } from '../../core/support/deadline.ts';
import { Random } from '../../core/support/random.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { DEFAULT_OPTIONS } from '../../law/analysis/analysis.ts';
import { expressionOf, parseExpression } from '../../law/analysis/expression.ts';
import { isInside } from '../../law/local-search/space.ts';
import { Evaluator } from './evaluator.ts';
import { polish } from './polish.ts';

const evaluatorOf = (given) =>
  new Evaluator(
    typeof given === 'string' ? parseExpression(given) : expressionOf(given),
    '',
    DEFAULT_OPTIONS,
    Deadline.never,
  );
const costsOf = ({ draft }) => draft.edges.map((edge) => edge[2]);

async function polished(expression, start, { space = { domain: [] }, neighbours = 4 } = {}) {
  const evaluator = evaluatorOf(expression);
  const found = { instance: start, value: await evaluator.valueOf(start) };
  return polish(found, { evaluator, space, neighbours, random: Random.seeded(1), goOn: async () => true });
}

describe('polishing', () => {
  test.each([
    ['optimum/bidirectedCut', 'a-b:31 b-c:29 c-d:30 a-d:33 a-c:40', '6/5'],
    ['optimum/undirectedCut', 'a-b:31 b-c:29 c-d:30 a-d:33', '3/2'],
    ['liftedCut/undirectedCut', 'a-b:31 b-c:29 c-d:30 a-d:33', '3/2'],
  ])('turns noise in %s into its peak, on small whole costs', async (expression, edges, peak) => {
    const found = await polished(expression, instance(edges, 'a-c b-d'));
    expect([String(found.value), found.limit]).toEqual([peak, undefined]);
    expect(costsOf(found.instance).filter((cost) => !cost.isInteger || cost.gt(4))).toEqual([]);
  });

  test('never passes a known supremum, and reaches more of them by way of neighbouring cells', async () => {
    const reached = [0, 0];
    for (const line of readFileSync('test/data/suprema.jsonl', 'utf8').trim().split('\n')) {
      const row = JSON.parse(line);
      const edges = row.instance.edges.map(([u, v], edge) => [u, v, 3 + ((5 * edge) % 7)]);
      for (const [place, neighbours] of [0, 4].entries()) {
        const { value, limit = value } = await polished(
          row.expression,
          parseInstance({ ...row.instance, edges }),
          { neighbours },
        );
        expect(limit.le(row.supremum), line).toBe(true);
        reached[place] += Number(limit.eq(row.supremum));
      }
    }
    expect(reached[1]).toBeGreaterThan(Math.max(reached[0], 23));
  });

  test('tells a limit from a value that is attained', async () => {
    // The earlier pair pays on a tie, so the later one's share can only come near its half.
    const start = instance('a-b:9 c-d:4', 'a-b c-d');
    const laterIf = (test) => {
      const over = async (analysis, lift) => {
        const [first, second] = costsOf(analysis.instance);
        return lift(second[test](first) ? second : Rational.ZERO).div(lift(first.add(second)));
      };
      const expression = Object.assign((analysis) => over(analysis, (value) => value), { over });
      const evaluator = new Evaluator(expression, '', DEFAULT_OPTIONS, Deadline.never);
      const polishing = {
        evaluator,
        space: { domain: [] },
        neighbours: 4,
        random: Random.seeded(1),
        goOn: async () => true,
      };
      return polish({ instance: start, value: Rational.of(4, 13) }, polishing);
    };
    const open = await laterIf('lt');
    const closed = await laterIf('le');
    expect([open.value, open.limit].map(String)).toEqual(['100/201', '1/2']);
    expect([String(closed.value), closed.limit]).toEqual(['1/2', undefined]);
  });

  test('keeps to the largest cost, and to positive costs', async () => {
    const space = { domain: ['positive-costs'], maxCost: Rational.of(5) };
    const difference = await polished('optimum-undirectedCut', instance('a-b:3 b-c:2 a-c:2', 'a-b a-c'), {
      space,
    });
    expect(String(difference.value)).toBe('5/2');
    const ratio = await polished('optimum/akrDual', instance('a-b:3 b-c:2 c-d:2', 'a-d a-c'), { space });
    expect([String(ratio.limit ?? ratio.value), isInside(ratio.instance, space)]).toEqual(['4/3', true]);
  });

  test('leaves an expression alone that reads the digits of a cost', async () => {
    const digits = async (analysis) => Rational.of((await analysis.optimum()).numerator % 7n);
    expect(await polished(digits, instance('a-b:3', 'a-b'))).toBeUndefined();
  });
});

test.each([
  ['a built-in programme', 'undirectedCut'],
  [
    'a user’s own',
    async ({ players }) =>
      (await solveLp({ minimize: { x: 1 }, subjectTo: [{ terms: { x: players.length }, atLeast: 1 }] }))
        .value,
  ],
])('the fractionality of %s is measured', async (_, expression) => {
  const on = async (pairs) =>
    (await evaluatorOf(expression).measure(instance('a-b b-c a-c', pairs))).fractionality;
  expect([await on('a-b'), await on('a-b a-c')]).toEqual([0, 1]);
});
