import { expect, test } from 'vitest';
import { fitOf } from './fit.ts';
import { Rational } from './rational.ts';

const rowsOf = (values, from = 2) =>
  values.split(' ').map((value, place) => ({ k: from + place, value: Rational.parse(value) }));

test.each([
  ['4/3 3/2 8/5 5/3', '2*k/(k + 1)', '2'],
  ['1 1', '1', '1'],
  ['0 0 0', '0', '0'],
  ['3/2 3/2', '3/2', '3/2'],
  ['1 3 6 10', '(k*k - k)/2', 'infinity'],
  ['-1 -2 -3', '-k + 1', '-infinity'],
  ['1/4 1/6 1/8', '1/(2*k)', '0'],
  ['3/4 8/9 15/16 24/25 35/36 48/49', '(k*k - 1)/(k*k)', '1'],
])('%s is %s', (values, expression, limit) => {
  expect(fitOf(rowsOf(values))).toEqual({ expression, limit });
});

test.each([
  '1',
  '4/3 3/2 8/5',
  '4/3 3/2 8/5 5/3 2',
  '4 8 16 32 64 128 256 512 1024',
  '3/2 11/6 25/12 137/60',
])('%s has no fit with a row to spare', (values) => expect(fitOf(rowsOf(values))).toBeUndefined());

test('a repeated row is not to spare, and a float or a missing value matches nothing', () => {
  const rows = rowsOf('4/3 3/2 8/5');
  expect(fitOf([...rows, rows[0]])).toBeUndefined();
  expect(fitOf([...rowsOf('1 1 1'), { k: 9, value: null }])).toBeUndefined();
  expect(fitOf([...rowsOf('1 1 1'), { k: 9, value: Rational.ONE.withTolerance(1e-9) }])).toBeUndefined();
});
