import { expect, test } from 'vitest';
import { lawNamed, verifyLaw } from '../test/helpers.ts';
import { BIDIRECTED_FAULTS } from '../test/planted-faults/bidirected.ts';
import { EVERY_GRAPH_FAULTS } from '../test/planted-faults/every-graph.ts';
import { METHOD_FAULTS } from '../test/planted-faults/method.ts';
import { PAPER_FAULTS } from '../test/planted-faults/paper.ts';
import { SYMMETRY_FAULTS } from '../test/planted-faults/symmetry.ts';
import { laws } from './laws.ts';

/** Each is a law's id, the fault, and the options that plant it. */
const FAULTS = [
  ...METHOD_FAULTS,
  ...PAPER_FAULTS,
  ...BIDIRECTED_FAULTS,
  ...EVERY_GRAPH_FAULTS,
  ...SYMMETRY_FAULTS,
];

test.each(FAULTS)('%s fails on a planted fault: %s', async (id, _, options) => {
  const result = await verifyLaw(lawNamed(id), options);
  expect(result).toMatchObject({
    verdict: 'violated',
    counterexample: { file: expect.stringContaining(id) },
  });
});

test('every law that is not known to be false has a planted fault', () => {
  const planted = new Set(FAULTS.map(([id]) => id));
  expect(laws.filter(({ id, status }) => status !== 'false' && !planted.has(id)).map(({ id }) => id)).toEqual(
    [],
  );
});
