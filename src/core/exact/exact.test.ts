import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { gcd } from './integers.ts';
import { provedLowerBound } from './programme.ts';
import { Rational } from './rational.ts';
import { EMPTY_BASIS, solveExactly } from './simplex.ts';

describe('Rational', () => {
  test.each([
    ['0.1', '1/10'],
    [0.1, '1/10'],
    ['1e-9', '1/1000000000'],
    [1e21, '1000000000000000000000'],
    ['-6/4', '-3/2'],
    ['.5', '1/2'],
    ['2.50E+1', '25'],
    ['9007199254740993', '9007199254740993'],
  ])('reads %s as %s', (text, value) => expect(String(Rational.from(text))).toBe(value));

  test.each(['', '.', 'NaN', 'Infinity', '1/0', '0x10', '1,5', '1e999999999', '1e-999999999'])(
    'refuses "%s"',
    (text) => {
      expect(() => Rational.parse(text)).toThrow(/not a finite number|zero|digits/);
    },
  );

  test('min and max give a Rational, whichever side wins', () => {
    const two = Rational.of(2);
    expect([two.min(1), two.max('7/2'), two.min(3)].map((value) => String(value.add(1)))).toEqual([
      '2',
      '9/2',
      '3',
    ]);
  });

  test('division undoes multiplication, and a decimal reads back', () => {
    const fraction = fc
      .tuple(fc.bigInt(), fc.bigInt({ min: 1n, max: 400n }))
      .map(([p, q]) => Rational.of(p, q));
    fc.assert(
      fc.property(fraction, fraction, (a, b) => {
        expect(a.add(b).sub(b)).toEqual(a);
        if (!b.isZero) expect(a.mul(b).div(b)).toEqual(a);
        expect(Rational.parse(a.toDecimal() ?? String(a))).toEqual(a);
        expect(a.ge(a.floor()) && a.lt(a.floor() + 1n)).toBe(true);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  test('refuses the operators that would compare it as text', () => {
    expect(() => Rational.of(10) < Rational.of(9)).toThrow(/atMost/);
  });
});

test('the gcd of long numbers agrees with Euclid', () => {
  const euclid = (a, b) => (b === 0n ? a : euclid(b, a % b));
  const long = (bits) => fc.bigInt({ min: 0n, max: 1n << bits });
  fc.assert(
    fc.property(long(1500n), long(900n), long(300n), (a, b, c) => gcd(a * c, b * c) === euclid(a * c, b * c)),
    { seed: 1, numRuns: 500 },
  );
});

describe('the exact simplex', () => {
  const covering = (columns) => ({ columns, coefficients: columns.map(() => 1n), demand: 1n });
  const triangle = {
    costs: [2n, 2n, 2n],
    rows: [
      [0, 1],
      [1, 2],
      [0, 2],
    ].map(covering),
  };

  test('needs no pivot from an optimal basis', () => {
    const optimum = solveExactly(triangle, { rows: [0, 1, 2], columns: [0, 1, 2] });
    expect([String(optimum.value), optimum.pivots]).toEqual(['3', 0]);
  });

  test('reaches the same value from any suggestion, singular or infeasible', () => {
    const indices = fc.subarray([0, 1, 2, 3, 4], { minLength: 1 });
    const costs = fc.array(fc.bigInt({ min: 0n, max: 9n }), { minLength: 5, maxLength: 5 });
    const rows = fc.array(indices.map(covering), { minLength: 5, maxLength: 9 });
    fc.assert(
      fc.property(fc.record({ costs, rows }), indices, indices, (programme, tight, basic) => {
        const size = Math.min(tight.length, basic.length);
        const { value } = solveExactly(programme, {
          rows: tight.slice(0, size),
          columns: basic.slice(0, size),
        });
        expect(value).toEqual(solveExactly(programme, EMPTY_BASIS).value);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  test('wrong prices weaken a proved bound, and never overstate it', () => {
    expect(String(provedLowerBound(triangle, [1, 1, 1]))).toBe('3');
    for (const prices of [
      [5, 5, 5],
      [2, 0, NaN],
      [-1, 1.001, 1],
    ])
      expect(provedLowerBound(triangle, prices).lt(3)).toBe(true);
  });
});
