import { expect, test } from 'vitest';
import { Form, UNIT } from './form.ts';
import { Points } from './points.ts';

const points = new Points(0, false);
const read = (text) => points.readForm(text, ['x', 'y', 'z']);
const coefficientsOf = (form) =>
  Object.fromEntries(
    form.variables.map((variable) => [
      points.names[variable] ?? UNIT,
      Number(form.numerator(variable)) / Number(form.denominator),
    ]),
  );

test.each([
  ['x', 'y', { x: 1, y: 1 }],
  ['x,z', 'y', { x: 1, y: 1, z: 1 }],
  ['y', 'x,z', { x: 1, y: 1, z: 1 }],
  ['x,2*y', '-1*x,z', { y: 2, z: 1 }],
  ['1/2*x', '1/4*x', { x: 0.75 }],
  ['1/4*x', '1/2*y', { x: 0.25, y: 0.5 }],
  ['1/6*x', '1/10*x,3/10*z', { x: 4 / 15, z: 0.3 }],
  ['1/3*z', '-2/6*z', {}],
])('%s plus %s', (left, right, sum) => {
  expect(coefficientsOf(read(left).plus(read(right)))).toEqual(sum);
});

test('a constant is a multiple of the unit, and scales a form', () => {
  const constant = Form.constant(-3n, 4n);
  expect(coefficientsOf(constant)).toEqual({ [UNIT]: -0.75 });
  expect(coefficientsOf(read('2*x,1/2*y').times(constant))).toEqual({ x: -1.5, y: -0.375 });
});

test.each([
  [['1/2*x,y', '-1/3*x', '-1*y'], [2n, 3n, 2n], true],
  [['1/2*x,y', '-1/3*x', '-1*y'], [2n, 3n, 1n], false],
  [['x', '-1*x,z'], [1n, 1n], false],
])('whether multiples of %j cancel', (texts, factors, expected) => {
  expect(Form.cancel(texts.map(read), factors)).toBe(expected);
});

test('forms are equal by value', () => {
  const others = ['2/4*x,y', 'y,1/2*x', 'x,y', '1/2*x,z', '1/2*x'];
  expect(others.map((other) => read('1/2*x,y').equals(read(other)))).toEqual([
    true,
    true,
    false,
    false,
    false,
  ]);
});
