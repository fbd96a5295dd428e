import { describe, expect, test } from 'vitest';
import { all, any, assertHolds } from '../../api/claims.ts';
import { Rational, TRACE } from '../core/exact/rational.ts';
import { during, UserCode } from '../core/support/running-trial.ts';
import { atLeast, atMost, atMostInEach, equal } from './comparisons.ts';
import { fails, holding, HOLDS } from './outcome.ts';

const said = (outcome) =>
  outcome.holds
    ? outcome.margins.map((m) => `${m.kind}: ${m.describe()}, ${m.ratio}`)
    : `${outcome.kind}: ${outcome.explanation}`;
const inEach = (...sides) =>
  atMostInEach(
    sides,
    ([left]) => Rational.of(left),
    ([, right]) => Rational.of(right),
    (given) => ({ kind: String(given) }),
  );
const float = (value) => Rational.from(value).withTolerance(0.1);

test.each([
  [() => atMost(1, 2), ['left ≤ right: 1 ≤ 2, 0.5']],
  [() => atMost(2, 2), ['left ≤ right: 2 ≤ 2, 1']],
  [() => atMost(['a', 3], ['b', '5/2']), 'a ≤ b: a = 3 exceeds b = 5/2'],
  [() => atLeast(['a', 4], 1), ['a ≥ right: 1 ≤ a = 4, 0.25']],
  [() => atLeast(1, 2), 'left ≥ right: 1 is below 2'],
  [() => equal('1/2', 0.5), []],
  [() => equal(1, 2), 'left = right: 1 differs from 2'],
  [() => equal(2, 1), 'left = right: 2 differs from 1'],
  [() => atMost(0, 0), []],
  [() => atMost(-2, -1), []],
  [() => atMost(2, 1, { kind: 'mine', explain: (a, b) => `${a} over ${b}` }), 'mine: 2 over 1'],
  [() => atMost(float(2), 1), 'left ≤ right: 2 exceeds 1 (floats, compared to a relative 0.1)'],
  [() => atMost([1, 3], [2, 4]), ['left ≤ right: left[1] = 3 ≤ right[1] = 4, 0.75']],
  [() => atMost([3, 1], [4, 2]), ['left ≤ right: left[0] = 3 ≤ right[0] = 4, 0.75']],
  [() => atMost([1, 1], [2, 2]), ['left ≤ right: left[0] = 1 ≤ right[0] = 2, 0.5']],
  [() => equal(['a', [1, 2, 3]], ['b', Float64Array.of(1, 5, 6)]), 'a = b: a[1] = 2 differs from b[1] = 5'],
  [() => equal([['x', 1]], [['y', 2]]), 'left = right: x = 1 differs from y = 2'],
  [() => equal(['1', '2', '3'], [1, 2, 3]), []],
  [() => equal([1], [1, 2]), 'left = right: left has the length 1, and right 2'],
  [() => equal(['a', [1]], ['b', []]), 'a = b: a has the length 1, and b 0'],
  [() => equal(['2', 3], ['2 × x', '3']), []],
  [() => equal(['x 2', '3'], 3), []],
  [() => inEach([1, 4], [3, 4], [6, 8]), ['3,4: 3 ≤ 4, 0.75']],
  [() => inEach([2, 2], [5, 4], [9, 4]), '5,4: 5 exceeds 4'],
  [() => inEach([0, 0]), []],
  [() => all([]), []],
  [
    () => all([true, [atMost(['a', 1], 2), atMost(['b', 1], 4)]]),
    ['a ≤ right: a = 1 ≤ 2, 0.5', 'b ≤ right: b = 1 ≤ 4, 0.25'],
  ],
  [() => all([true, false, atMost(2, 1)]), 'false: a condition is false'],
  [() => all(true, atMost(2, 1)), 'left ≤ right: 2 exceeds 1'],
  [
    () => any([atMost(2, 1), atMost(3, 4), atMost(1, 4), atMost(2, 8), atMost(1, 2)]),
    ['left ≤ right: 1 ≤ 4, 0.25'],
  ],
  [() => any([atMost(1, 2), true]), []],
  [() => any([false], true), []],
  [() => any(true), []],
  [() => any([]), 'no alternative holds: no alternative holds: there are none'],
  [
    () => any([1, 2, 3, 4, 5, 6].map((value) => atMost(value, 0))),
    `no alternative holds: no alternative holds: ${[1, 2, 3, 4, 5].map((value) => `${value} exceeds 0`).join('; and ')}`,
  ],
])('%s', (claim, expected) => expect(said(claim())).toEqual(expected));

