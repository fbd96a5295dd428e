import * as fc from 'fast-check';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { programPath } from '../../scripts/lean-project.mjs';
import { filesIn, inParallel, node, ROOT, run, temporaryFolder } from './helpers.ts';

const folder = temporaryFolder();

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const textOf = (path) => String(path.endsWith('.gz') ? gunzipSync(readFileSync(path)) : readFileSync(path));
const script = (...paths) => node(['scripts/lean-check.mjs', ...paths]);
const verified = (...paths) =>
  run(
    programPath('check'),
    paths.flatMap((path) => [basename(path), path]),
  );
const ordinary = (...paths) => node(['dist/checker.mjs', ...paths]);
const certificate = (claim, fields, ...lines) =>
  [
    JSON.stringify({
      version: 1,
      kind: 'every-graph',
      claims: [claim],
      pairs: 1,
      rooted: false,
      method: 'kls',
      ...fields,
    }),
    ...lines,
  ].join('\n');

const NOT_COVERED = {
  status: 2,
  stdout: '',
  stderr: expect.stringMatching(/the verified checker does not cover \w+/),
};
const isCovered = (path) => JSON.parse(textOf(path).split('\n')[0]).version === 1;
const good = [...filesIn('certificates', /\.jsonl/), ...filesIn('test/data/every-graph', /\.jsonl/)];

test.each(good.map((path) => [basename(path), path]))('the certificate %s', async (_, path) => {
  const ours = await script(path);
  if (!isCovered(path)) return expect(ours).toMatchObject(NOT_COVERED);
  // The claim is printed from its parse, so its spaces can differ.
  const sentences = ({ status, stdout }) => ({ status, stdout: stdout.replaceAll(' ', '') });
  expect(sentences(ours)).toEqual({ ...sentences(await ordinary(path)), status: 0 });
});

const BAD = join(ROOT, 'test/data/bad-certificates');

test.each(JSON.parse(readFileSync(join(BAD, 'index.json'), 'utf8')))(
  'the bad certificate $file',
  async ({ file, version, exitCode, line }) => {
    const ours = await verified(join(BAD, file));
    if (version !== 1) return expect(ours).toMatchObject(NOT_COVERED);
    const place = line ? `${file}, line ${line}: ` : 'is missing';
    expect(ours).toEqual({ status: exitCode, stdout: '', stderr: expect.stringContaining(place) });
  },
);

test.each([
  [
    '0*optimum-(0.50*optimum-5e-1*optimum)<=0',
    '0 * optimum - (0.5 * optimum - 0.5 * optimum) <= 0, on every graph with at most 2 pairs',
  ],
  [
    '((optimum))/(2/4)==-(-2)*optimum',
    'optimum / (2/4) == --2 * optimum, on every graph with at most 2 pairs',
  ],
  [
    'share(1,[0,1])>=share(1)&&0<=0',
    'share(1, [0, 1]) >= share(1) && 0 <= 0, for KLS, on every graph with 2 pairs',
  ],
  [
    'optimum/pairs<=1/pairs*optimum',
    'optimum / pairs <= 1 / pairs * optimum, on every graph with 1 to 2 pairs',
  ],
])('the claim %s is printed from its parse', async (claim, sentence) => {
  const { stdout } = await verified(saved('printed.jsonl', certificate(claim, { pairs: 2 })));
  expect(stdout).toBe(`Proved: ${sentence}, for all non-negative real costs.\n`);
});

test('a file may have a byte order mark, other line ends and blank lines', async () => {
  const text = `\ufeff${certificate('0 <= distance(0)', {}, 'empty 0 1').replaceAll('\n', ' \r\n\r\n')}\r\n`;
  expect(await verified(saved('typed.jsonl', text))).toMatchObject({ status: 0, stderr: '' });
});

test.each([
  ['no file', [], /name the certificate/],
  ['a missing file', [join(folder, 'none.jsonl')], /none\.jsonl/],
  ['an empty file', [saved('empty.jsonl', '')], /empty\.jsonl.*ends before/],
  [
    'a file that is cut short',
    [saved('cut.gz', gzipSync(certificate('0 <= 0')).subarray(0, -9))],
    /cut\.gz: unexpected end/,
  ],
  ['a later version', [saved('later.jsonl', certificate('0 <= 0', { version: 3 }))], /"version"/],
  [
    'a proof with no end',
    [saved('deep.jsonl', certificate('optimum <= 0', {}, 'rank\n'.repeat(20_000)))],
    /line 10001: the proof is too deep/,
  ],
])('%s is named, with exit code 2', async (_, paths, cause) => {
  expect(await script(...paths)).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(cause) });
});

test('the shards of a release prove their claim together, and not alone', async () => {
  const shards = filesIn('test/data/release-0.3.0', /^every-graph\.shard.*\.gz$/);
  expect(await script(...shards)).toEqual({ ...(await ordinary(...shards)), status: 0 });
  expect(await script(shards[0])).toEqual({ ...(await ordinary(shards[0])), status: 2 });
});

test('shards that leave the work to each other prove nothing', async () => {
  const shard = (index, ...lines) =>
    saved(`shard-${index}.jsonl`, certificate('optimum <= 0', { shard: { index, count: 2 } }, ...lines));
  const result = await verified(shard(1, 'shard 2'), shard(2, 'shard 1'));
  expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(/not shards of one proof/) });
});

/** One change to a certificate. Some leave it right: a proof may have guards to spare. */
function mutantsOf(text) {
  const lines = text.trim().split('\n');
  const place = fc.integer({ min: 1, max: lines.length - 1 });
  const placeOf = (name) => fc.constantFrom(...[...lines.keys()].filter((at) => lines[at].startsWith(name)));
  // Most lines are `empty`, so the kind of line is drawn first.
  const anyKind = fc.oneof(...[...new Set(lines.map((line) => /^\W*\w*/.exec(line)[0]))].map(placeOf));
  const replacing = (pattern, pieces) =>
    fc.tuple(anyKind, fc.nat(), pieces).map(([at, choice, piece]) => {
      const matches = [...lines[at].matchAll(pattern)];
      const { index = 0, 0: old = '' } = matches[choice % matches.length] ?? {};
      return lines.with(at, lines[at].slice(0, index) + piece + lines[at].slice(index + old.length));
    });
  return fc.oneof(
    replacing(/\d/g, fc.nat(9).map(String)),
    replacing(/\d+/g, fc.nat(40).map(String)),
    replacing(/ \S+/g, fc.constant('')),
    replacing(/./g, fc.constantFrom('', ...' *-/=,:dp1'.split(''))),
    anyKind.map((at) => lines.toSpliced(at, 1)),
    anyKind.map((at) => lines.toSpliced(at, 0, lines[at])),
    fc.tuple(place, anyKind).map(([to, from]) => lines.with(to, lines[from])),
  );
}

test('both checkers give the same exit code on a thousand mutants', async () => {
  const originals = good.filter((path) => !path.endsWith('.gz') && isCovered(path)).map(textOf);
  const mutants = fc.sample(fc.noBias(fc.oneof(...originals.map(mutantsOf))), { seed: 1, numRuns: 1000 });
  const paths = mutants.map((lines, place) => saved(`mutant-${place}.jsonl`, lines.join('\n')));
  const theirs = JSON.parse((await node(['test/lean/check-each.mjs', ...paths])).stdout);
  const ours = await inParallel(paths, (path) => verified(path));
  expect(ours.filter(({ status }, place) => status !== theirs[place])).toEqual([]);
  for (const code of [0, 1, 2]) expect(theirs.filter((status) => status === code).length).toBeGreaterThan(40);
});
