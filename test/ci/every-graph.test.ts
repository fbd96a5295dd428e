import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { claimLaw } from '../../properties/claim-law.ts';
import { Rational } from '../../src/core/exact/rational.ts';
import { range } from '../../src/core/support/lists.ts';
import { Random } from '../../src/core/support/random.ts';
import { KLS } from '../../src/law/method/built-in.ts';
import { underTest } from '../../src/law/method/method.ts';
import { proveEverywhere, supremumOf } from '../every-graph-helpers.ts';
import { cli, proveLaw, scratch, start, verifyLaw } from '../helpers.ts';

const QUANTITIES = ['optimum', 'liftedCut', 'undirectedCut', 'totalShare', 'akrDual'];

test('the worst ratios for two pairs', async () => {
  const table = [];
  for (const top of QUANTITIES) {
    const row = [];
    for (const bottom of QUANTITIES) row.push((await supremumOf(`${top}/${bottom}`)).best.value);
    table.push(row.join(' '));
  }
  expect(table).toEqual([
    '1 4/3 3/2 4/3 3/2',
    '1 1 3/2 4/3 3/2',
    '1 1 1 4/3 3/2',
    '1 1 5/4 1 3/2',
    '1 1 1 1 1',
  ]);
});

// The supremum makes each claim as tight as a true one can be.
test.each(range(Number(process.env.MOATCHECK_CLAIMS || 10)))(
  'random claim %i agrees with small graphs',
  async (seed) => {
    const random = Random.seeded(seed);
    const domain = random.chance(0.5) ? ['rooted'] : [];
    const term = () =>
      `${random.between(1, 4)} * ${random.pick([...QUANTITIES, 'share(0)', 'share(1)', 'share(1, [1])', 'distance(0)'])}`;
    const top = `${term()} ${random.pick(['+', '-'])} ${term()} - pairs / 8 * ${term()}`;
    const bottom = random.pick(QUANTITIES);
    const { best, doubt } = await supremumOf(`(${top})/${bottom}`, { domain });
    expect(doubt).toBeUndefined();
    const claimFor = (bound) => `${top} <= ${bound} * ${bottom}`;
    const law = claimLaw(claimFor(best.value));
    const options = { subject: underTest(KLS, { domain }) };
    expect((await proveLaw(law, { vertices: 4, pairs: 2, edges: 4 }, options)).verdict).toBe('proved');
    expect((await verifyLaw(law, options, { runs: 150, caps: { pairs: 2 } })).verdict).not.toBe('violated');
    const tooLow = claimFor(Rational.parse(best.value).sub('1e-6'));
    expect((await proveEverywhere(tooLow, { domain })).verdict).toBe('violated');
  },
);

test('a claim goes through verify, replay, check and exhaust', () => {
  const folder = scratch();
  const claim = 'distance(0) <= distance(1)';
  const found = cli(folder, ['verify', '--claim', claim, '--seed', '1', '--workers', '2', '--json']);
  expect(found.status).toBe(1);
  const [{ id, statement, counterexample }] = found.json.laws;
  expect([id.slice(0, 5), statement]).toEqual(['claim', claim]);
  expect(cli(folder, ['replay', counterexample.file]).stdout).toContain(
    `distance(0) = 1 exceeds distance(1) = 0`,
  );
  expect(cli(folder, ['check', counterexample.file, '--claim', 'totalShare <= optimum']).status).toBe(0);
  expect(cli(folder, ['exhaust', '--claim', claim, '--vertices', '3', '--max-cost', '1']).status).toBe(1);
});

test.each([
  ['prove competitive --every-graph --vertices 4', '--vertices does not go with --every-graph'],
  ['prove competitive --every-graph --method jain-vazirani', 'with --vertices 4 in place of --every-graph'],
  ['prove competitive --every-graph --domain simple', '"rooted" is its only domain'],
  ['prove competitive --every-graph --pairs 5', 'at most 4 pairs'],
  ['maximize optimum/totalShare --every-graph', 'goes with --exact'],
  ['maximize bidirectedCut/optimum --exact --every-graph', 'bidirectedCut depends on more'],
])('%s is refused', (command, cause) => {
  expect(cli(scratch(), command)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});

test('shards are merged, and audited together', () => {
  const folder = scratch();
  for (const index of [1, 2]) {
    const shard = cli(
      folder,
      `prove competitive --every-graph --shard ${index}/2 --certificate ${index}.gz --json`,
    );
    writeFileSync(join(folder, `${index}.json`), shard.stdout);
  }
  expect(cli(folder, 'merge 1.json 2.json --json').law('competitive')).toMatchObject({
    verdict: 'proved',
    runs: 19,
  });
  expect(cli(folder, 'audit 1.gz 2.gz --json').json.theorems).toEqual([
    expect.stringMatching(/^totalShare <= optimum, /),
  ]);
  expect(cli(folder, 'audit 1.gz')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('shard 2 of 2 is missing'),
  });
});

test('Ctrl-C keeps the progress, and workers go on from it', async () => {
  const folder = scratch();
  // It must outlast the first checkpoint, which comes after a second.
  const command = 'prove kls-dual-feasible --every-graph --pairs 3 --checkpoint c.json --json';
  const { child, done } = start(folder, command);
  await vi.waitUntil(() => existsSync(join(folder, 'c.json')), { timeout: 60_000 });
  child.kill('SIGINT');
  expect((await done).status).toBe(3);
  const resumed = cli(folder, `${command} --workers 2`);
  expect(resumed.stderr).toContain('Resuming after');
  expect(resumed.law('kls-dual-feasible').verdict).toBe('proved');
  expect(readdirSync(folder)).toEqual([]);
});
