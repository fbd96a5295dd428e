import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli, instance, ROOT, scratch } from '../helpers.ts';

/** Keeps a command's JSON in a file, and gives the option that names it. */
function runOf(folder, file, args, change = (json) => json) {
  writeFileSync(join(folder, file), JSON.stringify(change(cli(folder, `${args} --json`).json)));
  return `--run ${file}`;
}

function reportOn(folder, ...args) {
  const { status, stdout: html, stderr } = cli(folder, ['report', '--out', '-', ...args].join(' '));
  expect([status, stderr]).toEqual([0, '']);
  const ids = [...html.matchAll(/ id="([^"]+)"/g)].map(([, id]) => id);
  const body = html.replace(/<(script|style)[^]*?<\/\1>/g, '');
  const links = [...body.matchAll(/href="#([^"]+)"/g)].map(([, id]) => id);
  expect(ids).toEqual(expect.arrayContaining(links));
  return { html, ids, text: body.replace(/<footer>[^]*/, '').replace(/<[^>]+>/g, '') };
}

const saved = (more) => ({ version: 1, explanation: 'it failed', instance: instance('a-b', 'a-b'), ...more });

test('a run with another store links to its counterexample, in the words of its factor', () => {
  const folder = scratch();
  const args = 'verify forest-within-ratio --factor 5/4 --seed 1 --workers 1 --save elsewhere';
  const run = runOf(folder, 'run.json', args);
  const withFile = reportOn(folder, run);
  rmSync(join(folder, 'elsewhere'), { recursive: true });
  const without = reportOn(folder, run);
  for (const { html, text } of [withFile, without]) {
    expect(html).toMatch(/href="#forest-within-ratio-\w{12}">counterexample/);
    expect(text).toMatch(/KLS, with the factor 5\/4, violates[^]*at most 5\/4 times[^]*an optimal forest/);
    expect(text).not.toContain('twice');
  }
  expect(without.ids).toEqual(withFile.ids);
  expect([withFile, without].map(({ text }) => text.includes('replay elsewhere'))).toEqual([true, false]);
});

test('a run that names no method is not taken for one on KLS', () => {
  const folder = scratch({ 'mine.mjs': 'export default ({ pairs }) => pairs.map(() => 7);' });
  const args = 'verify competitive --method mine.mjs --seed 1 --workers 1 --save found';
  const run = runOf(folder, 'old.json', args, ({ seed, laws }) => ({ seed, laws }));
  expect(reportOn(folder, 'found', run).text).toMatch(/mine\.mjs violates 1 law[^]*1 counterexample,/);
  rmSync(join(folder, 'found'), { recursive: true });
  expect(reportOn(folder, run).text).toContain('the method of old.json violates 1 law');
});

test('a link stays the same when the store grows', () => {
  const folder = scratch({ 'counterexamples/m.json': saved({ law: 'own' }) });
  const [id] = reportOn(folder).ids.filter((own) => own.startsWith('own-'));
  const other = saved({ law: 'own', explanation: 'another', instance: instance('a-b:2', 'a-b') });
  writeFileSync(join(folder, 'counterexamples/a.json'), JSON.stringify(other));
  expect(reportOn(folder).html).toContain(`id="${id}"><summary>it failed`);
});

test('a fixture that KLS now passes is not called a violation, and another method’s is not replayed', () => {
  const folder = scratch({
    'counterexamples/a.json': saved({ law: 'competitive' }),
    'counterexamples/b.json': saved({ law: 'competitive', method: { origin: 'command', name: './gone' } }),
  });
  expect(reportOn(folder).text).toMatch(
    /\.\/gone violates 1 law: competitive\s*1 law violated once, and no longer: competitive/,
  );
});

test('files of 0.1.0 open', () => {
  const folder = scratch();
  cpSync(join(ROOT, 'test/data/version-1'), folder, { recursive: true });
  expect(reportOn(folder, 'counterexample.json').html).toContain('<svg');
});

