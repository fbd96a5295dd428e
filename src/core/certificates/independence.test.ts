import { afterEach, expect, test, vi } from 'vitest';
import { instance } from '../../../test/helpers.ts';
import { solve } from '../../law/analysis/solve.ts';
import { Rational } from '../exact/rational.ts';
import { Graph } from '../graph/graph.ts';
import { weightsOf } from '../graph/weights.ts';
import { akr, kls } from '../moats/moats.ts';
import { SmallOptima } from '../optimum/small-optima.ts';
import { audit } from './audit-certificate.ts';

afterEach(() => void vi.restoreAllMocks());

test('with the scaling of the costs broken, the audit does not prove 2 ≤ opt ≤ 2 where opt is 5/6', () => {
  vi.spyOn(Graph.prototype, 'weights', 'get').mockReturnValue(weightsOf([Rational.ONE, Rational.ONE]));
  const path = instance('a-b:1/2 b-c:1/3', 'a-c');
  const { total, forest, dual } = kls(path);
  expect(String(total)).toBe('2');
  const claims = { lower: total, upper: total };
  expect(
    audit({ instance: path, claims, forest, klsDual: dual, akrDual: akr(path).dual, programmes: [] }),
  ).toEqual([
    'klsDual: edge 0 = a-b costs 1/2, but the cuts that it crosses carry 1, against (5)',
    'akrDual: edge 0 = a-b costs 1/2, but the cuts that it crosses carry 1, against (2)',
  ]);
});

test('a feasible forest that the search takes for the best is not certified as the optimum', async () => {
  vi.spyOn(SmallOptima.prototype, 'optimum').mockReturnValue({ value: Rational.of(2), forest: [0, 1] });
  const { findings } = await solve(instance('a-b b-c a-c', 'a-c'), { only: ['optimum'] });
  expect(findings).toEqual({ optimum: { doubt: expect.stringContaining('the cheapest forest costs 1') } });
});
