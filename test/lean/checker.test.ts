import * as fc from 'fast-check';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { programPath } from '../../scripts/lean-project.mjs';
import { headerFor } from '../certificate-helpers.ts';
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
    paths.flatMap((path) => ['--as', basename(path), path]),
  );
const ordinary = (...paths) => node(['dist/checker.mjs', ...paths]);
const certificate = (claim, fields, ...lines) => [headerFor(claim, fields), ...lines].join('\n');

/** A claim and a rule are printed from their parse, so their spaces can differ, and a rule has no parameters left. */
const sentencesOf = ({ status, stdout }) => ({
  status,
  stdout: stdout.replaceAll(/the rule ".*"[^,]*/g, 'a rule').replaceAll(' ', ''),
});
const good = [...filesIn('certificates', /\.jsonl/), ...filesIn('test/data/every-graph', /\.jsonl/)];

test.each(good.map((path) => [basename(path), path]))('the certificate %s', async (_, path) => {
  expect(sentencesOf(await script(path))).toEqual({ ...sentencesOf(await ordinary(path)), status: 0 });
});

// Between them these have every step, under both covers.
const PROOFS = [
  ['overload <= 0 && unjoined <= 0', '--method', 'kls'],
  ['unjoined <= 0', '--rule', 'speed = live; budget = 1/3'],
  ['overload <= optimum', '--rule', 'death = 3/4 * distance'],
  ['share(0) <= share(0, [0])', '--rule', 'death = distance / 2; split = rank'],
  ['totalShare <= 17/12 * optimum', '--rule', 'death = distance / 2; speed = (live + 1) / 2'],
  ['totalShare <= 5/4 * optimum', '--rule', 'death = max(distance / 2, longest / 4)'],
  ['share(0) <= distance(0)', '--rule', 'death = min(distance - longest / 2, shortest)'],
  [
    'distance(0) == distance(1) implies share(0) <= 2 * share(1)',
    '--rule',
    'death = distance / 2; split = rank',
  ],
  ['max(distance(0), distance(1)) <= min(totalShare, optimum)', '--method', 'kls'],
  ['optimum <= totalShare implies liftedCut >= optimum', '--method', 'kls'],
  ['distance(0) <= distance(1) implies undirectedCut <= liftedCut', '--method', 'akr'],
  // These follow the order of tied events: with death times, with budgets, with both and with neither.
  ['forestCost <= 3/2 * totalShare', '--method', 'kls'],
  ['forestCost <= 3/2 * optimum', '--method', 'akr'],
  ['forestCost <= 2 * akrDual', '--rule', 'budget = 1/3'],
  ['forestCost <= 2 * totalShare', '--rule', 'death = distance / 2; speed = live; budget = 1/2'],
  ['optimum <= forestCost && forestCost([1]) == distance(1)', '--method', 'kls'],
  ['distance(0) == distance(1) implies forestCost <= 2 * totalShare', '--rule', 'death = shortest / 2'],
  ['forestCost <= totalShare implies optimum <= totalShare', '--method', 'kls'],
  ['unjoined + totalShare <= 2 * distance(0) + 2 * distance(1)', '--rule', 'death = shortest / 2'],
  ['distance(0) == distance(1) implies unjoined <= 0', '--rule', 'death = shortest / 2'],
];

async function proofOf(name, words) {
  const path = join(folder, name);
  const scope = ['--every-graph', '--pairs', '2', '--workers', '1', '--certificate', path];
  await node(['dist/cli/main.js', 'prove', ...words, ...scope]);
  return path;
}

const written = await inParallel(PROOFS, (words, place) =>
  proofOf(`written-${place}.jsonl`, ['--claim', ...words]),
);

test.each(PROOFS.map((words, place) => [words.join(' '), written[place]]))(
  'the prover’s proof of %s',
  async (_, path) => {
    expect(sentencesOf(await verified(path))).toEqual({ ...sentencesOf(await ordinary(path)), status: 0 });
  },
);

test.each([
  ['cost-recovery', '--method', 'kls'],
  ['cost-recovery', '--rule', 'death = distance / 2; split = rank'],
  ['forest-within-ratio', '--rule', 'death = distance'],
])('the law %s reaches a theorem with %s %s', async (...words) => {
  const path = await proofOf(`${words.join('').replaceAll(/\W/g, '')}.jsonl`, words);
  expect(sentencesOf(await verified(path))).toEqual({ ...sentencesOf(await ordinary(path)), status: 0 });
});

const BAD = join(ROOT, 'test/data/bad-certificates');

test.each(JSON.parse(readFileSync(join(BAD, 'index.json'), 'utf8')))(
  'the bad certificate $file',
  async ({ file, exitCode, line }) => {
    const ours = await verified(join(BAD, file));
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

test('a rule is printed from its parse, with the values of its parameters', async () => {
  const rule = 'split=rank*live;death=max(a*distance,shortest/4-longest);budget=1/3;speed=2-1/live';
  const fields = { version: 2, method: undefined, rule, params: { a: '2/3' } };
  const { stdout } = await verified(saved('rule.jsonl', certificate('0 * totalShare <= 0', fields)));
  expect(stdout).toContain(
    '"death = max((2/3) * distance, shortest / 4 - longest); speed = 2 - 1 / live; budget = 1/3; split = rank * live"',
  );
});

test('the program itself reads every file that it is given', async () => {
  const right = saved('right.jsonl', certificate('0 <= distance(0)', {}, 'empty 0 1'));
  expect((await run(programPath('check'), [right])).status).toBe(0);
  expect((await run(programPath('check'), [saved('blank.jsonl', ''), right])).status).toBe(2);
});

test('a file may have a byte order mark, other line ends and blank lines', async () => {
  const text = `\ufeff${certificate('0 <= distance(0)', {}, 'empty 0 1').replaceAll('\n', ' \u00a0\r\n\r\n')}\r\n`;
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
  const originals = [...good, ...written].map(textOf).filter((text) => text.length < 60_000);
  const mutants = fc.sample(fc.noBias(fc.oneof(...originals.map(mutantsOf))), { seed: 1, numRuns: 1000 });
  const paths = mutants.map((lines, place) => saved(`mutant-${place}.jsonl`, lines.join('\n')));
  const theirs = JSON.parse((await node(['test/lean/check-each.mjs', ...paths])).stdout);
  const ours = await inParallel(paths, (path) => verified(path));
  expect(ours.filter(({ status }, place) => status !== theirs[place])).toEqual([]);
  expect(mutants.filter(([header]) => header.includes('forestCost')).length).toBeGreaterThan(200);
  for (const code of [0, 1, 2]) expect(theirs.filter((status) => status === code).length).toBeGreaterThan(40);
});
