import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { LpReader } from '../../core/lp/lp-spec.ts';
import { solveLp } from '../../core/lp/solve-lp.ts';
import { tracedSolveLp } from './traced-lp.ts';
import { TracedRun } from './traced-run.ts';

const small = fc.integer({ min: -1, max: 2 });
const three = fc.tuple(small, small, small);
const programmes = fc.record({
  costs: three,
  free: fc.subarray(['0', '1', '2'], { maxLength: 1 }),
  rows: fc.array(fc.tuple(three, fc.constantFrom('atLeast', 'equals'), small), {
    minLength: 1,
    maxLength: 3,
  }),
});

const byPlace = (list) => Object.fromEntries(list.entries());

/** Whether a variable has one value on all feasible points. */
async function isFixed(name, feasible) {
  const least = await solveLp({ ...feasible, minimize: { [name]: 1 } });
  const most = await solveLp({ ...feasible, maximize: { [name]: 1 } });
  return least.status === 'optimal' && most.status === 'optimal' && least.value.eq(most.value);
}

async function escapes(spec, read) {
  const run = new TracedRun([1], true);
  await run.during(async () => read(await tracedSolveLp(run, new LpReader(spec))));
  return run.escaped !== undefined;
}

test('an entry may be read under a proof exactly if all optimal solutions share it', async () => {
  const seen = new Set();
  for (const { costs, free, rows } of fc.sample(programmes, { seed: 1, numRuns: 80 })) {
    const subjectTo = rows.map(([terms, relation, side]) => ({ terms: byPlace(terms), [relation]: side }));
    const spec = { minimize: byPlace(costs), subjectTo, free };
    const { status, value } = await solveLp(spec);
    if (status !== 'optimal') continue;
    const points = { free, subjectTo: [...subjectTo, { terms: byPlace(costs), equals: value }] };
    const duals = {
      free: rows.flatMap(([, relation], row) => (relation === 'equals' ? [String(row)] : [])),
      subjectTo: [
        ...costs.map((cost, column) => ({
          terms: byPlace(rows.map(([terms]) => terms[column])),
          [free.includes(String(column)) ? 'equals' : 'atMost']: cost,
        })),
        { terms: byPlace(rows.map(([, , side]) => side)), equals: value },
      ],
    };
    for (const [part, optimal] of Object.entries({ solution: points, duals })) {
      const fixed = await isFixed(0, optimal);
      expect(await escapes(spec, (result) => result[part][0]), JSON.stringify([part, spec])).toBe(!fixed);
      seen.add(`${part} ${fixed}`);
    }
  }
  expect(seen.size).toBe(4);
});
