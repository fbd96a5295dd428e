import { expect, test } from 'vitest';
import { Rational } from './rational.ts';
import { compareValues, shown } from './tolerance.ts';

const float = (text) => Rational.from(text).withTolerance(0.1);

test.each([
  [Rational.from('1.000000000000000000001'), Rational.ONE, 1],
  [Rational.ONE, Rational.ONE, 0],
  [float('10'), Rational.from(9), 0],
  [Rational.from(9), float('10'), 0],
  [float('10'), Rational.from('8.99'), 1],
  [Rational.from('8.99'), float('10'), -1],
  [float('-9'), Rational.from(-10), 0],
  [float('1e-30'), Rational.ZERO, 1],
])('%s against %s is %i', (left, right, order) => expect(compareValues(left, right)).toBe(order));

test('a float is shown as one, and a long fraction is clipped', () => {
  expect([float('1/3'), Rational.from('1/3')].map(shown)).toEqual(['0.333333333333333', '1/3']);
  expect(shown(Rational.from('1e500'))).toHaveLength(200);
});
