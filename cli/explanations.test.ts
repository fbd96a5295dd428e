import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Rational } from '../src/core/exact/rational.ts';
import { readStore } from '../src/io/store.ts';
import { claimId } from '../src/law/analysis/claim.ts';
import { fingerprint, parseCounterexample } from '../src/law/counterexample/counterexample.ts';
import { SILENT } from '../src/run/progress.ts';
import { frameAt } from '../src/view/frame.ts';
import { reportAsHtml } from '../src/view/report/page.ts';
import { parseRun } from '../src/view/report/runs.ts';
import { explanationAsText } from '../src/view/text/explanation.ts';
import { resultsAsText } from '../src/view/text/results.ts';
import { cli, instance, ROOT, scratch } from '../test/helpers.ts';
import { spawnSync } from '../test/spawn.ts';
import { explain } from './explain.ts';
import { replayFrom } from './places.ts';
import { entriesAndRuns } from './report-entries.ts';
import { checkOf } from './run-certificates.ts';

const KLS = { origin: 'built-in', name: 'kls' };
const MINE = { origin: 'module', name: 'mine.mjs' };
const EDGE = instance('a-b', 'a-b').toJSON();

const saved = (more) =>
  parseCounterexample({ version: 1, explanation: 'it failed', instance: EDGE, ...more });
const result = (id, verdict, more) => ({ id, status: 'theorem', verdict, runs: 10, ...more });
const shown = async (counterexample) => explanationAsText(await explain(counterexample));

async function reportText(stored, ...given) {
  const parsed = given.map((run, index) => parseRun(run, `run${index}.json`));
  const all = await Promise.all(parsed.map(async (run) => ({ ...run, check: await checkOf(run) })));
  const { entries, runs } = await entriesAndRuns(
    stored,
    all.filter(({ kind }) => kind === 'verdicts'),
    SILENT,
  );
  const measurements = all.filter(({ kind }) => kind !== 'verdicts');
  const html = await reportAsHtml({
    proofs: [],
    entries,
    runs,
    measurements,
    notRun: [],
    unreadable: [],
    script: '',
  });
  return html
    .replace(/<(script|style|head)\b[^]*?<\/\1>|<[^>]+>/g, '')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
}

test('a user’s law has its region in verify, and in show without its code', () => {
  const folder = scratch({
    'law.mjs': `import { atMost, defineLaw } from 'moatcheck';
      export default defineLaw({ id: 'cheap', check: async ({ optimum }) => atMost(await optimum(), 3) });`,
  });
  const { stdout } = cli(folder, 'verify cheap --laws law.mjs --seed 1 --workers 1');
  expect(stdout).toMatch(/^cheap: [^]*fails whenever 3 < c\(a-b\)\n/);
  const [{ file }] = readStore(join(folder, 'counterexamples')).stored;
  expect(cli(folder, ['show', file, '--json']).json.region).toEqual([
    { terms: ['1'], constant: '-3', relation: '>' },
  ]);

  const command = replayFrom(undefined, readStore(file).stored[0].counterexample, file);
  const again = spawnSync('sh', ['-c', command], { cwd: scratch(), encoding: 'utf8' });
  expect([again.status, again.stdout]).toEqual([1, expect.stringContaining('fails whenever')]);
});

test('a stored region is dropped if the costs have left it, and never trusted for a built-in law', async () => {
  const region = (constant) => [{ terms: ['1'], constant, relation: '>' }];
  expect(await shown(saved({ law: 'own', region: region('0') }))).toContain('fails whenever c(a-b) > 0');
  expect(await shown(saved({ law: 'own', region: region('-1') }))).not.toContain('whenever');
  expect(await shown(saved({ law: 'competitive', region: region('0') }))).not.toContain('whenever');
});

test('Forest-BCR and the best balance have their witnesses, in a file that names no such panel', async () => {
  const { stored } = readStore(join(ROOT, 'counterexamples/kls-within-bidirected'));
  const text = await reportText(stored);
  const [, sum] = /value +14\/3 = Σ c\(e\)·x_e = ([\d/ ×+]+)/.exec(text);
  const terms = sum.split(' + ').map((term) => term.split(' × ').map((factor) => Rational.parse(factor)));
  expect(String(Rational.sum(terms.map(([cost, x]) => cost.mul(x))))).toBe('14/3');
  expect(text).toMatch(/root \w takes [^]*fails whenever/);

  const statement = 'bestBalance <= 1/2';
  expect(await shown(saved({ law: claimId(statement), statement }))).toMatch(
    /^The claim bestBalance <= 1\/2\n[^]*These shares attain β = 1:/,
  );
});

