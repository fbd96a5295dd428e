import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { chunksOf, headerFor, verdictOn, withHeader } from '../test/certificate-helpers.ts';
import { checkCertificate, checkFiles, newHash } from './certificates.ts';
import { checkLines } from './proof.ts';

const read = (path) => readFileSync(join(import.meta.dirname, '..', path), 'utf8');
const data = (name) => read(`test/data/every-graph/${name}.jsonl`);
const REFUSED = /^(wrong|unreadable) /;

const folder = mkdtempSync(join(tmpdir(), 'moatcheck-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

test('the theorems for two pairs', async () => {
  const scope = 'on every graph with at most 2 pairs, for all non-negative real costs.';
  expect((await verdictOn(read('certificates/two-pairs.jsonl'))).split('\n')).toEqual([
    'share(0, [0, 1]) <= share(0, [0]), for KLS, on every graph with 2 pairs, for all non-negative real costs.',
    `totalShare <= optimum, for KLS, ${scope}`,
    `totalShare <= liftedCut, for KLS, ${scope}`,
    `undirectedCut <= liftedCut, ${scope}`,
    `liftedCut <= optimum, ${scope}`,
    `optimum <= (2 - 2 / (pairs + 1)) * liftedCut, ${scope}`,
    `totalShare >= akrDual, for KLS, ${scope}`,
    `optimum <= 4/3 * totalShare, for KLS, ${scope}`,
    `totalShare <= 5/4 * undirectedCut, for KLS, ${scope}`,
    `liftedCut <= 3/2 * undirectedCut, ${scope}`,
  ]);
});

test('the bound chain for two pairs, by the trees of an uncrossed dual', async () => {
  expect(await verdictOn(data('uncrossed'))).toMatch(
    /^undirectedCut <= liftedCut, on every graph with at most 2 pairs/,
  );
});

test.each(['timed', 'timed-with-budget', 'relaxed', 'relaxed-rooted'])(
  'a proof for %s growth',
  async (name) => {
    expect(await verdictOn(data(name))).toMatch(/^\w+ <= .* moat growing with /);
  },
);

test.each([
  ['timed', { claims: ['totalShare <= 7/8 * optimum'] }],
  ['timed', { claims: ['totalShare <= 20999999/23000000 * optimum'] }],
  ['timed', { claims: ['totalShare >= 21/23 * optimum'] }],
  ['timed', { claims: ['totalShare == 21/23 * optimum'] }],
  ['timed', { claims: ['totalShare <= 21/23 * undirectedCut'] }],
  ['timed', { claims: ['totalShare <= 21/23 * optimum', 'optimum <= totalShare'] }],
  ['timed', { params: { lambda: '1/2', epsilon: '0' } }],
  ['timed', { params: { lambda: '3/8', epsilon: '1' } }],
  ['timed', { method: 'kls', params: {} }],
  ['timed', { pairs: 3 }],
  ['timed', { rooted: true }],
  ['relaxed', { params: { epsilon: '0' } }],
  ['relaxed', { method: 'timed', params: { lambda: '1/4', epsilon: '1/10' } }],
  ['relaxed-rooted', { rooted: false }],
])('the proof for %s growth does not prove %j', async (name, fields) => {
  expect(await verdictOn(withHeader(data(name), fields))).toMatch(REFUSED);
});

test('the theorems on the forest and the dual for two pairs', async () => {
  const { theorems } = await checkFiles([
    join(import.meta.dirname, '../certificates/two-pairs-forest-and-dual.jsonl.gz'),
  ]);
  const scope = 'for KLS, on every graph with at most 2 pairs, for all non-negative real costs';
  expect(theorems).toEqual([
    `forestCost <= 2 * totalShare, ${scope} and every order of tied edges.`,
    `unjoined <= 0, ${scope}.`,
    `overload <= 0, ${scope}.`,
  ]);
});

test('a proof of version 1 means the same in version 2', async () => {
  expect(await verdictOn(withHeader(data('timed'), { version: 2 }))).toBe(await verdictOn(data('timed')));
});

test.each([
  ['a * distance', '2 * a * distance'],
  ['longest', 'shortest'],
  ['(live + 1) / 2', '1'],
  ['2 * distance(0) <=', '2 * distance(0) >='],
  ['max(totalShare', 'min(totalShare'],
  ['5/4 *', '3/4 *'],
])('the proof for a rule and a hypothesis does not survive %s becoming %s', async (text, other) => {
  const proof = data('rule-with-hypothesis');
  expect(await verdictOn(proof)).toMatch(/^2 \* distance\(0\) .* for the rule "death = .*" with a = 1\/2, /);
  expect(await verdictOn(proof.replace(text, other))).toMatch(REFUSED);
});

test('no branch or shape can be left out, and no file cut short', async () => {
  const lines = data('relaxed').trim().split('\n');
  const shapes = data('timed').trim().split('\n');
  const edited = [
    ...lines.flatMap((line, place) => (line.startsWith('empty') ? [lines.toSpliced(place, 1)] : [])),
    ...lines.map((_, place) => lines.slice(0, place)),
    shapes.toSpliced(shapes.findLastIndex((line) => line.startsWith('shapes')) + 2, 1),
  ];
  expect(edited.length).toBeGreaterThan(100);
  for (const own of edited) expect(await verdictOn(own.join('\n'))).toMatch(REFUSED);
});

test('a file may have a byte order mark, other line ends and blank lines, and come in any pieces', async () => {
  const text = `\ufeff${data('relaxed').replaceAll('\n', ' \r\n\r\n')}\r\n`;
  expect(await checkCertificate('f', chunksOf(text, 1))).toHaveLength(1);
});

test('a line has a limit', async () => {
  const header = headerFor('0 <= 0');
  expect(await verdictOn(header.padEnd(200_000))).toMatch(/^0 <= 0/);
  expect(await verdictOn(header.padEnd(200_001))).toBe('unreadable f: the next line is too long');
});

test('files are text or gzip', async () => {
  const packed = gzipSync(data('relaxed'));
  const { theorems, lacking } = await checkFiles([saved('a.gz', packed), saved('b.txt', data('timed'))]);
  expect([theorems.length, lacking]).toEqual([2, []]);
  await expect(checkFiles([saved('c.gz', packed.subarray(0, -9))])).rejects.toThrow(/c\.gz.*unexpected end/);
  await expect(checkFiles([join(folder, 'none.gz')])).rejects.toThrow(/none\.gz: .*no such file/);
  await expect(checkFiles([])).rejects.toThrow('name the certificate');
});

const CLAIM = '0 <= distance(0) && 0 <= 2 * distance(0)';
const shard = (index, count, lines, claims = [CLAIM]) =>
  [headerFor(CLAIM, { claims, shard: { index, count } }), ...lines].join('\n');
const FIRST = ['shard 1', 'empty 0 1', 'shard 2'];
const SECOND = ['shard 1', 'shard 2', 'empty 0 2*1'];
const together = (...files) => checkFiles(files.map((text, place) => saved(`${place}.jsonl`, text)));

test('all shards together prove a claim, and a missing one is named', async () => {
  expect((await together(shard(2, 2, SECOND), shard(1, 2, FIRST))).theorems).toHaveLength(1);
  await expect(together(shard(1, 2, FIRST))).rejects.toThrow(
    `shard 2 of 2 is missing from the proof of: ${CLAIM}`,
  );
  await expect(together(shard(2, 2, SECOND), shard(2, 2, SECOND))).rejects.toThrow('shard 1 of 2 is missing');
  await expect(together(shard(1, 3, FIRST), shard(2, 3, SECOND))).rejects.toThrow('shard 3 of 3 is missing');
  await expect(together(shard(1, 2, FIRST), shard(2, 3, SECOND))).rejects.toThrow('is missing');
});

test('the step shard adds no guard', async () => {
  const lines = ['shard 1', 'forest optimum:0 d01', 'empty 0 3'];
  expect(await verdictOn(shard(1, 2, lines, ['optimum <= distance(0)']))).not.toMatch(REFUSED);
});

test('shards that leave the work to each other prove nothing', async () => {
  const idle = [shard(1, 2, ['shard 2', 'shard 2']), shard(2, 2, ['shard 1', 'shard 1'])];
  await expect(together(...idle)).rejects.toThrow('is missing');
  expect(await verdictOn(shard(1, 2, ['shard 1', 'shard 2']))).toMatch(/^wrong .*no such shard/);
  expect(await verdictOn(shard(1, 2, ['shard 3']))).toMatch(/^wrong .*no such shard/);
  expect(await verdictOn(shard(1, 1, ['shard 1']))).toMatch(/^wrong .*no such shard/);
  for (const line of ['shard 0', 'shard', 'shard 1.5', 'shard -1', 'shard 1 1'])
    expect(await verdictOn(shard(1, 20, [line]))).toMatch(/^unreadable .*named by its number/);
  expect(await verdictOn(shard(1, 20, ['shard 12', 'shard 20']))).not.toMatch(REFUSED);
});

test('shards of different methods do not belong together, whatever the claim', async () => {
  const other = withHeader(shard(2, 2, SECOND), { method: 'akr' });
  await expect(together(shard(1, 2, FIRST), other)).rejects.toThrow('shard 2 of 2 is missing');
});

test('a claim that only one shard has does not spoil the others', async () => {
  const more = shard(1, 2, [...FIRST, 'shard 2'], [CLAIM, 'optimum <= 0']);
  const { theorems, lacking } = await together(more, shard(2, 2, SECOND));
  expect(theorems).toEqual([expect.stringContaining(CLAIM)]);
  expect(lacking).toEqual([
    expect.stringMatching(/^shard 2 of 2 is missing from the proof of: optimum <= 0/),
  ]);
});

test('the checker names the depth of each branch, and passes over one that an earlier run has checked', () => {
  const checking = checkLines(newHash);
  const lines = [undefined, headerFor('totalShare == optimum'), 'grow kls 0', null, 'forest optimum:0 d01'];
  expect(lines.map((line) => checking.next(line).value)).toEqual([0, 1, 2, 1, 2]);
  expect(checking.next(null).done).toBe(true);
});

test('an observer sees each line with the guards and the moats of its branch', () => {
  const seen = [];
  const checking = checkLines(newHash, ({ line, depth, guards, state }) =>
    seen.push([line, depth, guards.length, [...state().runs.keys()]]),
  );
  for (const line of [
    undefined,
    headerFor('totalShare <= distance(0)'),
    'grow kls 0',
    'paid totalShare:0',
    'empty 0 3',
  ])
    checking.next(line);
  expect(seen).toEqual([
    ['grow kls 0', 1, 3, []],
    ['paid totalShare:0', 2, 3, ['kls 0']],
    ['empty 0 3', 3, 4, ['kls 0']],
  ]);
});
