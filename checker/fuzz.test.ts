import * as fc from 'fast-check';
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Rational } from '../src/core/exact/rational.ts';
import { InputError } from '../src/core/support/errors.ts';
import { seedFrom } from '../src/core/support/random.ts';
import { Analysis } from '../src/law/analysis/analysis.ts';
import { parseClaim } from '../src/law/analysis/claim.ts';
import { expressionFrom } from '../src/law/analysis/expression.ts';
import { valueAt } from '../src/prove/every-graph/values.ts';
import { headerFor, withHeader } from '../test/certificate-helpers.ts';
import { instance, ROOT, scratch } from '../test/helpers.ts';
import { spawnSync } from '../test/spawn.ts';
import { newHash } from './certificates.ts';
import { ClaimReader, leastPairs } from './claim.ts';
import { Unreadable, Wrong } from './faults.ts';
import { Points } from './points.ts';
import { checkLines } from './proof.ts';

const edits = (pieces) =>
  fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom(...pieces)), { minLength: 1, maxLength: 3 });
const edited = (text, changes) =>
  changes.reduce(
    (own, [at, length, piece]) =>
      own.slice(0, at % (own.length + 1)) + piece + own.slice((at % (own.length + 1)) + length),
    text,
  );

function orRefused(read, ...refusals) {
  try {
    return read();
  } catch (error) {
    if (!refusals.some((refusal) => error instanceof refusal)) throw error;
    expect(error.message).not.toContain('\n');
    return undefined;
  }
}

/** Any values will do, as long as both readers get the same. They are few, so that comparisons often tie. */
const valueNamed = (name, seed) => Rational.of((seedFrom(seed, ...Buffer.from(name)) >>> 8) % 3);

async function holdsForCommandLine({ hypotheses, comparisons }, seed) {
  const read = async ({ name, player = '', coalition = [0, 1, 2] }) =>
    valueNamed(
      name === 'distance' ? `d${2 * player}${2 * player + 1}` : `${name}${player}:${coalition.join('')}`,
      seed,
    );
  const valueOf = ({ syntax }) => expressionFrom(syntax, read)(new Analysis(instance('a-b', 'a-b a-b a-b')));
  const holds = async ({ left, relation, right }) =>
    (await valueOf(left))[{ '<=': 'le', '>=': 'ge', '==': 'eq' }[relation]](await valueOf(right));
  const allHold = async (own) => (await Promise.all(own.map(holds))).every(Boolean);
  return !(await allHold(hypotheses)) || allHold(comparisons);
}

test('the checker reads each claim that the command line takes, and in the same way', async () => {
  const { sum } = fc.letrec((tie) => ({
    sum: fc.oneof(
      { depthSize: 'xsmall', maxDepth: 2 },
      fc.constantFrom('optimum', 'share(0)', 'share(1, [1, 2])', 'liftedCut([0, 2])', 'distance(1)', '0'),
      fc.tuple(tie('sum'), fc.constantFrom(' + ', '-', ' - -'), tie('sum')).map((parts) => parts.join('')),
      fc.tuple(tie('constant'), tie('sum')).map(([constant, rest]) => `${constant} * (${rest})`),
      fc.tuple(tie('sum'), tie('constant')).map((parts) => parts.join('/')),
      fc
        .tuple(fc.constantFrom('min', 'max'), tie('sum'), tie('sum'))
        .map(([name, a, b]) => `${name}(${a}, ${b})`),
    ),
    constant: fc.constantFrom('2', '3/4', '-1.5', '1e-2', '.5', '010', 'pairs', 'min(pairs, 2)', '(1 - 3)'),
  }));
  const comparison = fc.tuple(sum, fc.constantFrom('<=', ' >= ', '=='), sum).map((parts) => parts.join(''));
  const claim = fc.array(comparison, { minLength: 1, maxLength: 2 }).map((parts) => parts.join(' implies '));
  const pieces = ['', ' ', ...'()[],;-+*/.e01<=&'.split(''), '&& 0 <= optimum', 'pairs', ' implies '];
  const verdicts = [];
  const property = fc.asyncProperty(
    claim,
    fc.oneof(fc.constant([]), edits(pieces)),
    fc.nat(),
    async (start, changes, seed) => {
      const parsed = orRefused(() => parseClaim(edited(start, changes)), InputError);
      if (!parsed || parsed.pairsNamed > 3) return;
      const points = new Points(3, false);
      let violations;
      try {
        violations = new ClaimReader(parsed.text, points).violations();
      } catch (error) {
        // The prover asks the checker before it searches, and these causes are no matter of grammar.
        expect(error.message).toMatch(/not linear|constant term|divides by 0|too many cases/);
        return;
      }
      expect(leastPairs(parsed.text)).toBe(Math.max(1, parsed.pairsNamed));
      const at = (form) =>
        valueAt(
          form,
          points.names.map((name) => valueNamed(name, seed)),
        );
      const holds = ({ form, isStrict }) => (isStrict ? at(form).gt(0) : at(form).ge(0));
      const fails = violations.some(({ excess, given }) => at(excess).gt(0) && given.every(holds));
      expect(fails).toBe(!(await holdsForCommandLine(parsed, seed)));
      verdicts.push(fails);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 3000 });
  expect(verdicts.filter((fails) => fails).length).toBeGreaterThan(300);
  expect(verdicts.filter((fails) => !fails).length).toBeGreaterThan(300);
});

