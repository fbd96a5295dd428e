import { expect, test } from 'vitest';
import { defineLaw } from '../../properties/user-law.ts';
import { verifyLaw } from '../../test/helpers.ts';
import { atMost } from './comparisons.ts';

// vitest compiles these laws itself, so only their text can show a comparison that is used as a boolean.

const verdictOn = (check) => verifyLaw(defineLaw({ id: 'mine', check }), {}, { runs: 40 });

test.each([
  () => [1].every((value) => atMost(value, 0)),
  () => atMost(1, 0) && atMost(0, 1),
  () => atMost(1, 0) || atMost(0, 1),
  () => !atMost(1, 0),
  () => {
    const first = atMost(1, 0);
    return first ? atMost(0, 1) : false;
  },
])('%s is refused', async (check) => {
  expect(await verdictOn(check)).toMatchObject({
    verdict: 'inconclusive',
    reason: expect.stringContaining('as a boolean'),
  });
});

test.each([
  () => atMost(1, 0).holds || atMost(0, 1),
  ({ players }) => {
    const few = atMost(0, 1);
    const many = atMost(1, 0);
    return players.length < 99 ? few : many;
  },
])('%s holds', async (check) => expect((await verdictOn(check)).verdict).toBe('held'));
