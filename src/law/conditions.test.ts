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

test.each([
  [({ players, shares }) => players.every(async (player) => (await shares())[player].le(0)), 'does not wait'],
  [
    ({ totalShare }) => {
      const claims = [];
      void totalShare().then((total) => totalShare().then(() => claims.push(atMost(total, -1))));
      return claims;
    },
    'after the check had returned',
  ],
])('%s is refused', async (check, reason) => {
  expect(await verdictOn(check)).toMatchObject({
    verdict: 'inconclusive',
    reason: expect.stringContaining(reason),
  });
});

test('a float that prints with fewer than sixteen digits still has its tolerance, and a typed number has none', async () => {
  expect(await verdictOn(() => atMost('12/19', 12 / 19))).toMatchObject({ verdict: 'held', tolerance: 1e-9 });
  expect((await verdictOn(() => atMost(1.0000000000001, 1))).verdict).toBe('violated');
});
