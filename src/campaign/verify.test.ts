import { expect, test } from 'vitest';
import { lawOnInstances } from '../../properties/law-builders.ts';
import { lawNamed, sizeOf, verifyLaw } from '../../test/helpers.ts';
import { ALGORITHMS } from '../analysis/algorithms.ts';
import { fails, HOLDS } from '../law/outcome.ts';
import { assume, Inconclusive } from '../support/errors.ts';

const law = (more) =>
  lawOnInstances({
    id: 'trial',
    statement: '',
    source: '',
    status: 'theorem',
    scope: 'paper',
    runs: 100,
    check: () => HOLDS,
    ...more,
  });

test('a run reports what it covered', async () => {
  const { verdict, runs, coverage } = await verifyLaw(law({}));
  expect([verdict, runs]).toEqual(['held', 100]);
  expect(coverage['zero costs']).toBeGreaterThan(0);
});

test.each([
  ['a required kind is too rare', { requires: { unicorns: 0.1 } }, /"unicorns" came up in 0 of 100 runs/],
  [
    'nearly every case is discarded',
    { check: () => assume(false, 'never') },
    /only 0 of 100 runs could be judged: never/,
  ],
  ['a false claim survives', { status: 'false' }, /did not refute/],
  ['the check of a false claim crashes', { status: 'false', check: () => JSON.parse('') }, /the check threw/],
])('it is inconclusive when %s', async (_, definition, reason) => {
  expect(await verifyLaw(law(definition))).toMatchObject({
    verdict: 'inconclusive',
    reason: expect.stringMatching(reason),
  });
});

test('a value that cannot be certified is neither held nor violated', async () => {
  const algorithms = { ...ALGORITHMS, solveRelaxation: () => Promise.reject(new Inconclusive('no proof')) };
  expect((await verifyLaw(lawNamed('bound-chain'), { algorithms }, { runs: 5 })).verdict).toBe(
    'inconclusive',
  );
});

test('shrinking keeps the kind of violation', async () => {
  let found = false;
  const check = ({ instance: { size } }) => {
    if (size.vertices < 5) return found ? fails('other', 'unrelated') : HOLDS;
    found = true;
    return fails('large', 'five vertices');
  };
  const { counterexample } = await verifyLaw(law({ check }));
  expect([counterexample.explanation, sizeOf(counterexample.instance)[0]]).toEqual(['five vertices', 5]);
});
