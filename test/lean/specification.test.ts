import * as fc from 'fast-check';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { instances } from '../../api/arbitraries.ts';
import { akr, growMoats, kls, Rational } from '../../api/index.ts';
import { programPath } from '../../scripts/lean-project.mjs';
import { filesIn, inParallel, node, run, temporaryFolder } from './helpers.ts';

// The program `evaluate` is proved to meet lean/Spec.lean. These tests show that the product does too.

const stored = filesIn('counterexamples', /\.json$/).map(
  (path) => JSON.parse(readFileSync(path, 'utf8')).instance,
);
const seeded = fc.sample(instances({ vertices: 8, pairs: 5 }), { seed: 1, numRuns: 1000 });
const all = [...stored, ...seeded];
const folder = temporaryFolder();

const files = all.map((instance, place) => saved(`instance-${place}.json`, instance));

function saved(name, instance) {
  writeFileSync(join(folder, name), JSON.stringify(instance));
  return join(folder, name);
}

const exact = (value) => String(Rational.from(value));

/** The instance with numbers for its vertices. */
function numbered({ edges, pairs }) {
  const names = [...new Set([...edges.flatMap(([u, v]) => [u, v]), ...pairs.flat()])];
  const vertex = (name) => names.indexOf(name);
  return {
    vertex,
    edges: edges.map(([u, v, cost]) => ({ u: vertex(u), v: vertex(v), cost: exact(cost) })),
    pairs: pairs.map((pair) => pair.map(vertex)),
  };
}

