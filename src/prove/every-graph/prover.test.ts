import { expect, test } from 'vitest';
import { decide, subjectOf } from '../../../test/every-graph-search.ts';
import { goalsOf, settingOf } from './setting.ts';
import { isVacuous } from './vacuity.ts';

const ROOTED = { rooted: true };
const TOP_PAYS = 'death = distance / 2; split = max(0, 2 - rank)';
const CROSS_MONOTONIC = 'share(0, [0, 1]) <= share(0, [0])';
const settingFor = (scope = {}) => settingOf(subjectOf(scope), scope.pairs ?? 2);

test.each([
  [
    'a share is 0 on a whole cell',
    'share(0) <= 2 * distance(0) - distance(1)',
    { rule: 'death = distance - longest / 2' },
  ],
  ['a hypothesis has no interior', 'distance(0) == distance(1) implies optimum <= totalShare', {}],
  ['a term has both bounds', 'min(totalShare, 2 * distance(0) - totalShare) <= 0', { pairs: 1 }],
  [
    'the optimum needs a Steiner vertex',
    'optimum <= totalShare implies optimum <= max(distance(0), distance(1))',
    ROOTED,
  ],
  ['max is a conjunction on the left', 'max(distance(0), distance(1)) <= distance(0)', {}],
  ['min is one under a minus', '-min(distance(0), distance(1)) <= -distance(0)', {}],
  ['min is a disjunction in a hypothesis', 'min(distance(0), distance(1)) <= 0 implies distance(0) <= 0', {}],
  ['a minimum is negative', 'min(distance(0) - distance(1), 0) >= 0', {}],
  ['two forms of a max are identical', 'max(optimum, optimum) <= totalShare', {}],
  [
    'two death times of a max are identical',
    'totalShare <= optimum',
    { rule: 'death = max(distance, longest)' },
  ],
  ['a tie has one ranking', 'distance(1) <= distance(0) implies share(1) <= share(0)', { rule: TOP_PAYS }],
  [
    'a symmetry changes the ranking',
    'distance(1) <= max(distance(0), distance(2)) implies share(1) <= share(0) + share(2)',
    { rule: TOP_PAYS, pairs: 3, rooted: true },
  ],
  ['a symmetry changes the hypothesis', '2 * distance(1) <= distance(0) implies optimum <= totalShare', {}],
  ['fewer pairs are another case', '(2 - pairs) * totalShare <= 0', { rule: 'death = shortest / 2' }],
  ['longest belongs to a coalition', '2 * share(0, [0]) >= distance(1)', { rule: 'death = longest / 2' }],
  ['shortest belongs to a coalition', 'share(0, [0]) <= distance(1)', { rule: 'death = shortest / 2' }],
  [
    'rank belongs to a coalition',
    'distance(0) <= distance(1) implies share(0, [0]) <= 0',
    { rule: TOP_PAYS },
  ],
  ['a lone pair is joined, and another is not', 'unjoined <= 0', { rule: 'death = shortest / 2' }],
  ['a load grows after its pair has died', 'overload <= 0', { rule: 'death = 3/8 * distance' }],
  ['only one terminal of a pair is overloaded', 'overload <= 0', { rule: 'speed = live', rooted: true }],
])('no false proof where %s', async (_, claim, scope) => {
  expect((await decide(claim, scope)).verdict).toBe('violated');
});

test('the forest on the distances is no lower bound', async () => {
  const claim = 'forestCost <= totalShare implies totalShare <= max(distance(0), distance(1))';
  expect((await decide(claim, ROOTED)).verdict).toBe('violated');
});

test.each([
  'optimum <= forestCost',
  'forestCost >= 0',
  'forestCost <= forestCost',
  'forestCost <= 9 * optimum',
])('nothing is proved of a forest that does not exist: %s', async (claim) => {
  expect((await decide(claim, { rule: 'death = shortest / 2' })).verdict).toBe('undecided');
  expect((await decide(claim)).verdict).toBe('proved');
});

