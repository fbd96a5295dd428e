import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { instance, supremumOf, texts } from '../../../test/helpers.ts';
import { holdsAt } from '../../core/certificates/check-cover.ts';
import { Rational } from '../../core/exact/rational.ts';
import { Analysis, DEFAULT_OPTIONS } from '../../law/analysis/analysis.ts';
import { cover, cutCell } from './cover.ts';
import { caseAt, goalsOn, NO_INPUTS, regionOf, symbolicCase, tracedOptions } from './goal-on-graph.ts';
import { negation, Region } from './region.ts';
import { TracedRun } from './traced-run.ts';
import { Traced } from './traced.ts';
import { dot, vectorOf } from './vector.ts';

const wide = (vector) => vector.map(BigInt);
const contains = (guards, point) =>
  guards.every(({ terms, strict }) => holdsAt({ terms: wide(terms), strict }, wide(point)));

test('a region implies only guards that hold at its points, and has a point on each side of any other', () => {
  const entry = fc.oneof(fc.bigInt(-2n, 2n), fc.constantFrom(0n, 0n, 10n ** 15n + 1n, -(10n ** 20n)));
  const guard = fc.record({
    terms: fc.array(entry, { minLength: 5, maxLength: 5 }).map(vectorOf),
    strict: fc.boolean(),
  });
  const point = fc.tuple(fc.integer({ min: 1, max: 2 }), fc.nat(2), fc.nat(2), fc.nat(2), fc.nat(2));
  fc.assert(
    fc.property(fc.array(guard, { maxLength: 40, size: 'max' }), point, (guards, inside) => {
      let region = Region.whole(4);
      const kept = [];
      for (const drawn of guards) {
        const met = contains([drawn], inside) ? drawn : negation(drawn);
        expect(region.implies(negation(met))).toBe(false);
        if (!region.implies(met)) {
          const [holds, fails] = region.split(met);
          expect(fails.point[0] > 0 && contains([...kept, negation(met)], fails.point)).toBe(true);
          region = holds;
        }
        kept.push(met);
        expect(region.point[0] > 0 && contains(kept, region.point)).toBe(true);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('every point, ties and zeros too, lies in a cell whose forms give the fast engine’s values', async () => {
  const [goal] = goalsOn(instance('a-b b-c c-d d-a a-c', 'a-c b-d'), 'one', { domain: [] }, () => [
    NO_INPUTS,
  ]);
  const valuesOf = async (analysis) => [
    ...analysis.kls.shares,
    ...analysis.akr.shares,
    await analysis.forestCost(),
    await analysis.optimum(),
    await analysis.undirectedCut(),
    await analysis.liftedCut(),
  ];
  const cells = [];
  const regionGuards = new Map();
  await cover(regionOf(goal), async (piece) => {
    const run = new TracedRun(piece.point, false);
    const forms = await run.during(async () =>
      (await valuesOf(symbolicCase(goal, run, tracedOptions(DEFAULT_OPTIONS)).analysis)).map((value) =>
        Traced.of(value, run).settle(),
      ),
    );
    expect(run.escaped).toBeUndefined();
    const { guards, rest } = cutCell(piece, run.guards);
    const own = regionGuards.get(piece) ?? [];
    rest.forEach((other, place) =>
      regionGuards.set(other, [...own, ...guards.slice(0, place), negation(guards[place])]),
    );
    cells.push({ guards: [...own, ...guards], forms });
    return rest;
  });
  const points = fc.tuple(
    fc.integer({ min: 1, max: 3 }),
    ...Array.from({ length: 5 }, () => fc.oneof(fc.nat(2), fc.nat(6))),
  );
  await fc.assert(
    fc.asyncProperty(points, async (point) => {
      const around = cells.filter(({ guards }) => contains(guards, point));
      expect(around).toHaveLength(1);
      const values = around[0].forms.map(({ terms, scale }) =>
        Rational.of(dot(terms, point), scale * point[0]),
      );
      expect(texts(values)).toEqual(texts(await valuesOf(new Analysis(caseAt(goal, point).instance))));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  ['optimum/(optimum+1)', '1', false],
  ['optimum', 'infinity', false],
  ['1/optimum', 'infinity', false],
  ['3-optimum', '3', true],
  ['min(optimum, 5)-totalShare/4', '65/16', true],
  ['optimum/liftedCut+totalShare/liftedCut', '7/3', true],
  ['optimum/(0-totalShare)', '-1', true],
])('on a triangle, %s has the supremum %s', async (expression, expected, isAttained) => {
  const { value, attained } = await supremumOf(expression, instance('a-b b-c a-c', 'a-b a-c'));
  expect([String(value), attained]).toEqual([expected, isAttained]);
});

test('an expression that is no ratio of forms is refused', () =>
  expect(supremumOf('optimum*totalShare', instance('a-b', 'a-b'))).rejects.toThrow(
    /one ratio of linear forms.*multiplied/,
  ));
