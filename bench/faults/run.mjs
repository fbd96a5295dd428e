// Finding power: each planted fault against moatcheck and against plain fast-check, on the same laws.
import * as fc from 'fast-check';
import { parseArgs } from 'node:util';
import { parseInstance } from '../../build/api/index.js';
import { compareSizes } from '../../build/src/core/instance/instance.js';
import { range } from '../../build/src/core/support/lists.js';
import { staysInKindOf } from '../../build/src/law/local-search/space.js';
import { tryCase } from '../../build/src/law/trial.js';
import { FAULTS } from './catalogue.mjs';
import { faultyKls } from './faulty-kls.mjs';
import { HELD_OUT, HELD_OUT_SHARES } from './held-out.mjs';
import { SOUND, UNSOUND } from './heuristics.mjs';
import { RELAXED, relaxedMoats } from './relaxed-moats.mjs';
import { lawNamed, optionsFor, verifyFromScratch } from './verify.mjs';

const { values, positionals } = parseArgs({
  options: { seeds: { type: 'string', default: '10' } },
  allowPositionals: true,
});
const seeds = range(Number(values.seeds)).map((index) => index + 1);
const isWanted = ([name]) => positionals.length === 0 || positionals.includes(name);
const RUNS = 1000;

/** What one writes first: a random tree, some more edges, costs from 1 to 10, and up to four pairs. */
const obvious = fc.integer({ min: 2, max: 8 }).chain((n) => {
  const vertex = fc.nat(n - 1);
  const cost = fc.integer({ min: 1, max: 10 });
  const tree = fc.tuple(
    ...range(n - 1).map((index) => fc.tuple(fc.constant(index + 1), fc.nat(index), cost)),
  );
  const distinct = ([u, v]) => u !== v;
  const more = fc.array(fc.tuple(vertex, vertex, cost).filter(distinct), { maxLength: 6 });
  const pairs = fc.array(fc.tuple(vertex, vertex).filter(distinct), { minLength: 1, maxLength: 4 });
  return fc
    .tuple(tree, more, pairs)
    .map((parts) => parseInstance({ edges: [...parts[0], ...parts[1]], pairs: parts[2] }));
});

const settingFor = (fault) => optionsFor({ method: (instance) => faultyKls(instance, fault), sameAs: 'kls' });

const breaks = async (law, instance, options) =>
  (await tryCase(law, { instance }, options)).result === 'violated';

const withMoatcheck = (law, options, seed) => verifyFromScratch(law, options, seed, RUNS);

async function withPlainFastCheck(law, options, seed) {
  const property = fc.asyncProperty(obvious, async (instance) => !(await breaks(law, instance, options)));
  const { failed, counterexample, numRuns } = await fc.check(property, { seed, numRuns: RUNS });
  return failed ? { runs: numRuns, instance: counterexample[0], smallest: counterexample[0] } : undefined;
}

function witnessFrom(edges, pairs) {
  const rows = (text) =>
    text
      .split(' ')
      .filter(Boolean)
      .map((word) => word.split(/[-:]/));
  return parseInstance({ edges: rows(edges).map(([u, v, cost = 1]) => [u, v, cost]), pairs: rows(pairs) });
}

const faults = isWanted(['planted']) ? FAULTS : FAULTS.filter(isWanted);
for (const id of new Set(faults.map(([, lawId]) => lawId))) {
  if (await withMoatcheck(lawNamed(id), await settingFor(undefined), 0))
    throw new Error(`with no fault planted, ${id} fails`);
}

