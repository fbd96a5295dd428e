import { expect, test } from 'vitest';
import { claimLaw } from '../../../properties/claim-law.ts';
import { instance, proveLaw } from '../../../test/helpers.ts';
import { Analysis } from './analysis.ts';
import { parseClaim } from './claim.ts';
import { parseExpression, parseExpressionSyntax } from './expression.ts';
import { written } from './syntax.ts';

test.each([
  [
    'optimum <= 2 * totalshare',
    'at column 16, "totalshare" is not one of the quantities; did you mean totalShare?',
  ],
  ['0 <= optimum && opt <= 1', 'at column 17, "opt" is not one of the quantities; did you mean optimum?'],
  ['optimum <= lifedCut', 'did you mean liftedCut?'],
  ['opt_D <= optimum', 'did you mean undirectedCut?'],
  ['opt_LC-D <= optimum', 'did you mean liftedCut?'],
  ['totalShare <= max(1/2 optimum)', 'at column 23, two expressions stand side by side; write a comma'],
  ['totalShare <= max(1, 2, optimum)', 'at column 15, max takes two values'],
  ['optimum([0 1]) <= optimum', 'write optimum, or optimum([0, 1])'],
  ['optimum([0, 1,]) <= optimum', 'write optimum, or optimum([0, 1])'],
  ...['00', '0.0', '1e0', '(0)'].map((player) => [`share(${player}) <= optimum`, 'write share(0), or']),
  ['totalShare <= optimum;', 'at column 22, it may hold only'],
  ['totalShare <= optimum,', '"," is out of place'],
  ['totalShare <= 1e001 * optimum', 'an exponent has at most two digits'],
  ['0 <= optimum implies', 'at column 21, a comparison is missing'],
  ['0 <= optimum implies 0 <= optimum implies 0 <= optimum', 'at column 35, a claim has one "implies"'],
  ['min(1, 2) <= 1 implies 1 <= 2', 'it names no quantity'],
  ['optimum < totalShare', 'at column 9, "<" is no relation of a claim'],
  ['optimum ≤ totalShare', 'at column 9, "≤" is no relation'],
  ['optimum = totalShare', '"=" is no relation'],
  ['akrDual <= liftedCut <= optimum', 'at column 22, a second comparison begins; join comparisons by &&'],
  ['optimum', 'a comparison is missing'],
  ['optimum <= ', 'an expression is missing'],
  ['optimum <= (totalShare', 'at column 23, unclosed ('],
  ['optimum <= 2 totalShare', 'write a product with *'],
  ['optimum <= totalShare ^ 2', 'at column 23, it may hold only'],
  ['process.exit(0) <= 1', 'it may hold only'],
  ['share <= 1', 'write share(0), or share(0, [0, 1])'],
  ['shares <= 1', 'shares is a list, and not one number; share(0) is one'],
  ['optimum(0) <= 1', 'write optimum, or optimum([0, 1])'],
  ['distance(-1) <= 1', 'players are numbered from 0'],
  ['share(2, [0, 1]) <= 1', 'player 2 is not in the coalition'],
  ['optimum([1, 1]) <= 1', 'once, in rising order'],
  ['1 <= 2', 'it names no quantity'],
  [`${'-'.repeat(1980)}optimum <= 1`, 'it nests more than 300 operations'],
])('mistake %# is pointed at', (text, message) => {
  expect(() => parseClaim(text)).toThrow(message);
});

const PATH = new Analysis(instance('a-b:2 b-c:4 c-d:6', 'a-b a-c c-d'));

test.each([
  ['distance(1)', '6'],
  ['share(1, [1])', '6'],
  ['share(1, [0, 1])', '9/2'],
  ['optimum([0, 2])', '8'],
  ['-(optimum - 0.5 * (pairs - 1)) / (2 * (1 / edges)) - max(1, 2)', '-37/2'],
])('%s', async (text, value) => {
  expect(String(await parseExpression(text)(PATH))).toBe(value);
  expect(String(await parseExpression(written(parseExpressionSyntax(text)))(PATH))).toBe(value);
});

test('a claim that names a player is proved on small graphs in every order of the pairs', async () => {
  const scope = { graph: instance('a-b b-c', 'a-b a-c').toJSON() };
  expect((await proveLaw(claimLaw('distance(0) <= distance(1)'), scope)).verdict).toBe('violated');
  expect((await proveLaw(claimLaw('share(1) <= distance(1)'), scope)).verdict).toBe('proved');
});
