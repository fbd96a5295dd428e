import { expect, test } from 'vitest';
import { headerFor, verdictOn } from '../test/certificate-helpers.ts';
import { shapesOf } from './forests.ts';
import { Points } from './points.ts';

// Certificates by hand. Naming the last player makes the first proof the one for all the pairs.

const ONE = {};
const TWO = { pairs: 2 };
const ROOTED = { pairs: 3, rooted: true };
const check = (claim, fields, ...lines) => verdictOn([headerFor(claim, fields), ...lines].join('\n'));
const WAITING = /^unreadable .*: the file ends before its proof does$/;

test('the certificate of the manual is accepted', async () => {
  const lines = ['grow kls 0', 'paid totalShare:0', 'shapes optimum:0', 'empty 0 4 6 7'];
  lines.push('forest optimum:0 d01', 'grow kls 0', 'paid totalShare:0', 'empty 0 4 5');
  expect(await check('totalShare == optimum', ONE, ...lines)).toBe(
    'totalShare == optimum, for KLS, on every graph with at most 1 pair, for all non-negative real costs.',
  );
});

test.each([
  ['empty 0 1', /^0 <= distance\(0\), on every graph/],
  ['empty 12*0 12*1', /^0 <= /],
  ['empty 0', /^wrong f, line 2: the multiples of the guards do not add up to 0$/],
  ['empty 0 2*1', /^wrong .*do not add up/],
  ['empty -1*0 -1*1', /^wrong .*a multiplier is not positive/],
  ['empty 1 -1*1', /^wrong .*a multiplier is not positive/],
  ['empty 0*0', /^wrong .*a multiplier is not positive/],
  ['empty 0 2', /^wrong .*there is no such guard/],
  ['empty', /^unreadable .*it names no guard, or too many/],
  ['empty 0 0 2*1', /^unreadable .*too many/],
  ...['1.0', '-1', '1*', '*1', '0x1', '1*1*1', '1/1*1', 'a1'].map((word) => [
    `empty 0 ${word}`,
    /^unreadable .*is written as 17/,
  ]),
  ['prove', /^unreadable .*"prove" is not a step/],
  ['constructor', /^unreadable .*is not a step/],
  ...[
    'rank 0',
    'grow kls',
    'grow kls 0 0',
    'paid',
    'paid a b',
    'forest',
    'shapes a b',
    'primal a',
    'dual',
    'symmetry',
  ].map((line) => [line, /^unreadable .*too many words, or too few/]),
  ['empty 0 1\nempty 0 1', /^wrong f, line 3: the file goes on after its last proof/],
])('the step %j', async (line, verdict) => {
  expect(await check('0 <= distance(0)', ONE, line)).toMatch(verdict);
});

test('two events that tie on a whole cell are one, and no guard is 0', async () => {
  const claim = 'totalShare <= 1/2 * distance(0)';
  expect(await check(claim, ONE, 'grow kls 0', 'empty 3', 'empty 3')).toMatch(/^wrong .*no such guard/);
  // The edge and the pair are both paid up, so the only condition is the cut's value.
  const dual = ['rank', 'dual liftedCut:0 0=d01', 'empty 1 3', 'empty 0 4'];
  expect(await check('distance(0) <= liftedCut', ONE, ...dual)).toMatch(/^distance/);
});

test('fewer pairs need their own proofs', async () => {
  const claim = '(2 - pairs) * distance(0) <= (pairs - 1) * distance(0)';
  expect(await check(claim, TWO, 'empty 0 1')).toMatch(/^wrong f, line 2/);
  expect(await check('(1 - pairs) * distance(0) <= 0', TWO, 'empty 0 1')).toMatch(/1 to 2 pairs/);
});

test('a primal solution of the lifted relaxation belongs to one ranking', async () => {
  const claim = 'liftedCut <= distance(2)';
  const primal = 'primal liftedCut:012 1/2*d02,1/2*d13,1/2*d23,1/2*p0';
  expect(await check(claim, ROOTED, primal)).toMatch(/^wrong .*needs a ranking/);
  expect(await check(claim, ROOTED, 'rank', primal)).toMatch(/^wrong .*does not cover the cut \d+$/);
});

test('a player outside the coalition answers for no cut, although it shares the root', async () => {
  const lines = ['rank', 'primal liftedCut:0 p0'];
  expect(await check('liftedCut([0]) <= distance(1)', { pairs: 2, rooted: true }, ...lines)).toMatch(WAITING);
});

test('a ranking is not kept from one branch to the next', async () => {
  const claim = 'liftedCut <= distance(0) + 2 * distance(1)';
  const fields = { pairs: 2, rooted: true };
  // With player 1 on top, this costs d01 + d02, and the guards are 0 to 7, the ranking's, and the bound.
  const proof = ['primal liftedCut:01 d01,p1', 'empty 0 2 9'];
  expect(await check(claim, fields, 'rank', ...proof)).toMatch(WAITING);
  expect(await check(claim, fields, 'rank', ...proof, ...proof)).toMatch(
    /^wrong f, line 5: .*does not cover the cut 012$/,
  );
});