test('the terminal starts with what failed, and keeps the rest for --verbose', () => {
  const counterexample = { instance: EDGE, explanation: 'too much' };
  const coverage = { 'zero costs': 0 };
  const results = [
    result('cost-recovery', 'held', { coverage }),
    result('forest-feasible', 'skipped', { reason: 'the method gives no forest' }),
    result('competitive', 'violated', { counterexample }),
    result(claimId('1 <= pairs'), 'held', { statement: '1 <= pairs', status: 'open' }),
  ];
  const text = resultsAsText(results, { method: MINE });
  expect(text).toMatch(/^competitive: too much\n[^]*competitive +required +violated[^]*1 <= pairs +open/);
  expect(text).not.toMatch(/theorem|Coverage|forest-feasible|claim-/);
  expect(resultsAsText(results, { verbose: true })).toMatch(/forest-feasible[^]*Coverage/);
  const reason = '"zero costs" came up in 0 of 10 runs, and 1 must have it';
  expect(resultsAsText([result('competitive', 'inconclusive', { coverage, reason })])).toContain('Coverage');
});

test('fast moats cover their edge when it goes tight', async () => {
  const scenes = [{ label: 'fast', of: 'method', moats: { epsilon: '0', speeds: ['2', '2'] } }];
  const explanation = await explain(saved({ law: 'own', scenes }));
  expect(frameAt(explanation.panels[0], Rational.of(1, 4)).covered).toEqual([0.5, 0.5]);
  expect(explanationAsText(explanation)).toContain('{a} (at speed 2)');
});

test('a later run mends a failure only if it replayed it', async () => {
  const stored = [{ file: 'a.json', counterexample: saved({ law: 'competitive', method: MINE }) }];
  const run = (method, more) => ({ method, laws: [result('competitive', 'held', more)] });
  const replayed = { replayed: 1, heldOn: [fingerprint(stored[0].counterexample)] };
  const mended = await reportText(stored, run(MINE, replayed));
  expect(mended).toMatch(/violated once, and no longer, by mine\.mjs[^]*The law now held in run0\.json/);
  expect(mended).not.toContain('violates');
  for (const other of [{}, { replayed: 1, heldOn: ['0123456789ab'] }])
    expect(await reportText(stored, run(MINE, other))).toMatch(/violates 1 law[^]*records no replay/);
  expect(await reportText(stored, run(KLS, replayed))).toContain('violates 1 law');
  const replay = { laws: [], files: [{ file: 'a.json', verdict: 'held' }] };
  expect(await reportText(stored, replay)).not.toContain('violates');
  const standIn = { laws: [], files: [{ ...replay.files[0], method: { ...MINE, name: 'copy.mjs' } }] };
  expect(await reportText(stored, standIn)).toMatch(/violates 1 law[^]*another method, copy\.mjs/);
});

test('the terminal does not call open what the run has settled', () => {
  const claim = result(claimId('1 <= pairs'), 'proved', { statement: '1 <= pairs', status: 'open' });
  expect(resultsAsText([claim])).toMatch(/1 <= pairs +proved/);
  expect(resultsAsText([result('guess', 'proved', { status: 'open' })])).toMatch(/open beyond this scope/);
});

test('a proof says how far it came, what a cell is, and how to check it', async () => {
  const proof = { method: KLS, scope: { vertices: 5, pairs: 2 }, graphs: 7, cells: 30 };
  const late = await reportText([], { ...proof, laws: [result('competitive', 'inconclusive')] });
  expect(late).toMatch(/Asked for: [^]*did not finish[^]*Done so far: 7 graphs, 30 cells\.\s*A cell is/);
  expect(late).not.toContain('Scope:');
  const small = await reportText([], { ...proof, laws: [result('own', 'proved', { status: 'false' })] });
  expect(small).toMatch(/false in general[^]*true in this scope/);
  expect(small).not.toContain('proved');

  const folder = scratch();
  const args = [
    'prove',
    '--claim',
    'totalShare <= optimum',
    '--every-graph',
    '--pairs',
    '1',
    '--workers',
    '1',
  ];
  const { json } = cli(folder, [...args, '--certificate', join(folder, 'proof.jsonl'), '--json']);
  const text = await reportText([], json);
  expect(text).toContain(json.conclusion);
  expect(text).not.toContain('claim-');
  expect(spawnSync('sh', ['-c', /node \S+checker\.mjs \S+/.exec(text)[0]]).status).toBe(0);
});

test('the report shows a smaller corner case, and names series that coincide', async () => {
  const smaller = { instance: instance('a-b:0', 'a-b').toJSON(), explanation: 'at no cost' };
  const counterexample = { instance: EDGE, explanation: 'too much', smaller };
  const table = { expression: 'optimum', family: 'clique', rows: [{ k: 2, value: '1' }] };
  const run = { method: MINE, laws: [result('competitive', 'violated', { counterexample })] };
  expect(await reportText([], run, table, table)).toMatch(
    /corner case: at no cost\s*edges +a-b:0[^]*same values: .*run1\.json.*run2\.json/,
  );
});