async function answersTo(requests) {
  const input = requests.map((request) => `${JSON.stringify(request)}\n`).join('');
  const { status, stdout, stderr } = await run(programPath('evaluate'), [], { input });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

const KLS = 'death = distance / 2';

/** The players from the highest rank, as the specification lists them. */
function rankingOf(instance) {
  const { deathTimes } = kls(instance);
  return [...deathTimes.keys()].toSorted((a, b) => deathTimes[b].compare(deathTimes[a]) || b - a);
}

const byRank = (instance, items) => rankingOf(instance).map((player) => items[player]);

function moats(instance, rule, forest = []) {
  const { edges, pairs } = numbered(instance);
  return {
    question: 'moats',
    edges,
    pairs: byRank(instance, pairs),
    rule,
    first: forest.map((edge) => edges[edge]),
  };
}

const asSet = (edges) => edges.map(({ u, v, cost }) => `${u}-${v}:${cost}`).toSorted();
const repeats = (items) => new Set(items).size < items.length;

test('the instances have ties, zero costs and shared terminals', () => {
  const count = (has) => seeded.filter(has).length;
  expect(stored.length).toBeGreaterThanOrEqual(16);
  expect(count((instance) => repeats(kls(instance).deathTimes.map(String)))).toBeGreaterThan(300);
  expect(count(({ edges }) => edges.some(([, , cost]) => exact(cost) === '0'))).toBeGreaterThan(100);
  expect(count(({ pairs }) => repeats(pairs.flat()))).toBeGreaterThan(300);
});

async function expectShares(rule, shares) {
  const answers = await answersTo(all.map((instance) => moats(instance, rule)));
  expect(answers.map((answer) => answer.shares)).toEqual(
    all.map((instance, place) => byRank(instance, shares[place]).map(exact)),
  );
}

const timed = (instance) =>
  growMoats(instance, { deathTimes: (distance) => distance.mul('3/8'), epsilon: '1/2' });

const METHODS = [
  [KLS, kls],
  ['speed = 1', akr],
  ['death = 3/8 * distance; budget = 1/2', timed],
  ['budget = 1/3', (instance) => growMoats(instance, { epsilon: '1/3' })],
];

test.each(METHODS)('the library’s shares agree exactly for %s', (rule, method) =>
  expectShares(
    rule,
    all.map((instance) => method(instance).shares),
  ),
);

test.each([
  'death = max(distance / 2, longest / 4); speed = (live + 1) / 2; budget = 1/2; split = rank',
  'death = distance - longest / 2 + shortest; split = max(0, 2 - rank)',
  'speed = 1 / live; split = live + rank',
])('the command’s shares agree exactly for %s', async (rule) => {
  const { stdout } = await node([
    'dist/cli/main.js',
    'solve',
    ...files,
    '--rule',
    rule,
    '--only',
    'shares',
    '--json',
  ]);
  const lines = stdout.trim().split('\n');
  await expectShares(
    rule,
    lines.map((line) => JSON.parse(line).shares),
  );
});

// Moats that stop before half the distance give no forest.
const late = (instance) =>
  growMoats(instance, { deathTimes: (distance) => distance.mul('5/8'), epsilon: '1/2' });

test.each(METHODS.with(2, ['death = 5/8 * distance; budget = 1/2', late]))(
  'each forest is that of some order of the tied edges for %s',
  async (rule, method) => {
    const requests = all.map((instance) => moats(instance, rule, method(instance).forest));
    const answers = await answersTo(requests);
    expect(answers.map(({ forest }) => asSet(forest))).toEqual(requests.map(({ first }) => asSet(first)));
  },
);

const SQUARE = {
  edges: ['ab', 'bc', 'cd', 'da'].map(([u, v]) => [u, v, 1]),
  pairs: ['ac', 'bd'].map(([s, t]) => [s, t]),
};

test('a forest with an edge that is not tight, or not needed, is not that of any order', async () => {
  const instance = { ...SQUARE, edges: [...SQUARE.edges, ['a', 'c', 3]] };
  const requests = [
    [4, 0, 3],
    [0, 1, 2, 3],
  ].map((forest) => moats(instance, KLS, forest));
  for (const [place, { forest }] of (await answersTo(requests)).entries())
    expect(asSet(forest)).not.toEqual(asSet(requests[place].first));
});

test('two moats that touch as they stop must merge, unless they stop because their pairs are joined', async () => {
  // The moats of a and b touch at time 1. Without the edge ab, the pair (s, t) must go round through u.
  const edges = ['aA2', 'bB2', 'ua3', 'ub3', 'sa3', 'tb3', 'uv10', 'ab2'].map((text) => [
    text[0],
    text[1],
    Number(text.slice(2)),
  ]);
  const instance = { edges, pairs: ['aA', 'bB', 'st', 'uv'].map(([s, t]) => [s, t]) };
  const answers = await answersTo(
    [KLS, 'speed = 1'].map((rule) => moats(instance, rule, [0, 1, 2, 3, 4, 5, 6])),
  );
  expect(answers.map(({ forest }) => forest.reduce((total, { cost }) => total + Number(cost), 0))).toEqual([
    22, 26,
  ]);
});

async function certificateOf(file) {
  const proof = file.replace('.json', '-proof.json');
  const quantities = ['--only', 'undirectedCut,liftedCut,optimum'];
  expect(
    (await node(['dist/cli/main.js', 'solve', file, ...quantities, '--certificate', proof])).status,
  ).toBe(0);
  return JSON.parse(readFileSync(proof, 'utf8'));
}

/** The specification lists the pairs from the highest rank, and gives both terminals of a pair their mean x_w. */
function programme(question, { instance, [question]: { primal, dual } }) {
  const { vertex, edges, pairs } = numbered(instance);
  const ranked = rankingOf(instance);
  const mean = (pair) =>
    Rational.from(primal.terminals[2 * pair] ?? 0)
      .add(primal.terminals[2 * pair + 1] ?? 0)
      .div(2);
  return {
    question,
    edges,
    pairs: ranked.map((pair) => pairs[pair]),
    primal: [...primal.edges, ...ranked.map(mean)].map(exact),
    dual: dual.cuts.map(({ vertices, value }) => [vertices.map(vertex), exact(value)]),
  };
}

function joins({ instance, forest }) {
  const { edges, pairs } = numbered(instance);
  return { question: 'joins', edges, pairs, forest: forest.map((edge) => edges[edge]) };
}

test('the solutions of both programmes are optimal, and the best forest joins each pair', async () => {
  const certificates = await inParallel(files, certificateOf);
  for (const name of ['undirectedCut', 'liftedCut']) {
    const values = await answersTo(certificates.map((certificate) => programme(name, certificate)));
    expect(values).toEqual(certificates.map(({ claims }) => exact(claims[name])));
  }
  expect(await answersTo(certificates.map(joins))).toEqual(all.map(() => true));
});

test('a solution with a planted fault is refused', async () => {
  const certificate = await certificateOf(saved('square.json', SQUARE));
  const [undirected, lifted] = ['undirectedCut', 'liftedCut'].map((name) => programme(name, certificate));
  const everything = [0, 1, 2, 3];
  const faulty = [
    { ...undirected, dual: [[[0], '2']] },
    { ...undirected, dual: [[everything, '2']] },
    { ...undirected, primal: ['1', '1', '0', '0'] },
    { ...lifted, dual: [[everything, '3']] },
    { ...lifted, dual: undirected.dual },
    { ...lifted, dual: undirected.dual, primal: undirected.primal },
  ];
  expect(await answersTo([undirected, lifted, ...faulty])).toEqual(['2', '3', ...faulty.map(() => null)]);
  expect(await answersTo([joins({ ...certificate, forest: [0, 1] })])).toEqual([false]);
});