test.each([
  ['undirectedCut:01 d01,d23', WAITING],
  ['undirectedCut:01 1/2*d02,1/2*d12,1/2*d13,1/2*d03', WAITING],
  ['undirectedCut:01 1/2*d02,1/2*d12,1/2*d13,49/100*d03', /^wrong .*does not cover the cut 0$/],
  ['undirectedCut:01 d01', /^wrong .*does not cover the cut 2$/],
  ['undirectedCut:01 2*d01,2*d23,-1*d02', /^wrong .*has a negative value/],
  ['undirectedCut:01 p0,p1', /^unreadable .*"p0" is no term/],
  ['undirectedCut:01 d01,d01,d01,d01,d01,d23', WAITING],
  ['undirectedCut:01 d01,d01,d01,d01,d01,d01,d23', /^unreadable .*more terms than variables/],
  ...['1/0*d01', 'd04', '1234567890*d01', '1/1234567890*d01', 'x*d01', '2*d01!'].map((form) => [
    `undirectedCut:01 ${form}`,
    /is no term/,
  ]),
  ['undirectedCut:0 d01', /^wrong .*has no term "undirectedCut:0"/],
  ['optimum:01 d01,d23', /^wrong .*has no term/],
  ['liftedCut:01 p0,p1', WAITING],
  ['liftedCut:01 d01,d23', /^wrong .*does not cover the cut 01$/],
  ['liftedCut:01 d01,d23,1/2*p0,1/2*p1', WAITING],
  ['liftedCut:01 d01,d23,1/2*p0,49/100*p1', /^wrong .*does not cover the cut 23$/],
  ['liftedCut:01 d01,d23,d02,1/2*p0', /^wrong .*does not cover the cut 0123$/],
  ['liftedCut:01 d01,d23,d02,1/2*p1', WAITING],
  ['liftedCut:1 p1', WAITING],
  ['liftedCut:1 d01', /^unreadable .*is no term/],
  ['liftedCut:1 d23', /^wrong .*does not cover the cut 23$/],
])('the primal solution %s', async (words, verdict) => {
  const claim = 'undirectedCut + liftedCut + liftedCut([1]) + optimum <= 0';
  expect(await check(claim, TWO, 'rank', `primal ${words}`)).toMatch(verdict);
});

test.each([
  ['undirectedCut:01 02=d01 03=d01', /^wrong .*two cuts of the dual solution cross/],
  ['undirectedCut:01 0=d01 02=d01 03=d01', /^wrong .*cross/],
  ['liftedCut:01 01=d01 02=d01', /^wrong .*cross/],
  ...['0=d01 02=d01', '02=d01 0=d01', '0=d01 2=d01', '012=d01 013=d01', '02=d01 13=d01', ''].map((cuts) => [
    `undirectedCut:01 ${cuts}`,
    WAITING,
  ]),
  ['liftedCut:01 01=d01 0123=d01', WAITING],
  ...['01=d01', '0123=d01', '=d01', '20=d01', '4=d01', '00', '0'].map((cut) => [
    `undirectedCut:01 ${cut}`,
    /^wrong .*does not raise a cut/,
  ]),
  ['liftedCut:1 0=d23', /^wrong .*does not raise a cut/],
  ['undirectedCut:01 0=d01,d01,d01,d01,d01,d01,d01', /^unreadable .*more terms than variables/],
  ['liftedCut:01 0=p0', /^unreadable .*is no term/],
  [`undirectedCut:01 ${'0=d01 '.repeat(12)}`, WAITING],
  [`undirectedCut:01 ${'0=d01 '.repeat(13)}`, /^unreadable .*too many cuts/],
  ['optimum:01 0=d01', /^wrong .*has no term/],
])('the dual solution %s', async (words, verdict) => {
  const claim = 'undirectedCut + liftedCut + liftedCut([1]) + optimum >= 0';
  expect(await check(claim, TWO, 'rank', `dual ${words}`)).toMatch(verdict);
});

test('an uncrossed optimum of (D) bounds it from above, and only so', async () => {
  const lines = ['rank', 'uncrossed undirectedCut:0', 'dual liftedCut:0 1=undirectedCut:0:0'];
  // The guards 4 to 6 are y, d - y and y - opt_D. The conditions are y and twice d - y.
  const proof = [...lines, 'empty 4 7', 'empty 5 8', 'empty 5 9', 'empty 0 6 10'];
  expect(await check('undirectedCut <= liftedCut', ONE, ...proof)).toMatch(/^undirectedCut <= liftedCut, /);
  expect(await check('undirectedCut <= liftedCut', ONE, 'rank', lines[2])).toMatch(
    /^unreadable .*is no term/,
  );
  expect(await check('undirectedCut >= 0', ONE, lines[1])).toMatch(/^wrong .*needs a lower bound/);
  expect(await check('liftedCut <= 0', ONE, 'rank', 'uncrossed liftedCut:0')).toMatch(/^wrong .*has no term/);
  const later = (place) => `dual liftedCut:01 0=undirectedCut:01:${place}`;
  const start = ['rank', 'uncrossed undirectedCut:01'];
  expect(await check('undirectedCut <= liftedCut([0, 1])', TWO, ...start, later(4))).toMatch(WAITING);
  expect(await check('undirectedCut <= liftedCut([0, 1])', TWO, ...start, later(5))).toMatch(/is no term/);
});

