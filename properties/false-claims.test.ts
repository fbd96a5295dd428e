import { expect, test } from 'vitest';
import { compareLists } from '../src/support/lists.ts';
import SMALLEST from '../test/data/smallest-counterexamples.json';
import { lawNamed, sizeOf, verifyLaw } from '../test/helpers.ts';

test.each(Object.entries(SMALLEST))(
  '%s is refuted from an empty store, within the size %j',
  async (id, size) => {
    const { verdict, counterexample } = await verifyLaw(lawNamed(id));
    expect(verdict).toBe('violated');
    expect(compareLists(sizeOf(counterexample.instance), size)).toBeLessThanOrEqual(0);
  },
);
