// Finding power: each planted fault against moatcheck and against plain fast-check, on the same laws.
import * as fc from 'fast-check';
import { parseArgs } from 'node:util';
import { parseInstance } from '../../build/api/index.js';
import { compareSizes } from '../../build/src/instance/instance.js';
import { tryCase } from '../../build/src/law/trial.js';
import { staysInKindOf } from '../../build/src/local-search/space.js';
import { range } from '../../build/src/support/lists.js';
import { FAULTS } from './catalogue.mjs';
import { faultyKls } from './faulty-kls.mjs';
import { ELUSIVE, SOUND, UNSOUND } from './heuristics.mjs';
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
  const [vertex, cost] = [fc.nat(n - 1), fc.integer({ min: 1, max: 10 })];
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
  return failed ? { runs: numRuns, instance: counterexample[0] } : undefined;
}

function witnessFrom(edges, pairs) {
  const rows = (text) =>
    text
      .split(' ')
      .filter(Boolean)
      .map((word) => word.split(/[-:]/));
  return parseInstance({ edges: rows(edges).map(([u, v, cost = 1]) => [u, v, cost]), pairs: rows(pairs) });
}

for (const id of new Set(FAULTS.map(([, lawId]) => lawId))) {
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
const faults = FAULTS.filter(isWanted);
for (const [fault, id, edges, pairs] of faults) {
  const [law, options, witness] = [lawNamed(id), await settingFor(fault), witnessFrom(edges, pairs)];
  if (!(await breaks(law, witness, options)))
    throw new Error(`the witness for ${fault} does not break ${id}`);
  const found = [];
  for (const search of [withMoatcheck, withPlainFastCheck]) {
    const results = [];
    for (const seed of seeds) results.push(await search(law, options, seed));
    found.push(results.filter(Boolean));
  }
  const known = [witness, ...found.flat().map(({ instance }) => instance)];
  const unbeaten = (results, rivalsOf) =>
    results.filter(({ instance }) =>
      rivalsOf(instance).every(({ size }) => compareSizes(instance.size, size) <= 0),
    ).length;
  // Shrinking adds no zero cost, parallel edge or the like, so it is measured against those that have none too.
  const counts = found.flatMap((results) => [
    results.length,
    unbeaten(results, () => known),
    unbeaten(results, (instance) => known.filter(staysInKindOf(instance))),
  ]);
  counts.forEach((count, place) => (totals[place] += count));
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
if (totals[0] < tried || totals[2] < 0.9 * tried) process.exitCode = 1;

const ratio = lawNamed('forest-within-ratio');
console.log(
  `\n| Method | Refuted, of ${seeds.length} | Most runs | Most vertices after shrinking |\n|${' --- |'.repeat(4)}`,
);
for (const [name, method] of Object.entries({ ...UNSOUND, ...ELUSIVE, ...SOUND }).filter(isWanted)) {
  const [options, found] = [await optionsFor({ method }), []];
  for (const seed of seeds) found.push(...[await verifyFromScratch(ratio, options, seed)].filter(Boolean));
  const most = (measure) => (found.length === 0 ? '' : Math.max(...found.map(measure)));
  console.log(
    `| ${name} | ${found.length} | ${most(({ runs }) => runs)} | ${most(({ instance }) => instance.size.vertices)} |`,
  );
  if (name in SOUND ? found.length > 0 : name in UNSOUND && found.length < 0.9 * seeds.length)
    process.exitCode = 1;
}
