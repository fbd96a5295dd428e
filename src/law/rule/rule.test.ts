import * as fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Unreadable } from '../../../checker/faults.ts';
import { readMethod } from '../../../checker/header.ts';
import { instance } from '../../../test/notation.ts';
import { Rational } from '../../core/exact/rational.ts';
import { textbookRun } from '../../core/reference/textbook-moats.ts';
import { InputError } from '../../core/support/errors.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { Analysis, DEFAULT_OPTIONS } from '../analysis/analysis.ts';
import { parseExpression } from '../analysis/expression.ts';
import { ruleMethod } from '../method/built-in.ts';
import { underTest } from '../method/method.ts';
import { Growth } from './growth.ts';
import { parseRule } from './rule.ts';

const growthOf = (text, params = {}) => new Growth(parseRule(text), params);
const runOf = (text, tried) => textbookRun(tried, growthOf(text).scheduleOn(tried));

test('the shares are those of a separate implementation', () => {
  const rows = readFileSync('test/data/rules.jsonl', 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(rows).toHaveLength(80);
  for (const { rule, instance: json, shares } of rows) {
    const run = runOf(rule, parseInstance(json));
    expect(run.shares.map(String), rule).toEqual(shares);
    expect([run.total, Rational.sum(run.dual.values)]).toEqual([Rational.sum(run.shares), run.total]);
  }
});

test.each([
  ['', 'at column 1, a field is missing'],
  ['distance / 2', 'at column 1, a field is missing'],
  ['deth = distance', 'at column 1, "deth" is not death, speed, budget or split; did you mean death?'],
  ['speed = 1; speed = 2', 'at column 12, speed is given twice'],
  ['speed = 1;; split = 1', 'at column 11, a field is missing'],
  ['death = distance, split = rank', 'at column 19, another field begins; join fields by ;'],
  ['death =', 'an expression is missing'],
  ['death == distance', 'at column 8, it may hold only variables, parameters, numbers'],
  ['death = distance(0) / 2', 'at column 9, distance takes no brackets'],
  [
    'speed = 1; death = live',
    'at column 20, live is no variable of death, which has distance, longest and shortest',
  ],
  ['budget = rank', 'rank is no variable of budget, which has none'],
  ['death = distanse / 2', 'at column 9, "distanse" is no variable; did you mean distance?'],
  ['death = a * distance', 'at column 9, "a" is no variable; give it a value, as in --param a=1/2'],
  ['death = constructor * distance', '"constructor" is no variable'],
  ['budget = -1', 'budget is -1, and must be at least 0'],
])('the mistake in %j is pointed at', (text, message) => {
  expect(() => growthOf(text)).toThrow(message);
});

test('white space and a last ; do not matter', () => {
  expect(parseRule(' death =\tdistance / 2;\n split = rank ; ').text).toBe(
    'death = distance / 2; split = rank',
  );
});

test.each([
  ['speed = 3 - live', 2, 'speed is 0 where live = 3, and must be positive'],
  ['speed = 1 / (live - 3) + 2', 2, 'speed divides by 0 where live = 3'],
  ['split = 2 - rank', 3, 'split is -1 where rank = 3, and must be at least 0'],
  ['split = rank - 1', 1, 'split is 0 where live = 1 and rank = 1, so nobody would pay'],
  ['split = max(0, 4 - live)', 2, 'split is 0 where live = 4 and rank is 1 to 2'],
])('%s is illegal from %i pairs on', (text, pairs, message) => {
  growthOf(text).requireLegalFor(pairs - 1);
  expect(() => growthOf(text).requireLegalFor(pairs)).toThrow(message);
});

test('the checker takes a rule with a linear death time just when the command line does', () => {
  const fields = [
    'death = max(distance / 2, longest / 4)',
    'speed = 5 - live',
    'budget = 1/5',
    'split = 3 - rank',
  ];
  const pieces = ['', ' ', ...'();,=-+*/.012e'.split(''), 'live', 'rank', 'min'];
  const texts = fc
    .tuple(fc.shuffledSubarray(fields, { minLength: 1 }), fc.nat(), fc.nat(2), fc.constantFrom(...pieces))
    .map(([own, at, length, piece]) => {
      const text = own.join('; ');
      return text.slice(0, at % text.length) + piece + text.slice((at % text.length) + length);
    });
  const outcome = (read, Refusal) => {
    try {
      return { value: read() };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return { cause: error.message };
    }
  };
  let taken = 0;
  const property = fc.property(texts, fc.integer({ min: 1, max: 4 }), (text, pairs) => {
    const ours = outcome(() => growthOf(text).requireLegalFor(pairs), InputError);
    const tidy = outcome(() => parseRule(text).text, InputError).value ?? text;
    const { cause } = outcome(() => readMethod(undefined, tidy, {}, pairs), Unreadable);
    if (/not linear|constant term/.test(cause) || /death.*\/ *0/.test(text)) return;
    taken += Number(!cause);
    expect(cause === undefined).toBe(ours.cause === undefined);
  });
  fc.assert(property, { seed: 1, numRuns: 4000 });
  expect(taken).toBeGreaterThan(200);
});

test('a lone pair shows whether a rule can give a forest, and not whether it always does', () => {
  const joins = (text) => growthOf(text).joinsLonePair();
  const rules = [
    'death = distance / 4',
    'death = distance / 4; speed = 2',
    'speed = 1/9',
    'death = shortest / 2',
  ];
  expect(rules.map(joins)).toEqual([false, true, true, true]);
  expect(runOf('death = shortest / 2', instance('0-1:1 1-2:3', '0-1 1-2')).forest).toEqual([0]);
});

test.each([
  ['death = 3/8 * distance', '0-1:4 0-2:3 0-3:3', '0-1 2-3', '1/4'],
  ['speed = live', '0-1:3 0-2:3', '0-1 0-2', '1/2'],
  ['death = distance / 2', '0-1:3 0-2:3', '0-1 0-2', '0'],
])('under %s, the graph %s with the pairs %s has the overload %s', async (text, edges, pairs, value) => {
  const analysis = new Analysis(instance(edges, pairs), {
    ...DEFAULT_OPTIONS,
    subject: underTest(ruleMethod(text)),
  });
  expect(String(await parseExpression('overload')(analysis))).toBe(value);
});

test('of two copies of one pair, the later ranks higher', () => {
  const { shares } = runOf('death = distance / 2; split = max(0, 2 - rank)', instance('a-b:3', 'a-b a-b'));
  expect(shares.map(String)).toEqual(['0', '3']);
});
