import { join } from 'node:path';
import { expect, test } from 'vitest';
import { atMost, defineLaw } from '../../../api/index.ts';
import { claimLaw } from '../../../properties/claim-law.ts';
import { instance, lawNamed, ROOT } from '../../../test/helpers.ts';
import { Rational } from '../../core/exact/rational.ts';
import { Instance } from '../../core/instance/instance.ts';
import { range } from '../../core/support/lists.ts';
import { Random } from '../../core/support/random.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { readStore } from '../../io/store.ts';
import { DEFAULT_OPTIONS } from '../../law/analysis/analysis.ts';
import { liesIn } from '../../law/cost-region.ts';
import { tryCase } from '../../law/trial.ts';
import { regionLines } from '../../view/text/region.ts';
import { failingRegion } from './failing-region.ts';
import { Region } from './region.ts';

const regionFor = (law, tried) => failingRegion(law, tried, DEFAULT_OPTIONS, () => false);

const guardsOf = ({ terms, constant, relation }) =>
  (relation === '=' ? [1, -1] : [1]).map((sign) => ({
    terms: [constant, ...terms].map((term) => sign * Number(term) + 0),
    strict: relation === '>',
  }));

const coneOf = (conditions, edges) =>
  conditions
    .flatMap(guardsOf)
    .reduce((cone, guard) => (cone.implies(guard) ? cone : cone.split(guard)[0]), Region.whole(edges));

/** Random sums of the region's rays. A sum of few lies on its boundary, where costs tie or are 0. */
function pointsIn(region, { graph, pairs }) {
  const random = Random.seeded(1);
  const { rays } = coneOf(region, graph.edgeCount);
  const points = range(120).flatMap((index) => {
    const weights = rays.map(({ direction }) =>
      direction[0] > 0 || random.below(4) <= index % 4 ? 1 + random.below(index % 8 < 4 ? 2 : 50) : 0,
    );
    const [scale, ...costs] = range(graph.edgeCount + 1).map((axis) =>
      rays.reduce((total, { direction }, ray) => total + weights[ray] * direction[axis], 0),
    );
    return new Instance(graph.withCosts(costs.map((cost) => Rational.of(cost, scale))), pairs);
  });
  return points.filter((point) => liesIn(point, region)).slice(0, 24);
}

async function expectSoundRegion(law, tried) {
  const region = await regionFor(law, tried);
  expect(liesIn(tried.instance, region)).toBe(true);
  const points = pointsIn(region, tried.instance);
  expect(points).toHaveLength(24);
  for (const point of points) {
    const { result } = await tryCase(law, { ...tried, instance: point }, DEFAULT_OPTIONS);
    expect(result, JSON.stringify(point)).toBe('violated');
  }
  for (const condition of region) {
    const others = coneOf(
      region.filter((other) => other !== condition),
      tried.instance.size.edges,
    );
    expect(guardsOf(condition).every((guard) => others.implies(guard))).toBe(false);
  }
  return regionLines(tried.instance, region, tried.inputs);
}

const on = (edges, pairs) => ({ instance: instance(edges, pairs) });

// These two read the digits of a cost.
const UNTRACED = ['kls-raises-only-steiner-cuts', 'kls-total-grows-with-costs'];
const { stored } = readStore(join(ROOT, 'counterexamples'));

test.each(stored.filter(({ counterexample }) => !UNTRACED.includes(counterexample.law)))(
  '$counterexample.law fails throughout its region, of which no condition is implied',
  async ({ counterexample: { law, instance: json, inputs } }) => {
    await expectSoundRegion(lawNamed(law), { instance: parseInstance(json), inputs });
  },
);

test.each([
  [
    'distance(0) >= 2 * distance(1)',
    'a-b b-c c-d',
    'a-b b-c',
    ['fails whenever c(a-b) < 2·c(b-c)', 'c(c-d) does not matter'],
  ],
  ['optimum <= 3', 'a-b:4', 'a-b', ['fails whenever 3 < c(a-b)']],
  ['optimum <= 1/2 * totalShare', 'a-b', 'a-b', ['fails whenever c(a-b) > 0']],
  ['optimum + 1 <= totalShare', 'a-b b-c', 'a-c', ['fails whatever the costs are']],
])('the claim %s', async (claim, edges, pairs, lines) => {
  expect(await expectSoundRegion(claimLaw(claim), on(edges, pairs))).toEqual(lines);
});

test('a user’s law keeps its own ties, its assumptions and its domain', async () => {
  const law = defineLaw({
    id: 'own',
    maxCost: 5,
    instances: { domain: ['positive-costs'] },
    check: ({ edges: [[, , a], [, , b]] }) => !a.eq(b),
  });
  const lines = (await expectSoundRegion(law, on('a-b a-b b-c', 'a-c'))).join('\n');
  expect(lines).toMatch(/c\(a-b, edge \d\) = c\(a-b, edge \d\)/);
  expect(lines).toContain('c(b-c) > 0');
  expect(lines).toContain('c(b-c) ≤ 5');
});

test.each([
  ['reads digits', ({ edges: [[, , cost]] }) => cost.numerator % 2n === 0n],
  ['computes in floats', ({ edges: [[, , cost]] }) => cost.toNumber() < 2],
  ['multiplies costs', ({ edges: [[, , cost]] }) => atMost(cost.mul(cost), cost)],
  ['holds', () => true],
])('a law that %s has no region', async (_, check) => {
  expect(await regionFor(defineLaw({ id: 'own', check }), on('a-b:3', 'a-b'))).toBeUndefined();
});