test.each([
  ['2 * distance(0) <= distance(1) implies optimum <= 6/5 * totalShare', {}],
  ['distance(0) == distance(1) implies distance(0) <= distance(1) && distance(1) <= distance(0)', {}],
  ['distance(0) == distance(1) implies forestCost <= 2 * optimum', { rule: 'death = shortest / 2' }],
  ['distance(0) <= distance(1) implies share(0) <= share(1)', { rule: TOP_PAYS }],
  ['max(distance(0), distance(1)) <= optimum', {}],
  ['min(share(0), share(1)) <= optimum / 2', {}],
  ['max(undirectedCut, totalShare) <= liftedCut', {}],
  ['optimum <= liftedCut implies optimum <= 4/3 * min(totalShare, liftedCut)', {}],
  ['optimum <= min(pairs, 4/3) * totalShare', {}],
  ['totalShare <= liftedCut', { rule: TOP_PAYS }],
  ['totalShare <= 2 * liftedCut', { rule: 'death = distance', rooted: true }],
  ['overload <= 0', { pairs: 3, rooted: true }],
  ['overload <= optimum / 2 && unjoined <= 0', { rule: 'akr' }],
  ['distance(0) == distance(1) implies unjoined <= 0', { rule: 'death = shortest / 2' }],
  [CROSS_MONOTONIC, { rule: TOP_PAYS }],
  [CROSS_MONOTONIC, { rule: 'death = distance / 2; split = rank' }],
  [CROSS_MONOTONIC, { rule: 'death = distance / 2; speed = (live + 1) / 2' }],
])('%s is proved, for %j', async (claim, scope) => {
  expect((await decide(claim, scope)).verdict).toBe('proved');
});

test.each([
  ['forestCost', '3/2', 'totalShare', {}],
  ['forestCost', '3/2', 'optimum', {}],
  ['forestCost', '3/2', 'totalShare', { rule: 'akr' }],
  ['forestCost', '3/2', 'optimum', { rule: 'akr' }],
  ['forestCost', '5/3', 'optimum', { rule: 'death = distance' }],
  ['forestCost', '3/2', 'totalShare', { pairs: 3, rooted: true }],
  ['forestCost', '3/2', 'optimum', { pairs: 3, rooted: true }],
  ['totalShare', '17/12', 'optimum', { rule: 'death = distance / 2; speed = (live + 1) / 2' }],
  ['optimum', '40/33', 'totalShare', { rule: 'death = distance / 2; speed = (live + 1) / 2' }],
  ['totalShare', '5/4', 'optimum', { rule: 'death = max(distance / 2, longest / 4)' }],
  ['optimum', '4/3', 'totalShare', { rule: 'death = max(distance / 2, longest / 4)' }],
  ['share(0, [0, 1])', '1', 'share(0, [0])', { rule: 'death = distance / 2; split = rank' }],
])('%s is at most %s times %s and no less, for %j', async (top, ratio, bottom, scope) => {
  expect((await decide(`${top} <= ${ratio} * ${bottom}`, scope)).verdict).toBe('proved');
  expect((await decide(`${top} <= (${ratio} - 1e-9) * ${bottom}`, scope)).verdict).toBe('violated');
});

test('the generic cover is kept wherever it is valid', () => {
  const isGeneric = (claim, rule) => goalsOf([claim], settingFor({ rule })).at(-1).isGeneric;
  expect(isGeneric(CROSS_MONOTONIC, 'death = max(distance / 2, longest / 4); split = rank')).toBe(true);
  expect(isGeneric('optimum <= 2 * totalShare', 'death = distance - shortest')).toBe(true);
  expect(isGeneric('optimum <= min(pairs, 2) * totalShare')).toBe(true);
  expect(isGeneric(CROSS_MONOTONIC, TOP_PAYS)).toBe(true);
  expect(isGeneric(CROSS_MONOTONIC, 'death = distance - shortest')).toBe(false);
  expect(isGeneric('forestCost <= 2 * totalShare')).toBe(false);
});

test.each([
  ['distance(0) <= 1 implies optimum <= totalShare', 'a constant term'],
  ['pairs >= 2 implies optimum <= totalShare', 'a constant term'],
  ['optimum <= max(totalShare, 1)', 'a constant term'],
  ['optimum <= overload', 'only from above'],
  ['edges <= vertices implies optimum <= totalShare', 'edges depends on more'],
  ['optimum <= 2.e0 * akrForestCost', 'akrForestCost depends on more'],
])('%s is refused', (claim, cause) => {
  expect(() => goalsOf([claim], settingFor())).toThrow(cause);
});

test.each([
  ['speed = 3 - live', 2, 'speed'],
  ['split = 2 - rank', 3, 'at least 0'],
  ['death = distance / 2 + 1', 1, 'a constant term'],
  ['death = distance * distance / longest', 1, 'not linear'],
])('the rule %s is refused for %i pairs', (rule, pairs, cause) => {
  expect(() => settingFor({ rule, pairs })).toThrow(cause);
});

test.each([
  ['optimum <= 0 implies optimum <= totalShare', true],
  ['2 * distance(0) <= distance(1) && 2 * distance(1) <= distance(0) implies optimum <= 0', true],
  ['optimum <= 0.9 * totalShare implies optimum <= 0', true],
  ['distance(0) <= 0 implies optimum <= totalShare', false],
  ['distance(0) == distance(1) implies optimum <= totalShare', false],
  ['optimum <= totalShare', false],
])('whether the hypotheses of %s force every distance to be 0', (claim, expected) => {
  expect(isVacuous(claim, settingFor())).toBe(expected);
});
