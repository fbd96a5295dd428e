import { mkdirSync, renameSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readStore } from '../../src/io/store.ts';
import { cli, command, instance, ROOT, scratch } from '../helpers.ts';
import { spawnSync } from '../spawn.ts';

// What a report makes of results that were made in other folders, at other times, or in part.

function keep(folder, file, args) {
  const { json } = cli(folder, [
    ...(typeof args === 'string' ? args.split(' ') : args),
    '--workers',
    '1',
    '--json',
  ]);
  writeFileSync(join(folder, file), JSON.stringify(json));
  return json;
}

async function reportIn(folder, args) {
  const { status, stdout: html, stderr } = await command(folder, `report --out - ${args}`);
  expect([status, stderr]).toEqual([0, '']);
  const text = html
    .replace(/<(script|style|head|footer)\b[^]*?<\/\1>/g, '')
    .replace(/<\/pre>/g, '\n')
    .replace(/<[^>]+>/g, '')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
  return { html, text };
}

const shell = (line) => spawnSync('sh', ['-c', line], { cwd: scratch(), encoding: 'utf8' });
const checked = ({ text }) => shell(/node \S+checker\.mjs .*/.exec(text)[0]).stdout;
const proving = (claim, ...more) => ['prove', '--claim', claim, '--every-graph', '--certificate', ...more];

test('the checker is given the run’s own certificate, wherever the report is made and after a move', async () => {
  const top = scratch({ 'a/.keep': '', 'b/.keep': '' });
  const json = keep(join(top, 'a'), 'run.json', proving('totalShare <= optimum', 'proof.jsonl'));
  keep(join(top, 'b'), 'run.json', proving('optimum <= 2 * totalShare', 'proof.jsonl'));
  const first = await reportIn(join(top, 'b'), '--run ../a/run.json');
  expect(checked(first)).toContain('totalShare <= optimum');
  expect(first.text).toContain('Proof on KLS');
  expect(first.text).not.toMatch(/attempt|open/);

  renameSync(join(top, 'a'), join(top, 'moved'));
  writeFileSync(join(top, 'moved/old.json'), JSON.stringify({ ...json, run: undefined }));
  for (const file of ['run.json', 'old.json'])
    expect(checked(await reportIn(join(top, 'b'), `--run ../moved/${file}`))).toContain(
      'totalShare <= optimum',
    );
  renameSync(join(top, 'b/proof.jsonl'), join(top, 'moved/proof.jsonl'));
  const { text } = await reportIn(join(top, 'b'), '--run ../moved/run.json');
  expect(text).toContain('no longer there');
  expect(text).not.toContain('checker.mjs');
});

test('a proof in shards has its certificates', async () => {
  const folder = scratch();
  for (const shard of [1, 2])
    keep(
      folder,
      `${shard}.json`,
      proving('totalShare <= optimum', `${shard}.jsonl`, '--shard', `${shard}/2`),
    );
  writeFileSync(join(folder, 'all.json'), (await command(folder, 'merge 1.json 2.json --json')).stdout);
  expect(checked(await reportIn(folder, '--run all.json'))).toContain('Proved: totalShare <= optimum');
  expect((await reportIn(folder, '--run 1.json')).text).toContain('its part of the proof to 1.jsonl');
});

const method = (share, declared = '') => `import { kls } from 'moatcheck';
  const run = (instance, params) => kls(instance).shares.map((share) => ${share});
  export default Object.assign(run, { ${declared} });`;

test('the replay command starts in the run’s folder, with its timeout', async () => {
  const top = scratch({ 'a/mine.mjs': method('share.mul(3)'), 'b/mine.mjs': method('share') });
  keep(
    join(top, 'a'),
    'run.json',
    'verify competitive --method mine.mjs --timeout 17 --seed 1 --save ../found',
  );
  const { text } = await reportIn(join(top, 'b'), '../found --run ../a/run.json');
  const [line] = /cd .* replay .*/.exec(text);
  expect(line).toContain('--timeout 17');
  expect(shell(line).status).toBe(1);
});

test('a method is mended by a run from another folder, by an absolute path, or by a proof', async () => {
  const folder = scratch({ 'mine.mjs': method('share.mul(3)') });
  keep(folder, 'bad.json', 'verify competitive --method mine.mjs --seed 1 --save found');
  writeFileSync(join(folder, 'mine.mjs'), method('share', 'exact: true'));
  mkdirSync(join(folder, 'sub'));
  keep(
    join(folder, 'sub'),
    'near.json',
    'verify competitive --method ../mine.mjs --runs 5 --seed 2 --save ../found',
  );
  keep(
    folder,
    'far.json',
    `verify competitive --method ${join(folder, 'mine.mjs')} --runs 5 --seed 2 --save found`,
  );
  keep(folder, 'proof.json', 'prove competitive --method mine.mjs --vertices 3 --save found');
  for (const run of ['sub/near.json', 'far.json', 'proof.json'])
    expect((await reportIn(folder, `found --run bad.json --run ${run}`)).text, run).not.toContain('violates');

  utimesSync(join(folder, 'proof.json'), 1, 1);
  expect((await reportIn(folder, 'found --run proof.json')).text).toMatch(/violates[^]*older than/);
  writeFileSync(join(folder, 'sub/mine.mjs'), method('share'));
  keep(
    join(folder, 'sub'),
    'twin.json',
    'verify competitive --method mine.mjs --runs 5 --seed 2 --save ../found',
  );
  expect((await reportIn(folder, 'found --run sub/twin.json')).text).toContain('violates');
});