const totals = [0, 0, 0, 0, 0, 0];
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
row(
  'Fault',
  'Law',
  'Smallest known',
  'Most runs',
  'Caught',
  'Smallest',
  'Of its kind',
  'Plain: caught',
  'Smallest',
  'Of its kind',
);
console.log(`|${' --- |'.repeat(10)}`);
for (const [fault, id, edges, pairs] of faults) {
  const law = lawNamed(id);
  const options = await settingFor(fault);
  const witness = witnessFrom(edges, pairs);
  if (!(await breaks(law, witness, options)))
    throw new Error(`the witness for ${fault} does not break ${id}`);
  const found = [];
  for (const search of [withMoatcheck, withPlainFastCheck]) {
    const results = [];
    for (const seed of seeds) results.push(await search(law, options, seed));
    found.push(results.filter(Boolean));
  }
  const known = [witness, ...found.flat().flatMap(({ instance, smallest }) => [instance, smallest])];
  const isUnbeaten = (instance, rivals) => rivals.every(({ size }) => compareSizes(instance.size, size) <= 0);
  // The first counterexample has no new zero cost, parallel edge or the like. The one beside it may have.
  const counts = found.flatMap((results) => [
    results.length,
    results.filter(({ smallest }) => isUnbeaten(smallest, known)).length,
    results.filter(({ instance }) => isUnbeaten(instance, known.filter(staysInKindOf(instance)))).length,
  ]);
  counts.forEach((count, place) => {
    totals[place] += count;
  });
  const [least] = known.map(({ size }) => size).toSorted(compareSizes);
  row(
    fault,
    id,
    Object.values(least).join(', '),
    Math.max(0, ...found[0].map(({ runs }) => runs)),
    ...counts,
  );
}
const tried = faults.length * seeds.length;
row(`**All, of ${tried}**`, '', '', '', ...totals);
const missed = [];
if (totals[0] < tried) missed.push('a planted fault was not caught');
if (totals[1] < 0.9 * tried) missed.push('fewer than 90% were shrunk to the smallest of any kind');
if (totals[2] < 0.9 * tried) missed.push('fewer than 90% were shrunk to the smallest of their kind');

const onLaw = (id, methods) => Object.entries(methods).map(([name, method]) => [name, method, lawNamed(id)]);

const GROUPS = [
  {
    title: 'held-out',
    methods: [...onLaw('forest-within-ratio', HELD_OUT), ...onLaw('cross-monotonic', HELD_OUT_SHARES)],
    gate: { each: 0, all: 0.8 },
  },
  {
    title: 'tuned',
    methods: [...onLaw('forest-within-ratio', UNSOUND), ...onLaw('cross-monotonic', RELAXED)],
    gate: { each: 0.9, all: 0.9 },
  },
  {
    title: 'sound',
    methods: [
      ...onLaw('forest-within-ratio', SOUND),
      ...onLaw('cross-monotonic', { 'exact-kls': relaxedMoats({ lambda: '1/2', epsilon: 0 }) }),
    ],
  },
];

/** Shrinking takes longer than finding, and is measured above. */
const unshrunk = (law) => ({
  ...law,
  cases: { ...law.cases, shrink: async () => {}, guessesBelow: () => [] },
});

for (const { title, methods, gate } of GROUPS) {
  const chosen = isWanted([title]) ? methods : methods.filter(isWanted);
  if (chosen.length === 0) continue;
  console.log(
    `\n| Method (${title}) | Law | Refuted, of ${seeds.length} | Most runs |\n|${' --- |'.repeat(4)}`,
  );
  let refuted = 0;
  for (const [name, method, law] of chosen) {
    const options = await optionsFor({ method });
    const results = [];
    for (const seed of seeds) results.push(await verifyFromScratch(unshrunk(law), options, seed));
    const runs = results.filter(Boolean).map((found) => found.runs);
    row(name, law.id, runs.length, runs.length > 0 ? Math.max(...runs) : '');
    refuted += runs.length;
    if (!gate && runs.length > 0) missed.push(`${name} is sound, but was refuted`);
    if (gate && runs.length < gate.each * seeds.length)
      missed.push(`${name} was refuted on only ${runs.length} of ${seeds.length} seeds`);
  }
  const all = chosen.length * seeds.length;
  row(`**All, of ${all}**`, '', refuted, '');
  if (gate && refuted < gate.all * all)
    missed.push(`only ${refuted} of the ${all} ${title} runs refuted their method`);
}

for (const target of missed) console.log(`Target missed: ${target}.`);
if (missed.length > 0) process.exitCode = 1;