test('proofs and exhaustive searches come with their scope and their sentence', () => {
  const folder = scratch();
  const runs = [
    runOf(folder, 'proof.json', 'prove competitive --vertices 3'),
    runOf(folder, 'all.json', 'exhaust competitive --vertices 3 --workers 1'),
    runOf(folder, 'shard.json', 'prove competitive --vertices 3 --shard 1/2'),
  ];
  const { text } = reportOn(folder, ...runs);
  for (const file of ['proof.json', 'all.json'])
    expect(text).toContain(JSON.parse(readFileSync(join(folder, file), 'utf8')).conclusion);
  expect(text).toMatch(/Scope: all non-negative real costs on [^.]*3 vertices[^]*proved, \d+ cells/);
  expect(text).toMatch(/Scope: connected simple graphs on at most 3 vertices/);
  expect(text).toMatch(/shard 1 of 2\): 1 \w+ in this shard/);
});

test('a family’s k and the number of pairs have a plot each, and a table has its fit', () => {
  const folder = scratch();
  const runs = [
    runOf(folder, 'table.json', 'tabulate optimum/totalShare --family clique --k 2..5'),
    runOf(folder, 'search.json', 'maximize optimum/totalShare --pairs 2 --vertices 3 --runs 100 --seed 1'),
    runOf(folder, 'exact.json', 'maximize optimum/totalShare --exact --vertices 3', (json) => ({
      ...json,
      expression: undefined,
    })),
  ];
  const { html, text, ids } = reportOn(folder, ...runs);
  expect(ids.filter((id) => id.endsWith('-plot'))).toHaveLength(2);
  expect(text).toMatch(/against k[^]*clique \(table\.json\)[^]*against pairs[^]*found \(search\.json\)/);
  expect(text).toContain('A guess, not a proof: every row matches 2*k/(k + 1), whose limit is 2.');
  expect(text).toMatch(/The maximum of optimum\/totalShare for KLS [^.]*, is 4\/3\./);
  expect(html).toContain('<td>4</td><td>8/5</td><td>1.6000</td>');

  // The clique's values are 4/3, 3/2 and 8/5, so the middle dot stands 5/8 of the way up.
  const dots = /-plot"[^]*?<\/svg>/.exec(html)[0].matchAll(/cy="([\d.]+)" r="[\d.]+" fill="#E69F00"/g);
  const [low, middle, high] = [...dots].map(([, y]) => Number(y));
  expect(high).toBeLessThan(low);
  expect((low - middle) / (low - high)).toBeCloseTo(5 / 8, 2);
});

test('a search is shown with its method and its limit', () => {
  const folder = scratch();
  const near = { value: '299/200', limit: '3/2' };
  const runs = [
    runOf(
      folder,
      'search.json',
      'maximize optimum/totalShare --method akr --domain rooted --pairs 2 --vertices 3 --runs 50 --seed 1',
      (json) => ({ ...json, ...near, byPairs: [{ pairs: 2, ...near }] }),
    ),
    runOf(folder, 'table.json', 'tabulate optimum/totalShare --family clique --k 2 --method akr'),
  ];
  const { html, text } = reportOn(folder, ...runs);
  expect(text).toMatch(/for the method akr, with the domain rooted, [^.]*299\/200[^.]*as near to 3\/2/);
  expect(text).toContain('the family clique for akr (table.json)');
  expect(html).toContain('<td>2</td><td>3/2 (limit)</td><td>1.5000</td>');
});

test.each([
  [{ edges: [] }, 'bad.json: this is not what --json prints'],
  [{ laws: [{ id: 'a' }] }, 'bad.json: laws[0].status'],
  [{ family: 'f', rows: [{ k: 3, value: 'x' }] }, 'bad.json: the value for k = 3'],
])('a run that cannot be read is named, and the old page stays: %j', (run, message) => {
  const folder = scratch({ 'bad.json': run, 'report.html': 'old' });
  const { status, stderr } = cli(folder, 'report --run bad.json --out report.html');
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(readFileSync(join(folder, 'report.html'), 'utf8')).toBe('old');
});