test('a new default mends a method, and a value that is stated does not', async () => {
  const withDefault = (a) => method('share.mul(params.a)', `params: { a: ${a} }`);
  const folder = scratch({ 'mine.mjs': withDefault(3) });
  const verify = 'verify competitive --method mine.mjs --seed 1 --runs 20 --save found';
  keep(folder, 'bad.json', verify);
  keep(folder, 'stated.json', `${verify} --param a=1`);
  writeFileSync(join(folder, 'mine.mjs'), withDefault(1));
  keep(folder, 'good.json', verify);
  expect((await reportIn(folder, 'found --run stated.json')).text).toContain('violates');
  expect((await reportIn(folder, 'found --run good.json')).text).toMatch(
    /no longer[^]*good\.json, with a = 1/,
  );
});

test('after a partial mend the page leads with what still fails', async () => {
  const folder = scratch({ 'mine.mjs': method('share.mul(3)') });
  const verify = 'verify competitive --method mine.mjs --seed 1 --save found';
  keep(folder, 'first.json', verify);
  writeFileSync(join(folder, 'mine.mjs'), method('share.mul(instance.pairs.length)'));
  const { explanation } = keep(folder, 'second.json', verify).laws[0].counterexample;
  const { html, text } = await reportIn(folder, 'found --run first.json --run second.json');
  expect(/ open><summary>([^<]*)/.exec(html)[1].trim()).toBe(explanation);
  expect(text).toMatch(/violates 1 law[^]*no longer/);

  const { file } = readStore(join(folder, 'found')).stored.at(-1);
  const { stdout } = await command(folder, ['show', file]);
  expect(stdout).toMatch(/optimum \d+ for these players, and the method’s total is \d+/);
  expect(stdout).toContain('for your own method, only prove works them out');
});

test('what was stopped says so, and each result has a link of its own', async () => {
  const table = {
    expression: 'optimum',
    family: 'clique',
    rows: [2, 3, 4, 5, 6, 7, 8].map((k) => ({ k, value: `${k}` })),
  };
  const sweep = {
    expression: 'optimum',
    sweep: [{ ...table, params: { a: '1' } }],
    unfinished: [{ a: '2' }],
  };
  const folder = scratch({ 'table.json': { ...table, stopped: 'it was interrupted' }, 'sweep.json': sweep });
  const { html, text } = await reportIn(folder, '--run table.json --run sweep.json');
  expect(text).toMatch(
    /ended early: it was interrupted[^]*did not reach a = 2[^]*5 of the 7 curves[^]*not reached/,
  );
  const links = [...html.matchAll(/<li><a href="#([^"]+)"/g)].map(([, id]) => id);
  expect(new Set(links).size).toBe(2);
  for (const id of links) expect(html).toContain(`<h3 id="${id}">`);
});

test('a counterexample says where it came from, and that its shrinking was cut short', async () => {
  const foundBy = { command: 'check', file: 'mine.stp', shrinking: 'cut short' };
  const saved = {
    version: 1,
    law: 'own',
    explanation: 'it failed',
    instance: instance('a-b', 'a-b'),
    foundBy,
  };
  const folder = scratch({ 'found/a.json': saved });
  for (const text of [
    (await reportIn(folder, 'found')).text,
    (await command(folder, 'show found/a.json')).stdout,
  ])
    expect(text).toMatch(
      /shrunk from your instance mine\.stp[^]*cut short[^]*are not given: the law could not/,
    );
});

test('a right-to-left name with digits stays whole in the lines of a figure', async () => {
  const instance = { edges: [['א-1', 'ב 2', 1]], pairs: [['א-1', 'ב 2']] };
  const { html } = await reportIn(
    scratch({ 'a.json': { version: 1, law: 'own', explanation: 'it failed', instance } }),
    'a.json',
  );
  expect(/<pre class="forest">.*?<\/pre>/.exec(html)[0]).toMatch(/<bdi>א-1<\/bdi>.*<bdi>ב 2<\/bdi>/);
});

test('the forest grows with the time', async () => {
  const [{ file }] = readStore(join(ROOT, 'counterexamples/akr-cross-monotonic')).stored;
  const forestsAt = async (time) =>
    (await command(ROOT, ['show', file, '--at', time])).stdout.match(/forest .*/g);
  expect(await forestsAt('3/4')).toEqual([
    'forest  so far, none  (cost 0)',
    'forest  so far, b-c:1  b-d:1  (cost 2)',
  ]);
  expect((await forestsAt('9'))[1]).toBe('forest  a-c:2  b-c:1  b-d:1  (cost 4)');
});
