import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cli, instance, ROOT, scratch } from '../helpers.ts';

// Proofs about a user's code, through the command line.

function copyOf(data, files = {}) {
  const folder = scratch(files);
  cpSync(join(ROOT, 'test/data', data), folder, { recursive: true });
  return folder;
}
const cases = () => copyOf('laws', { 'path.json': instance('a-b b-c', 'a-b b-c') });
const verdictsOf = ({ json }) => Object.fromEntries(json.laws.map(({ id, verdict }) => [id, verdict]));
const lawFile = (check, more = '') =>
  `import { defineLaw } from 'moatcheck'; ${more} export default defineLaw({ id: 'mine', check: ${check} });`;

test('ordinary code gets no false proof, and a sentence that is true by itself', () => {
  const files =
    'sort-in-place identity-set caught-lp captured-vertex hidden-assume law-domain-sentence'.split(' ');
  const laws = files.map((name) => `--laws ${name}.ts`).join(' ');
  const folder = cases();
  const result = cli(folder, `prove ${laws} --laws strict.mjs --domain positive-costs --vertices 3 --json`);
  expect(verdictsOf(result)).toEqual({
    'shares-within-100': 'violated',
    'death-times-differ': 'proved',
    'lp-at-most-1000': 'violated',
    'q-only-if-cheaper': 'violated',
    'free-edge-saves-nothing': 'inconclusive',
    'optimum-is-positive': 'proved',
    'shares-are-zero': 'inconclusive',
  });
  expect(result.law('free-edge-saves-nothing').reason).toMatch(/hidden-assume\.ts:6 .*assume/);
  expect(result.law('shares-are-zero').reason).toContain('fien is not defined');
  // Two Rationals are two objects, whatever their values.
  expect(cli(folder, 'check path.json --laws identity-set.ts --json').law('death-times-differ').verdict).toBe(
    'held',
  );
  expect(cli(folder, 'prove --laws law-domain-sentence.ts --vertices 2 --json').json.conclusion).toMatch(
    /^optimum-is-positive holds with [^.]*for all positive real costs, provided that the user’s code is deterministic\./,
  );
});

test('a method’s edit in place is kept, and a quantity sees the objects that solve shows it', () => {
  const folder = cases();
  const args = 'prove shares-non-negative cost-recovery --method in-place-method.ts --vertices 3 --json';
  expect(Object.values(verdictsOf(cli(folder, args)))).toEqual(['violated', 'violated']);
  const own = '--laws quantity-identity.ts --json';
  const { value } = cli(folder, `maximize lastToDie --exact --vertices 3 ${own}`).json;
  expect(cli(folder, `solve path.json --only lastToDie ${own}`).json.lastToDie).toBe(value);
});

test('a law that fails in one shard leaves the proof of the others', () => {
  const folder = cases();
  const own = '--laws shard-certificates.ts';
  for (const index of [1, 2])
    cli(folder, `prove ${own} --vertices 3 --shard ${index}/2 --certificate ${index}.json`);
  expect(cli(folder, `audit 1.json 2.json ${own} --json`).json).toMatchObject({
    valid: true,
    laws: ['good'],
  });
});

test('a certificate belongs to the code that was proved, with what that imports through its tsconfig', () => {
  const folder = scratch({
    'tsconfig.json': '{ // ours\n "compilerOptions": { "paths": { "@lib/*": ["./lib/*"] } } }',
    'lib/bound.ts': `import { Rational } from 'moatcheck';\nexport const least = Rational.ZERO;\n`,
    'law.ts': lawFile(
      'async ({ totalShare }) => (await totalShare()).ge(least)',
      `import { least } from '@lib/bound';`,
    ),
    'method.mjs': `import { kls } from 'moatcheck'; export default { exact: true, run: (given) => kls(given).shares };`,
  });
  const own = '--laws law.ts --method method.mjs';
  const auditWith = (file, change) => {
    const text = readFileSync(join(folder, file), 'utf8');
    writeFileSync(join(folder, file), change(text));
    const { status, stderr } = cli(folder, `audit proof.json ${own}`);
    writeFileSync(join(folder, file), text);
    return [status, /other code than (\S+)/.exec(stderr)?.[1]];
  };
  expect(cli(folder, `prove ${own} --vertices 2 --certificate proof.json`).status).toBe(0);
  expect(auditWith('lib/bound.ts', (text) => text.replaceAll('\n', '\r\n'))).toEqual([0, undefined]);
  expect(auditWith('lib/bound.ts', (text) => text.replace('ZERO', 'ONE.neg()'))).toEqual([2, '--laws']);
  expect(auditWith('method.mjs', (text) => text.replaceAll('kls', 'akr'))).toEqual([2, '--method']);
});

test('a cell with 20,000 guards is refused in a line', () => {
  const file = JSON.parse(readFileSync(join(ROOT, 'test/data/proof-version-1.json'), 'utf8'));
  file.coverings[0].cells[0].guards = Array(20_000).fill({ terms: [1, 1], strict: false });
  expect(cli(ROOT, 'audit - --json', JSON.stringify(file)).json.faults).toEqual([
    expect.stringContaining('has no cell'),
  ]);
});

test('the deadline ends a cell that would take minutes', () => {
  const edges = Array.from({ length: 30 }, (_, edge) => [edge, edge + 1, 1]);
  const folder = scratch({
    'path.json': {
      edges,
      pairs: [
        [0, 30],
        [1, 29],
      ],
    },
  });
  expect(cli(folder, 'maximize optimum/totalShare --exact --graph path.json --time 1 --json').status).toBe(3);
});

// These files are never regenerated.
describe('what release 0.2.0 wrote', () => {
  const run = (args) => cli(copyOf('release-0.2.0/proofs'), `${args} --json`).json;

  test('is audited, with a note where a digest is missing', () => {
    expect(run('audit built-in.json')).toMatchObject({ valid: true, laws: ['competitive'] });
    expect(run('audit shard-1.proof.json shard-2.proof.json').valid).toBe(true);
    for (const args of ['own-law.json --laws law.mjs', 'own-lp.json --laws lp-law.mjs'])
      expect(run(`audit ${args}`)).toMatchObject({
        valid: true,
        notes: [expect.stringContaining('no digest')],
      });
  });

  test('is merged and resumed', () => {
    expect(run('merge shard-1.json shard-2.json').conclusion).toContain('for KLS on');
    const folder = copyOf('release-0.2.0/proofs');
    const args = 'prove competitive --vertices 4 --pairs 2 --edges 5 --checkpoint checkpoint.json';
    expect(cli(folder, `${args} --certificate whole.json --json`)).toMatchObject({
      stderr: expect.stringContaining('Resuming after 23 graphs'),
      json: { graphs: 54, cells: 2475, conclusion: expect.stringContaining('The shares add up') },
    });
  });
});