test.each([
  [() => equal(['1/2', '3'], [1, 2]), /is ambiguous/],
  [() => atMost([1, 2], 3), /a list is compared with a single value/],
  [() => atMost(3, [1, 2]), /a list is compared with a single value/],
  [() => atMost([1], [1, 2]), /place by place, but left has the length 1/],
  [() => all([undefined]), /not nothing/],
  [() => all([null]), /not null/],
  [() => all(['']), /not ""/],
  [() => all([Promise.resolve(true)]), /a promise in a list/],
  ...[
    {},
    { holds: true },
    { holds: true, margins: 1 },
    { holds: false, kind: '' },
    { holds: false, explanation: '' },
    { holds: false, kind: '', explanation: 1 },
    { kind: '', explanation: '' },
  ].map((value) => [() => all([value]), /not an object/]),
  [() => assertHolds([true, atMost(2, 1)]), /^2 exceeds 1$/],
])('%s throws %s', (claim, message) => expect(claim).toThrow(message));

test('an assertion that holds passes, and one that fails points at its caller', () => {
  expect(assertHolds(atMost(1, 2))).toBeUndefined();
  expect(() => assertHolds(false)).toThrow(
    expect.objectContaining({ stack: expect.not.stringContaining('outcome.ts') }),
  );
});

test('a violation keeps its panels', () => {
  const scenes = [{ label: 'KLS', of: 'kls' }];
  const violations = [
    atMost(2, 1, { scenes }),
    all([atMost([2], [1], { scenes: () => scenes })]),
    any([fails('', '', scenes)]),
  ];
  expect(violations.map((violation) => violation.scenes)).toEqual([scenes, scenes, scenes]);
});

describe('within a user’s law', () => {
  const asUser = (work) => {
    const userCode = new UserCode(0.1);
    return during('userCode', userCode, () => work(userCode));
  };

  test('plain numbers get the tolerance once it has used floats, and Rationals never do', async () => {
    const verdicts = () => [atMost(100, 99), atMost('100', '99')].map(({ holds }) => holds);
    Rational.ONE.toNumber();
    expect(verdicts()).toEqual([false, false]);
    await asUser((userCode) => {
      expect([verdicts(), userCode.comparedFloats]).toEqual([[false, false], false]);
      Rational.ONE.toNumber();
      expect(verdicts()).toEqual([true, false]);
      atMost(float(1), '1');
      expect(userCode.comparedFloats).toBe(true);
    });
  });

  test('a failed comparison is unread until something looks at it', () =>
    asUser(({ unread }) => {
      const read = atMost(1, 0);
      const dropped = atMost(2, 0);
      expect(any([all([atMost(3, 0), atMost(4, 0)]), read.holds, true]).holds).toBe(true);
      expect([atMost(1, 0, { explain: () => '' }).holds, holding([]).holds]).toEqual([false, true]);
      expect([...unread].map(({ explanation }) => explanation)).toEqual([dropped.explanation]);
    }));

  test('a proof hears when an explanation or a margin is read', () => {
    const heard = [];
    const tracer = { escape: (cause) => heard.push(cause.split(' ')[1]) };
    return during('tracer', tracer, async () => {
      expect([holding([]).margins, atMost(1, 0, { explain: () => '' }).holds, heard]).toEqual([
        [],
        false,
        [],
      ]);
      await asUser(() => {
        const traced = Object.assign(Rational.of(1), { [TRACE]: { isAtMost: () => true } });
        const outcomes = [
          atMost(traced, 2),
          atMost(0, traced),
          all([HOLDS]),
          any([atMost(1, 0), holding([])]),
        ];
        const failed = all([atMost(1, 0)]);
        expect([outcomes.map(({ holds }) => holds), failed.holds, heard]).toEqual([
          [true, true, true, true],
          false,
          [],
        ]);
        expect([outcomes.flatMap(({ margins }) => margins), failed.explanation]).toEqual([[], '1 exceeds 0']);
        atMost(1, 0, { explain: () => '' });
        expect(heard).toEqual(['margin', 'margin', 'margin', 'margin', 'explanation', 'explanation']);
        all([
          [failed].values(),
          (function* () {
            yield failed.explanation === '';
          })(),
        ]);
        expect(heard).toHaveLength(7);
      });
    });
  });
});
