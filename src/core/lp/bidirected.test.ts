import * as fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { anyInstance } from '../../../arbitraries/generate/instances.ts';
import { instance, ROOT } from '../../../test/helpers.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { checkBidirectedDual, checkBidirectedPrimal } from '../certificates/check-bidirected.ts';
import * as small from '../exact/integer-simplex.ts';
import { bidirectedSpec } from '../reference/textbook-bidirected.ts';
import { Deadline } from '../support/deadline.ts';
import { range, subsetsOf } from '../support/lists.ts';
import { solveBidirected } from './bidirected.ts';
import { FloatSolver } from './highs.ts';
import { solveLp } from './solve-lp.ts';

afterEach(() => void vi.restoreAllMocks());

async function checkedValue(sample) {
  const { value, primal, dual } = await solveBidirected(sample);
  expect(checkBidirectedPrimal(sample, primal)).toEqual({ valid: true, value });
  expect(checkBidirectedDual(sample, dual)).toEqual({ valid: true, value });
  return String(value);
}

test.each(['integer pivots', 'HiGHS'])('%s give the reference values', async (method) => {
  if (method === 'HiGHS') vi.spyOn(small, 'solveSmall').mockReturnValue(undefined);
  const lines = readFileSync(join(ROOT, 'test/data/beyond.jsonl'), 'utf8').trim().split('\n');
  expect(lines).toHaveLength(80);
  for (const line of lines) {
    const row = JSON.parse(line);
    expect(await checkedValue(parseInstance(row.instance)), line).toBe(row.bidirectedCut);
  }
});

const each = (count, words) => range(count).map(words).join(' ');

const goemans = (k) => [
  [
    each(k, (i) => `r-b${i}:2 a${i}-b${i}:2`),
    ...[...subsetsOf(k, 2)].map(
      ([i, j], at) => `a${i}-c${at}:2 a${j}-c${at}:2 b${i}-d${at} b${j}-d${at} c${at}-d${at}`,
    ),
  ].join(' '),
  each(k, (i) => `r-a${i}`),
];

const threeHalves = (q) => [
  each(q, (i) => each(q, (j) => `s${i}-v${j} t${i}-v${j}`)),
  `${each(q, (i) => `s${i}-t${i}`)} ${each(q - 1, (i) => `v${i}-v${i + 1}`)}`,
];

const skutella = [
  each(
    7,
    (j) => `r-b${j} ${each(7, (i) => ([1, 2, 4, 7].includes((i + 1) & (j + 1)) ? `a${i}-b${j}` : ''))}`,
  ),
  each(7, (i) => `r-a${i}`),
];

const twoFans = 'a-0 a-1 a-2 a-3 b-0 b-1 b-2 b-3 b-4 b-5 c-4 c-5';

test.each([
  ['Goemans(2)', '15/2', ...goemans(2)],
  ['Goemans(3)', '11', ...goemans(3)],
  ['Skutella', '35/4', ...skutella],
  ['ThreeHalves(2)', '4', ...threeHalves(2)],
  ['ThreeHalves(3)', '6', ...threeHalves(3)],
  ['the smallest tree instance with a gap', '9/2', 'r-a r-b r-c x-a x-b y-b y-c z-a z-c', 'x-r y-r z-r'],
  ['the square', '8/3', '0-1 1-2 2-3 0-3', '0-2 1-3'],
  ['a group paired through b', '20/3', twoFans, 'a-b b-c 0-1 2-3 4-5'],
  ['the same group paired through a', '7', twoFans, 'a-b a-c 0-1 2-3 4-5'],
  ['no pairs', '0', 'a-b', ''],
  ['loops, repeats and separate parts', '5', 'a-a a-b:3 a-b:2 c-d:3', 'a-b b-a e-e c-d a-a'],
])('%s has the value %s', async (_, value, edges, pairs) => {
  expect(await checkedValue(instance(edges, pairs))).toBe(value);
});

test('few roots give the value of the written-out programme, where every vertex is one', async () => {
  const crossing = fc.array(fc.integer({ min: 3, max: 5 }), { minLength: 6, maxLength: 6 }).map((costs) =>
    instance(
      each(6, (i) => `${i}-${(i + 1) % 6}:${costs[i]}`),
      '0-3 1-4 2-5',
    ),
  );
  const instances = fc.oneof(crossing, { weight: 7, arbitrary: anyInstance({ vertices: 5, pairs: 4 }) });
  await fc.assert(
    fc.asyncProperty(instances, async (sample) => {
      expect(await checkedValue(sample)).toBe(String((await solveLp(bidirectedSpec(sample))).value));
    }),
    { seed: 1, numRuns: 80 },
  );
});

test('both checkers accept its solutions on generated instances of full size', async () => {
  await fc.assert(
    fc.asyncProperty(anyInstance(), async (sample) => {
      await checkedValue(sample);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('at the deadline there are proved bounds, which the rounds so far have raised', async () => {
  const sample = instance(...goemans(3));
  const boundsBy = (deadline) => solveBidirected(sample, deadline).catch((thrown) => thrown);
  const atOnce = await boundsBy(new Deadline(0));
  expect([atOnce.lower.le(8), atOnce.upper.ge(12), atOnce.moreTimeHelps]).toEqual([true, true, true]);

  const deadline = new Deadline(Infinity);
  vi.spyOn(small, 'solveSmall').mockReturnValue(undefined);
  vi.spyOn(FloatSolver.prototype, 'basis').mockImplementation(() => {
    deadline.at = 0;
    return { rows: [], columns: [] };
  });
  const { lower } = await boundsBy(deadline);
  expect([lower.gt(10), lower.le(11)]).toEqual([true, true]);
});
