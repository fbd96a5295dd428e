import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Rational } from '../src/core/exact/rational.ts';
import { automorphismsMovingAPair } from '../src/core/instance/automorphisms.ts';
import { DOMAINS, outsideOf } from '../src/core/instance/domains.ts';
import { compareLists } from '../src/core/support/lists.ts';
import { parseInstance } from '../src/formats/json-instance.ts';
import { Analysis } from '../src/law/analysis/analysis.ts';
import { instance, samples } from '../test/helpers.ts';
import { kindsRequiredIn, labelsOf } from './coverage.ts';
import { anyInstance, shrinkingAsGraph } from './generate/instances.ts';
import { instances, pairSets, weightedGraphs } from './generate/json-forms.ts';
import { nestedCoalitions, relabellings } from './generate/selections.ts';
import { SHAPES } from './generate/shapes.ts';
import { drawSymmetricDraft } from './generate/symmetric.ts';
import { shrinkOrder } from './shrink/shrink.ts';

test('a seed gives the same instances again', () => {
  expect(JSON.stringify(samples(50))).toBe(JSON.stringify(samples(50)));
});

test.each(Object.keys(SHAPES))('the shape %s gives valid instances within the limits', (shape) => {
  for (const sample of samples(100, { shapes: [shape], vertices: 9, pairs: 3 })) {
    const { vertices, pairs } = parseInstance(sample.toJSON()).size;
    expect(vertices <= 9 && pairs <= 3).toBe(true);
  }
});

const domains = [[], ...DOMAINS.map((domain) => [domain]), DOMAINS].map((domain) => [domain]);

test.each(domains)(
  'in the domain %j, every required kind is at least twice as common as it must be',
  (domain) => {
    const labels = samples(1000, { domain }).flatMap((sample) => labelsOf(new Analysis(sample)));
    for (const [label, share] of Object.entries(kindsRequiredIn({ domain }))) {
      expect(labels.filter((seen) => seen === label).length, label).toBeGreaterThan(2000 * share);
    }
  },
);

test.each(domains)('in the domain %j, every shrink is valid, inside it and strictly smaller', (domain) => {
  const arbitrary = anyInstance({ domain });
  for (const sample of samples(8, { domain, vertices: 7 })) {
    for (const { value } of arbitrary.shrink(sample, undefined)) {
      expect(outsideOf(parseInstance(value.toJSON()), domain)).toBeUndefined();
      expect(compareLists(shrinkOrder(value), shrinkOrder(sample))).toBeLessThan(0);
    }
  }
});

test('an example that was never generated shrinks as a graph', () => {
  const hasLongPair = ({ graph, pairs }) => pairs.some(([s, t]) => s !== t) && graph.costOf([0]).gt(0);
  const { counterexample } = fc.check(
    fc.property(anyInstance(), (candidate) => !hasLongPair(candidate)),
    { examples: [[instance('x-y:7/3 y-z:40 z-w:9 w-x:1', 'x-z y-w')]], numRuns: 1 },
  );
  expect(counterexample[0].toJSON()).toEqual({ edges: [['a', 'b', 1]], pairs: [['a', 'b']] });
});

test('most symmetric instances have an automorphism that moves a pair, and a lopsided one has none', () => {
  const drawn = fc.sample(
    shrinkingAsGraph((random) => drawSymmetricDraft(random, {})),
    { seed: 1, numRuns: 100 },
  );
  expect(drawn.filter((sample) => !automorphismsMovingAPair(sample).next().done).length).toBeGreaterThan(70);
  expect([...automorphismsMovingAPair(instance('a-b a-c:2', 'a-b a-c'))]).toEqual([]);
});

test('coalitions are nested, and relabellings are one to one', () => {
  for (const { smaller, larger } of fc.sample(nestedCoalitions(9), { seed: 1, numRuns: 100 })) {
    expect(larger).toEqual(expect.arrayContaining(smaller));
    expect(smaller.length).toBeLessThan(larger.length);
  }
  for (const names of fc.sample(relabellings(['a', 'b', 'c']), { seed: 1, numRuns: 100 })) {
    expect(new Set(names.map(([, name]) => name)).size).toBe(3);
  }
});

test.each([1, 7, '5/2', '1/3', '1e15'])(
  'with no cost above %s, every required kind still comes up',
  (maxCost) => {
    const drawn = samples(600, { maxCost });
    expect(drawn.flatMap(({ draft }) => draft.edges).filter((edge) => edge[2].gt(maxCost))).toEqual([]);
    const labels = drawn.flatMap((sample) => labelsOf(new Analysis(sample)));
    for (const [label, share] of Object.entries(
      kindsRequiredIn({ domain: [], maxCost: Rational.from(maxCost) }),
    ))
      expect(labels.filter((seen) => seen === label).length, label).toBeGreaterThan(1200 * share);
  },
);

test.each([
  ['instances', instances({ maxCost: '1/3' }).map(({ edges }) => edges)],
  ['weightedGraphs', weightedGraphs({ maxCost: '1/3' })],
])('%s keeps to maxCost while it shrinks', (_, graphs) => {
  const seen = [];
  fc.check(
    fc.property(graphs, (edges) => seen.push(...edges) && edges.length < 3),
    { seed: 1 },
  );
  expect(seen.length).toBeGreaterThan(30);
  expect(seen.filter((edge) => Rational.from(edge[2]).gt('1/3'))).toEqual([]);
});

test('a graph that is chained to its pairs shrinks', () => {
  const chained = weightedGraphs().chain((edges) =>
    pairSets(edges).map((pairs) => parseInstance({ edges, pairs })),
  );
  const sharesAMoat = (drawn) => labelsOf(new Analysis(drawn)).includes('pairs that share a moat');
  const sizes = Array.from({ length: 20 }, (_, seed) => {
    const { counterexample } = fc.check(
      fc.property(chained, (drawn) => !sharesAMoat(drawn)),
      { seed },
    );
    return counterexample[0].size.vertices;
  });
  expect(Math.max(...sizes)).toBe(2);
});
