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

function moats(instance, lambda, epsilon, forest = []) {
  const { edges, pairs } = numbered(instance);
  return { question: 'moats', edges, pairs, lambda, epsilon, first: forest.map((edge) => edges[edge]) };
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

const timed = (lambda, epsilon) => (instance) =>
  growMoats(instance, { deathTimes: (distance) => distance.mul(lambda), epsilon });

test.each([
  ['KLS', '1/2', '0', kls],
  ['AKR', null, '0', akr],
  ['timed growth', '3/8', '1/2', timed('3/8', '1/2')],
  ['relaxed growth', null, '1/3', (instance) => growMoats(instance, { epsilon: '1/3' })],
])('the shares of %s agree exactly', async (_, lambda, epsilon, method) => {
  const answers = await answersTo(all.map((instance) => moats(instance, lambda, epsilon)));
  expect(answers.map(({ shares }) => shares)).toEqual(
    all.map((instance) => method(instance).shares.map(String)),
  );
});

test('each KLS forest is that of some order of the tied edges', async () => {
  const requests = all.map((instance) => moats(instance, '1/2', '0', kls(instance).forest));
  const answers = await answersTo(requests);
  expect(answers.map(({ forest }) => asSet(forest))).toEqual(requests.map(({ first }) => asSet(first)));
});

const SQUARE = {
  edges: ['ab', 'bc', 'cd', 'da'].map(([u, v]) => [u, v, 1]),
  pairs: ['ac', 'bd'].map(([s, t]) => [s, t]),
};

test('a forest with an edge that is not tight, or not needed, is not that of any order', async () => {
  const instance = { ...SQUARE, edges: [...SQUARE.edges, ['a', 'c', 3]] };
  const requests = [
    [4, 0, 3],
    [0, 1, 2, 3],
  ].map((forest) => moats(instance, '1/2', '0', forest));
  for (const [place, { forest }] of (await answersTo(requests)).entries())
    expect(asSet(forest)).not.toEqual(asSet(requests[place].first));
});

async function certificateOf(instance, place) {
  const [file, proof] = ['instance', 'proof'].map((name) => join(folder, `${name}-${place}.json`));
  writeFileSync(file, JSON.stringify(instance));
  const quantities = ['--only', 'undirectedCut,liftedCut,optimum'];
  expect(
    (await node(['dist/cli/main.js', 'solve', file, ...quantities, '--certificate', proof])).status,
  ).toBe(0);
  return JSON.parse(readFileSync(proof, 'utf8'));
}

/** The specification lists the pairs from the highest rank, and gives both terminals of a pair their mean x_w. */
function programme(question, { instance, [question]: { primal, dual } }) {
  const { vertex, edges, pairs } = numbered(instance);
  const { deathTimes } = kls(instance);
  const ranked = [...pairs.keys()].toSorted((a, b) => deathTimes[b].compare(deathTimes[a]) || b - a);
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
  const certificates = await inParallel(all, certificateOf);
  for (const name of ['undirectedCut', 'liftedCut']) {
    const values = await answersTo(certificates.map((certificate) => programme(name, certificate)));
    expect(values).toEqual(certificates.map(({ claims }) => exact(claims[name])));
  }
  expect(await answersTo(certificates.map(joins))).toEqual(all.map(() => true));
});

test('a solution with a planted fault is refused', async () => {
  const certificate = await certificateOf(SQUARE, 'square');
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