const TWO_PAIRS = readFileSync(join(ROOT, 'certificates/two-pairs.jsonl'), 'utf8');

test('a damaged certificate gets the checker’s own complaint, and never proves a false claim', () => {
  const [header, ...lines] = TWO_PAIRS.trim().split('\n');
  const { claims } = JSON.parse(header);
  const isAccepted = (texts) => {
    const checking = checkLines(newHash);
    checking.next();
    return texts.map((text) => checking.next(text)).at(-1).done;
  };
  // Each proof starts with the step for one pair, so this finds the last: liftedCut <= 3/2 * undirectedCut.
  const start = lines.findLastIndex((_, place) =>
    orRefused(
      () => isAccepted([withHeader(header, { claims: claims.slice(-1) }), ...lines.slice(place)]),
      Wrong,
      Unreadable,
    ),
  );
  const proof = lines.slice(start).join('\n');
  const pieces = [
    '',
    ' ',
    '\n',
    ...'0123*-/=,:dp"\u0000é'.split(''),
    '9'.repeat(30),
    '\nrank\n',
    '\nshard 1\n',
  ];
  const property = fc.property(
    fc.constantFrom('3/2', '7/5'),
    edits(pieces),
    fc.boolean(),
    (ratio, changes, inHeader) => {
      const own = headerFor(`liftedCut <= ${ratio} * undirectedCut`, { pairs: 2 });
      const text = inHeader ? `${edited(own, changes)}\n${proof}` : `${own}\n${edited(proof, changes)}`;
      const accepted = orRefused(() => isAccepted(text.split('\n')), Wrong, Unreadable);
      if (accepted && !inHeader) expect(ratio).toBe('3/2');
    },
  );
  expect(start).toBeGreaterThan(0);
  fc.assert(property, { seed: 1, numRuns: 600 });
});

test('the shipped file runs alone, in little memory', () => {
  const header = headerFor('optimum <= 0');
  const folder = scratch({
    'wrong.jsonl': `${header}\nempty 0`,
    'long-line.gz': gzipSync(Buffer.alloc(50_000_000, 'a'), { level: 1 }),
    'deep.gz': gzipSync(`${header}\n${'forest optimum:0 d01\n'.repeat(100_000)}`),
    'nested.jsonl': headerFor(`${'('.repeat(1990)} <= 0`),
  });
  copyFileSync(join(ROOT, 'dist/checker.mjs'), join(folder, 'checker.mjs'));
  const run = (...files) =>
    spawnSync(process.execPath, ['--max-old-space-size=32', 'checker.mjs', ...files], {
      cwd: folder,
      encoding: 'utf8',
    });

  const certificates = ['four-rooted-pairs', 'bound-chain-three-pairs'].map((name) =>
    join(ROOT, `certificates/${name}.jsonl.gz`),
  );
  const { status, stdout } = run(...certificates);
  expect(status).toBe(0);
  expect(stdout.trim().split('\n')).toHaveLength(6);
  expect(stdout).toContain('Proved: undirectedCut <= liftedCut, on every graph with at most 3 pairs,');
  expect(stdout).toContain(
    'Proved: optimum <= 8/5 * totalShare, for KLS, on every graph with at most 4 pairs from one root',
  );
  for (const [file, code] of [
    ['wrong.jsonl', 1],
    ['long-line.gz', 2],
    ['deep.gz', 2],
    ['nested.jsonl', 2],
  ])
    expect(run(file), file).toMatchObject({
      status: code,
      stdout: '',
      stderr: expect.stringMatching(/^checker: [^\n]+\n$/),
    });

  expect(run('--help').stdout).toMatch(/^Usage: node checker.mjs FILE/);

  const source = readFileSync(join(folder, 'checker.mjs'), 'utf8');
  expect(source.split('\n').length).toBeLessThanOrEqual(1800);
  expect(source).toContain('A form that is positive at the point in question');
});