test('a dual solution that overloads an edge leaves a branch open', async () => {
  const lines = ['dual undirectedCut:0 0=2*d01', 'empty 2*1 3', 'empty 1 4', 'empty 0 5'];
  expect(await check('2 * distance(0) <= undirectedCut', ONE, ...lines)).toMatch(/^wrong f, line 4/);
});

test.each([
  ['forest optimum:01 d01 d23', WAITING],
  ['forest optimum:01 d02 d12 d13', WAITING],
  ['forest optimum:1 d02 d03', WAITING],
  ['forest optimum:01 d01 d02', /^wrong .*does not join the pair of player 1/],
  ['forest optimum:01 d02 d13', /^wrong .*does not join the pair of player 0/],
  ['forest optimum:01', /^wrong .*does not join/],
  ['forest optimum:01 d01 d23 d45', /^wrong .*an edge that does not exist/],
  ['forest totalShare:01 d01 d23', /^wrong .*has no term/],
  ['forest optimum:0 d01', /^wrong .*needs a lower bound/],
  ['shapes optimum:01', /^wrong .*needs an upper bound/],
  ['shapes akrDual:01', /^wrong .*has no term/],
  ['paid optimum:0', /^wrong .*has no term/],
  ['paid akrDual:01', WAITING],
  ['paid totalShare:01', /^wrong .*a player is still paying/],
  ['grow kls 0\npaid totalShare:01', /^wrong .*still paying/],
  ['grow akr 0\npaid share0:0', /^wrong .*still paying/],
  ['grow kls 0\npaid share0:0', WAITING],
  ['grow kls 01\npaid share0:01', WAITING],
  ['grow kls 01\npaid share1:01', /^wrong .*still paying/],
  ['grow kls 01\npaid totalShare:01', /^wrong .*still paying/],
  ['grow kls 0\ngrow kls 0', /^wrong .*that run has ended/],
  ...['timed 0', 'kls 2', 'kls 10', 'kls 00', 'kls x'].map((run) => [
    `grow ${run}`,
    /^wrong .*no such rule or coalition/,
  ]),
])('the bound %j', async (lines, verdict) => {
  const claim =
    'optimum + optimum([1]) + totalShare + share(0, [0]) + share(0) + share(1) <= optimum([0]) + akrDual';
  expect(await check(claim, TWO, lines)).toMatch(verdict);
});

test.each([
  ['share(0) <= share(1)', '1023', WAITING],
  ['share(0) <= share(1)', '2301', /^wrong .*the claim does not have this symmetry/],
  ['distance(0) <= distance(1)', '2301', /does not have this symmetry/],
  ['optimum([0]) <= 0 * share(1)', '2301', /does not have this symmetry/],
  ['share(0) + 2 * share(1) <= 0', '2301', /does not have this symmetry/],
  ['share(0) + share(1) + optimum <= distance(0) + distance(1)', '2301', WAITING],
  ['optimum([0, 1]) <= 0', '0213', /^wrong .*does not take pairs to pairs/],
  ['optimum([0, 1]) <= 0', '0123', /^wrong .*moves no distance/],
  ...['0101', '012', '01234', '012x'].map((image) => [
    'optimum([0, 1]) <= 0',
    image,
    /^wrong .*not a permutation/,
  ]),
])('%s under the symmetry %s', async (claim, image, verdict) => {
  expect(await check(claim, TWO, `symmetry ${image}`)).toMatch(verdict);
});

test('the shapes are those of the lemma', () => {
  const count = (pairs, rooted) => {
    const points = new Points(pairs, rooted);
    return [...shapesOf(points, { name: 'optimum', players: points.players })].length;
  };
  expect([count(1, false), count(2, false), count(3, false), count(4, true)]).toEqual([1, 4, 115, 15]);
});

test('each edge of a shape has a length of its own', () => {
  const shapes = [...shapesOf(new Points(2, false), { name: 'optimum:01', players: [0, 1] })];
  expect(shapes.map(({ cost }) => cost.variables.length)).toEqual([5, 5, 5, 2]);
});

test('a proof cannot grow without end', async () => {
  const deep = (line, times) => check('optimum <= 0', ONE, `${line}\n`.repeat(times));
  expect(await deep('rank', 9999)).toMatch(WAITING);
  expect(await deep('rank', 10_000)).toMatch(/^unreadable f, line 10001: the proof is too deep/);
  expect(await deep('forest optimum:0 d01', 9997)).toMatch(WAITING);
  expect(await deep('forest optimum:0 d01', 9998)).toMatch(/too deep/);
});
