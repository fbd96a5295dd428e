import { expect, test } from 'vitest';
import { exact, reasonsOf } from '../../../test/notation.ts';
import { LpReader } from '../lp/lp-spec.ts';
import { checkLp } from './check-lp.ts';

const sum = (relation, side) => ({ terms: { x: 1, y: 1 }, [relation]: side });
const covering = { minimize: { x: 2, y: 3 }, subjectTo: [sum('atLeast', 1), sum('atMost', 4)] };
const packing = { maximize: { x: 2, y: 3 }, subjectTo: covering.subjectTo };
const equation = { minimize: { x: 2, y: 3 }, subjectTo: [sum('equals', 1)] };
const empty = { subjectTo: [sum('atLeast', 2), sum('atMost', 1)] };
const open = { maximize: { x: 1, y: -1 }, subjectTo: [{ terms: { x: 1, y: -2 }, atMost: 1 }] };

const PROOFS = [
  [covering, 'optimal', { point: [1, 0], duals: [2, 0] }, '2'],
  [covering, 'optimal', { point: [0, 1], duals: [2, 0] }, 'gap'],
  [covering, 'optimal', { point: [0, 1], duals: [3, 0] }, 'reduced-cost'],
  [covering, 'optimal', { point: [4, 0], duals: [0, 2] }, 'wrong-sign'],
  [covering, 'optimal', { point: [0, 0], duals: [0, 0] }, 'row-violated'],
  [covering, 'optimal', { point: [3, -2], duals: [0, 0] }, 'negative'],
  [covering, 'optimal', { point: [1], duals: [2, 0] }, 'malformed'],
  [covering, 'optimal', { point: [1, 0], duals: [2] }, 'malformed'],
  [{ ...covering, free: ['y'] }, 'optimal', { point: [1, 0], duals: [2, 0] }, 'reduced-cost'],
  [packing, 'optimal', { point: [0, 4], duals: [0, 3] }, '12'],
  [packing, 'optimal', { point: [4, 0], duals: [0, 2] }, 'reduced-cost'],
  [packing, 'optimal', { point: [0, 1], duals: [3, 0] }, 'wrong-sign'],
  [packing, 'optimal', { point: [0, 5], duals: [0, '15/4'] }, 'row-violated'],
  [equation, 'optimal', { point: [1, 0], duals: [2] }, '2'],
  [equation, 'optimal', { point: [2, 0], duals: [2] }, 'row-violated'],
  [equation, 'optimal', { point: [0, 0], duals: [0] }, 'row-violated'],
  [empty, 'infeasible', { multipliers: [1, -1] }, '1'],
  [{ ...empty, maximize: { x: 1 } }, 'infeasible', { multipliers: [1, -1] }, '1'],
  [empty, 'infeasible', { multipliers: [1, -2] }, 'no-contradiction'],
  [empty, 'infeasible', { multipliers: [1, 0] }, 'reduced-cost'],
  [covering, 'infeasible', { multipliers: [-1, 1] }, 'wrong-sign'],
  [open, 'unbounded', { point: [1, 0], ray: [2, 1] }, '1'],
  [open, 'unbounded', { point: [2, 0], ray: [2, 1] }, 'row-violated'],
  [open, 'unbounded', { point: [0, 0], ray: [1, 0] }, 'ray'],
  [open, 'unbounded', { point: [0, 0], ray: [1, 1] }, 'no-gain'],
  [open, 'unbounded', { point: [0, 0], ray: [0, 1] }, 'no-gain'],
  [{ minimize: { x: 1 } }, 'unbounded', { point: [0], ray: [-1] }, 'ray'],
  [{ minimize: { x: 1 }, free: ['x'] }, 'unbounded', { point: [0], ray: [-1] }, '-1'],
  [covering, 'optimal', { point: [-1, 2], duals: [0, 0] }, 'negative'],
];

function judge(spec, status, lists) {
  const proof = Object.entries(lists).map(([key, list]) => [key, exact(list)]);
  return checkLp(new LpReader(spec), { status, ...Object.fromEntries(proof) });
}

test.each(PROOFS)('%#: a proof of %j being %s by %j gives %s', (spec, status, lists, expected) => {
  const judgement = judge(spec, status, lists);
  expect(judgement.valid ? String(judgement.value) : judgement.clause).toBe(expected);
});

test('a rejection names the place and the cause', () => {
  expect(reasonsOf(PROOFS.map((proof) => judge(...proof)))).toMatchInlineSnapshot(`
    [
      "the solution has the value 3, but the duals prove only 2",
      "x has the reduced cost -1",
      "the multiplier 2 of row 1 has the wrong sign",
      "row 0 is violated",
      "y is negative",
      "each variable needs one value",
      "each row needs one multiplier",
      "y has the reduced cost 1",
      "the multiplier 3 of row 0 has the wrong sign",
      "row 1 is violated",
      "the multipliers show only that 0 is at least 0",
      "the multiplier -1 of row 0 has the wrong sign",
      "along the ray, row 0 is violated",
      "along the ray, the objective changes by 0",
      "along the ray, the objective changes by -1",
      "along the ray, x is negative",
      "x is negative",
    ]
  `);
});
