import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyInstance } from '../../../arbitraries/generate/instances.ts';
import { texts } from '../../../test/helpers.ts';
import { ALGORITHMS } from '../../law/analysis/algorithms.ts';
import { checkDual } from '../certificates/check-dual.ts';
import { checkPrimal } from '../certificates/check-primal.ts';
import { Deadline } from '../support/deadline.ts';
import { textbookJainVazirani } from './textbook-jain-vazirani.ts';
import { textbookMoats } from './textbook-moats.ts';
import { textbookOptimum } from './textbook-optimum.ts';
import { textbookRelaxation } from './textbook-relaxations.ts';

const agree = (options, numRuns, check) =>
  fc.assert(
    fc.asyncProperty(anyInstance(options), async (instance) => {
      await check(instance);
    }),
    { seed: 1, numRuns },
  );
const partsOf = ({ shares, total, deathTimes, forest, dual }) => [
  texts([...shares, total, ...deathTimes, ...dual.values]),
  forest,
  dual.parents,
];

test.each(['kls', 'akr'])('the textbook and the engine grow the same moats in %s, ties and all', (rule) =>
  agree({}, 300, async (instance) =>
    expect(partsOf(textbookMoats(instance, rule))).toEqual(partsOf(ALGORITHMS[rule](instance))),
  ),
);

test('they give the same Jain–Vazirani shares', () =>
  agree({ domain: ['rooted'] }, 100, async (instance) =>
    expect(textbookJainVazirani(instance)).toEqual(ALGORITHMS.jainVazirani(instance)),
  ));

test('they choose the same optimal forest', () =>
  agree({ vertices: 5, pairs: 3 }, 100, async (instance) => {
    const { value, forest } = await ALGORITHMS.firstOptimalForest(instance, Deadline.never);
    expect({ ...textbookOptimum(instance) }).toEqual({ value, forest });
  }));

test.each(['undirected', 'lifted'])(
  'the checkers accept the textbook’s solutions of the %s programme',
  (which) =>
    agree({ vertices: 5, pairs: 3 }, 60, async (instance) => {
      const { value, primal, dual } = textbookRelaxation(instance, which);
      expect([checkPrimal(instance, which, primal).value, checkDual(instance, which, dual).value]).toEqual([
        value,
        value,
      ]);
    }),
);
