import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { FAULTS } from '../../bench/faults/catalogue.mjs';
import { faultyKls } from '../../bench/faults/faulty-kls.mjs';
import { parseInstance } from '../../src/formats/json-instance.ts';
import { openMethodUnderTest } from '../../src/io/hosting/open-method-under-test.ts';
import { Analysis } from '../../src/law/analysis/analysis.ts';
import { parseExpression } from '../../src/law/analysis/expression.ts';
import { instance, lawNamed, proveLaw, supremumOf } from '../helpers.ts';

// The benchmark imports the build, whose `Rational` is another class.
vi.mock('../../build/api/index.js', () => import('../../src/core/exact/rational.ts'));

async function proveWith(fault, law, scope) {
  const method = { exact: true, run: (own) => faultyKls(own, fault) };
  const subject = await openMethodUnderTest({ method, sameAs: 'kls' }, () => {});
  return proveLaw(lawNamed(law), scope, { subject });
}

test.each(['same-as-reference', 'forest-feasible', 'cost-recovery'])(
  'with no fault, %s is proved',
  async (law) => {
    expect((await proveWith(undefined, law, { vertices: 3, pairs: 2 })).verdict).toBe('proved');
  },
);

const READ_DIGITS = ['single-precision', 'costs-truncated'];

// Only the edges and the pairs of the witness are given; the proof must find the costs.
test.each(FAULTS)('with %s, %s is not proved', async (fault, law, edges, pairs) => {
  const result = await proveWith(fault, law, { graph: instance(edges, pairs).toJSON() });
  expect(result).toMatchObject(
    READ_DIGITS.includes(fault)
      ? { verdict: 'inconclusive', reason: expect.stringContaining('faulty-kls.mjs') }
      : { verdict: 'violated' },
  );
});

const ROWS = readFileSync('test/data/suprema.jsonl', 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

test.each(ROWS)(
  'the supremum of $expression is $supremum (%#)',
  async ({ instance: json, expression, supremum: expected }) => {
    const ones = { ...json, edges: json.edges.map(([u, v]) => [u, v, 1]) };
    const { value, doubt, attained, instance: best } = await supremumOf(expression, parseInstance(ones));
    expect([String(value), doubt, attained]).toEqual([expected, undefined, true]);
    expect(await parseExpression(expression)(new Analysis(best))).toEqual(value);
  },
);
