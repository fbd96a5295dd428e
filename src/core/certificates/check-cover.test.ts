import { expect, test } from 'vitest';
import { holdsAt, opposite, showsEmpty } from './check-cover.ts';

const [weak, strict] = [false, true].map((kind) => (...terms) => ({
  terms: terms.map(BigInt),
  strict: kind,
}));

test.each([
  ['a < b ≤ a', [strict(0, -1, 1), weak(0, 1, -1)], [1, 1], true],
  ['a ≤ b ≤ a', [weak(0, -1, 1), weak(0, 1, -1)], [1, 1], false],
  ['a strict row that is not used', [strict(0, 1, 0), weak(0, -1, 0)], [0, 1], false],
  ['a row that is not needed', [strict(0, -1, -1), weak(1, 1, 1)], [1, 0], true],
  ['2 ≤ a and 2a ≤ 3', [weak(-2, 1, 0), weak(3, -2, 0)], [2, 1], true],
  ['a cost is left with a positive coefficient', [strict(-1, 1, -1)], [1], false],
  ['a + b < 1', [strict(1, -1, -1)], [1], false],
  ['a + b < 0', [strict(0, -1, -1)], [1], true],
  ['a negative multiplier', [strict(0, -1, -1), weak(1, 1, 1)], [1, -1], false],
  ['a multiplier too many', [strict(0, -1, -1)], [1, 1], false],
])('%s', (_, inequalities, multipliers, empty) =>
  expect(showsEmpty(inequalities, multipliers.map(BigInt))).toBe(empty),
);

test('a point is in exactly one of an inequality and its opposite', () => {
  const sides = (point) => [weak(-3, 2), opposite(weak(-3, 2))].map((side) => holdsAt(side, point));
  expect(
    [
      [2n, 3n],
      [1n, 1n],
      [1n, 2n],
    ].map(sides),
  ).toEqual([
    [true, false],
    [false, true],
    [true, false],
  ]);
});
