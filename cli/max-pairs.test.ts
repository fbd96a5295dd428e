import { expect, test } from 'vitest';
import { cli, command, scratch } from '../test/helpers.ts';

/** KLS, which crashes beyond two pairs. */
const fragile = (terms) => `
  import { kls } from 'moatcheck';
  export default {
    exact: true,
    ${terms}
    run(instance) {
      if (instance.pairs.length > 2) throw new Error('too many pairs');
      return kls(instance);
    },
  };`;

const THREE_PAIRS = {
  edges: [['a', 'b', 1]],
  pairs: Array.from({ length: 3 }, () => ['a', 'b']),
};

test('a counterexample beyond a declared limit is skipped, and is said to be', () => {
  const folder = scratch({ 'any.ts': fragile(''), 'two.ts': fragile('maxPairs: 2,') });
  const verify = 'verify method-answers --seed 1 --runs 40 --json --method';
  const { file } = cli(folder, `${verify} any.ts`).law('method-answers').counterexample;

  const limited = cli(folder, `${verify} two.ts --pairs 5 --max-pairs 3`).law('method-answers');
  expect(limited.verdict).toBe('held');
  expect(limited.heldOn).toBeUndefined();
  expect(limited.note).toBe(`${file} was skipped: it has 3 pairs, and the method two.ts takes at most 2`);

  const replayed = cli(folder, 'replay --method any.ts --max-pairs 2 --json');
  expect([replayed.status, replayed.json.files[0].verdict]).toEqual([3, 'skipped']);
});

test.each([
  'prove competitive --pairs 3',
  'prove competitive --graph three.json',
  'prove competitive --every-graph --pairs 3',
  'exhaust competitive --pairs 3',
  'maximize totalShare --exact --pairs 3',
  'maximize totalShare --exact --every-graph --pairs 3',
  'maximize totalShare --from three.json',
  'tabulate totalShare --family clique --k 2..3',
  'solve three.json',
  'moulin three.json --bids 1,1,1',
])('%s is refused beyond the limit', async (args) => {
  const { status, stderr } = await command(scratch({ 'three.json': THREE_PAIRS }), `${args} --max-pairs 2`);
  expect(stderr).toContain('has 3 pairs, and KLS takes at most 2');
  expect(status).toBe(2);
});

test('check judges no instance beyond the limit', async () => {
  const folder = scratch({ 'three.json': THREE_PAIRS });
  const { status, law } = await command(folder, 'check three.json --law competitive --max-pairs 2 --json');
  expect([status, law('competitive').verdict]).toEqual([3, 'inconclusive']);
});

test('a search keeps to the limit', async () => {
  const { json } = await command(scratch(), 'maximize pairs --runs 100 --seed 1 --max-pairs 2 --json');
  expect(json.value).toBe('2');
});

test('a claim about a player beyond the limit does not hold', async () => {
  const args = [
    'verify',
    '--claim',
    'share(2) <= optimum',
    '--max-pairs',
    '2',
    '--runs',
    '50',
    '--seed',
    '1',
    '--json',
  ];
  const { status, json } = await command(scratch(), args);
  expect([status, json.laws[0].verdict]).toEqual([3, 'inconclusive']);
});

test('a limit asks for no coverage that it rules out, and one pair says nothing of cross-monotonicity', async () => {
  const verdictOf = async (law, most) => {
    const { stdout } = await command(
      scratch(),
      `verify ${law} --max-pairs ${most} --runs 40 --seed 1 --json`,
    );
    return JSON.parse(stdout).laws[0].verdict;
  };
  expect(await verdictOf('competitive', 1)).toBe('held');
  expect(await verdictOf('moulin-group-strategyproof', 2)).toBe('held');
  expect(await verdictOf('cross-monotonic', 1)).toBe('inconclusive');
});

test('a limit that is looser than the method’s own is said to be idle', () => {
  const folder = scratch({ 'two.ts': fragile('maxPairs: 2, maxCost: 5,') });
  const { stderr } = cli(
    folder,
    'verify competitive --runs 5 --seed 2 --method two.ts --max-pairs 3 --max-cost 9',
  );
  expect(stderr).toContain('--max-pairs had no effect: the method declares at most 2');
  expect(stderr).toContain('--max-cost had no effect: the method declares at most 5');
});

test('a term that is exported beside the method is refused, unless the method has it too', () => {
  const folder = scratch({
    'beside.ts': `${fragile('')} export const maxPairs = 2;`,
    'both.ts': `export const maxPairs = 2; ${fragile('maxPairs,')}`,
  });
  for (const line of ['verify competitive', 'prove competitive --vertices 2'])
    expect(cli(folder, `${line} --method beside.ts`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('it exports maxPairs beside its method'),
    });
  expect(cli(folder, 'verify competitive --runs 5 --seed 2 --method both.ts').status).toBe(0);
});
