import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { checkFiles } from '../../../checker/certificates.ts';
import { Points } from '../../../checker/points.ts';
import { claimLaw } from '../../../properties/claim-law.ts';
import { laws } from '../../../properties/laws.ts';
import { onEveryGraph, proveEverywhere, supremumOf } from '../../../test/every-graph-helpers.ts';
import { instance, lawNamed, samples, scratch, sizeOf } from '../../../test/helpers.ts';
import { Rational } from '../../core/exact/rational.ts';
import { ordersOf } from '../../core/support/lists.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { Analysis } from '../../law/analysis/analysis.ts';
import { parseExpression } from '../../law/analysis/expression.ts';
import { AKR, TIMED } from '../../law/method/built-in.ts';
import { withParams } from '../../law/method/params.ts';
import { resultOf } from '../../law/results/verdict.ts';
import { tryCase } from '../../law/trial.ts';
import { Cone } from '../../prove/every-graph/cone.ts';
import { Guard } from '../../prove/every-graph/guard.ts';
import { Goal } from '../../prove/every-graph/linear-goal.ts';
import { Packing } from '../../prove/every-graph/packing.ts';
import { Bounds } from '../../prove/every-graph/quantity-bounds.ts';
import { valueAt } from '../../prove/every-graph/values.ts';
import { Checkpoint } from '../../run/checkpoint.ts';
import { runJob } from '../../run/runner.ts';
import { mergeShards } from '../../run/shards.ts';
import { describeJob } from '../campaign.ts';
import { proveOnEveryGraph } from './prove-laws.ts';

const ROOTED = { pairs: 3, domain: ['rooted'] };

afterEach(() => vi.restoreAllMocks());

test.each([
  ['totalShare <= 0.999999 * optimum', 1, [2, 1, 1]],
  ['optimum <= 3999996/3000000 * totalShare', 2, [3, 2, 2]],
  ['optimum <= (4/3 - 1e-40) * totalShare', 2, [3, 2, 2]],
  ['totalShare <= 1.249999 * undirectedCut', 2, [4, 4, 2]],
  ['totalShare <= (pairs - 1) * optimum', 2, [2, 1, 1]],
  ['totalShare == optimum', 2, [3, 2, 2]],
  ['share(0) <= share(1)', 2, [3, 2, 2]],
])('%s is refuted', async (claim, pairs, size) => {
  const { verdict, counterexample } = await proveEverywhere(claim, { pairs });
  expect(verdict).toBe('violated');
  expect(sizeOf(counterexample.instance)).toEqual(size);
  expect(JSON.parse(readFileSync(counterexample.file, 'utf8')).statement).toBe(claim);
});

test.each([
  'optimum <= (4/3 + 1e-40) * totalShare',
  'optimum <= optimum',
  '0 <= distance(0)',
  'share(1, [1]) == distance(1) && optimum([0]) == liftedCut([0])',
  'optimum <= optimum([0]) + optimum([1])',
])('%s is proved', async (claim) => {
  expect(await proveEverywhere(claim)).toMatchObject({ verdict: 'proved', statement: claim });
});

test.each([
  ['optimum <= totalShare + 1', 'a constant term'],
  ['bidirectedCut <= optimum', 'bidirectedCut depends on more'],
  ['optimum <= edges * optimum', 'edges depends on more'],
  ['optimum / totalShare <= 2', 'a quotient of quantities'],
  ['optimum * optimum >= 0', 'a product of quantities'],
  ['0 <= optimum / (pairs - 1)', 'divides by 0 when there is 1 pair'],
  [lawNamed('lifted-ignores-tie-order'), 'it is no linear claim'],
])('case %# is out of reach, with the way on', async (claim, cause) => {
  const { verdict, reason } = await proveEverywhere(claim);
  expect(verdict).toBe('inconclusive');
  expect(reason).toContain(cause);
  expect(reason).toContain('--vertices 4');
});

test('a claim that no instance in the scope has the players for is not proved', async () => {
  expect((await proveEverywhere('share(2) <= 0')).verdict).toBe('inconclusive');
  expect((await proveEverywhere(lawNamed('cross-monotonic'), { pairs: 1 })).verdict).toBe('inconclusive');
});

test('a violation of the bounds that no graph confirms is inconclusive', async () => {
  const result = await proveEverywhere('optimum([0, 1]) <= optimum', { pairs: 3, domain: ['rooted'] });
  expect(result).toMatchObject({
    verdict: 'inconclusive',
    reason: expect.stringContaining('closely enough'),
  });
});

test('the lifted relaxation is solved for the ranking and the coalition in hand', () => {
  const metric = new Points(3, true);
  const distances = [2, 3, 4, 5, 3, 3];
  const valueFor = (players, ranking) =>
    String(
      valueAt(
        new Packing(metric, players, ranking).solve(distances).primal().cost,
        distances.map((d) => Rational.of(d)),
      ),
    );
  expect([valueFor([0, 1, 2], [0, 1, 2]), valueFor([0, 1], [0, 1])]).toEqual(['7', '5']);
});

test('where opt_LC-D jumps at a tie, a counterexample comes from inside the cell', async () => {
  const excess = 'liftedCut([0, 1]) - 4 * liftedCut';
  const { best, doubt } = await supremumOf(`(${excess})/optimum`, ROOTED);
  expect([best.value, best.attained, doubt]).toEqual(['-2', false, undefined]);
  const near = await parseExpression(`(${excess})/optimum`)(new Analysis(parseInstance(best.instance)));
  expect(near.lt(-2) && near.gt('-2.01')).toBe(true);
  expect((await proveEverywhere(`${excess} <= -2.000001 * optimum`, ROOTED)).verdict).toBe('violated');
  expect(() => claimLaw('liftedCut([1, 0]) == liftedCut([0, 1])')).toThrow('in rising order');
});

test.each([
  ['optimum/totalShare', {}, '4/3'],
  ['totalShare/undirectedCut', {}, '5/4'],
  ['(optimum - liftedCut)/(pairs * liftedCut)', {}, '1/6'],
  ['-optimum/(totalShare + optimum)', {}, '-1/2'],
  ['share(0)/share(0, [0, 1])', { pairs: 3, domain: ['rooted'], method: AKR }, '10/9'],
])('the maximum of %s', async (expression, scope, value) => {
  expect(await supremumOf(expression, scope)).toMatchObject({
    best: { value, attained: true },
    doubt: undefined,
  });
});

test('a supremum may be infinite, and a divisor may not change its sign', async () => {
  expect((await supremumOf('optimum/distance(0)')).best).toMatchObject({
    value: 'infinity',
    attained: false,
  });
  await expect(supremumOf('optimum/(totalShare - akrDual)')).rejects.toThrow('positive multiples');
  await expect(supremumOf('optimum - totalShare')).rejects.toThrow('one quotient');
});

test.each(laws.filter(({ claims }) => claims).map((law) => [law.id, law]))(
  '%s agrees with its claims',
  async (_, law) => {
    const saved = existsSync(`counterexamples/${law.id}`) ? readdirSync(`counterexamples/${law.id}`) : [];
    const known = saved.map(
      (name) => JSON.parse(readFileSync(`counterexamples/${law.id}/${name}`, 'utf8')).instance,
    );
    const method = law.id === 'cost-recovery' ? withParams(TIMED, { lambda: Rational.of(1, 4) }) : AKR;
    const { options } = onEveryGraph([law], { method: law.scope === 'method' ? method : undefined }).campaign;
    const fails = async (own, tried) =>
      (await tryCase(own, { instance: tried }, options)).result === 'violated';
    const akrFails = instance('0-1 0-3 1-2:2', '0-1 1-2 1-3');
    for (const tried of [akrFails, ...known.map(parseInstance), ...samples(6, { vertices: 6, pairs: 3 })]) {
      const claims = law.claims(Math.max(1, tried.pairs.length), options.subject).map(claimLaw);
      const orders = law.id === 'cross-monotonic' ? [...ordersOf(tried.players)] : [tried.players];
      const verdicts = orders.flatMap((order) =>
        claims.map((claim) => fails(claim, tried.withPlayers(order))),
      );
      expect((await Promise.all(verdicts)).includes(true)).toBe(await fails(law, tried));
    }
  },
);

const doubled = (bound, _, __, term, { runs }) => {
  const paid = runs.get('kls 01')?.paidBy(term.payers);
  if (!paid || term.quantity !== 'totalShare') return bound;
  return { ...bound, guards: [new Guard(bound.guards[0].number, term.variable, paid.plus(paid), true)] };
};

const original = (owner, name) => {
  const method = owner.prototype[name];
  return (change) =>
    vi.spyOn(owner.prototype, name).mockImplementation(function (...given) {
      return change(method.apply(this, given), this, ...given);
    });
};

test.each([
  ['shares are doubled', 'optimum <= totalShare', original(Bounds, 'at'), doubled],
  ['a symmetry is invented', 'distance(0) <= distance(1)', original(Goal, 'isInvariantUnder'), () => true],
  ['a dual is not checked', 'totalShare <= 5/4 * undirectedCut', original(Packing, 'conditionsOf'), () => []],
  ['every cone is empty', 'optimum <= totalShare', original(Cone, 'where'), () => 'empty 0'],
  [
    'the primal solution of (D) serves for (LC-P)',
    'liftedCut <= undirectedCut',
    original(Bounds, 'packingOf'),
    (_, bounds, { players }) => bounds.packing(players),
  ],
])('the checker refuses a faulty prover: %s', async (_, claim, plant, change) => {
  plant(change);
  const certificate = join(scratch(), 'proof.jsonl');
  const result = await proveEverywhere(claim, {}, { certificate });
  expect(result).toMatchObject({
    verdict: 'inconclusive',
    reason: expect.stringContaining('the checker refused'),
  });
  expect(existsSync(certificate)).toBe(false);
});

const MIXED = ['optimum <= 3/2 * totalShare', 'optimum <= totalShare', lawNamed('cross-monotonic')];

test('shards find the cells of the whole run, and only all together prove', async () => {
  const folder = scratch();
  const run = async (name, shard) => {
    const { campaign, plan } = onEveryGraph(MIXED, ROOTED);
    const certificate = join(folder, name);
    const { parts } = await runJob(
      campaign.runner,
      proveOnEveryGraph(campaign, { ...plan, certificate, partSize: 60 }),
      { shard },
    );
    return { file: certificate, shard: { ...shard, parts, job: {} } };
  };
  const whole = (await run('whole.jsonl')).shard.parts.map(resultOf);
  const shards = [await run('1.gz', { index: 1, count: 2 }), await run('2.jsonl', { index: 2, count: 2 })];
  expect(shards.map(({ shard }) => resultOf(shard.parts[0]).verdict)).toEqual([
    'inconclusive',
    'inconclusive',
  ]);
  const merged = mergeShards(shards).map(resultOf);
  expect(merged.map(({ verdict }) => verdict)).toEqual(['proved', 'violated', 'proved']);
  expect([merged[0].runs, merged[2].runs]).toEqual([whole[0].runs, whole[2].runs]);
  const { theorems } = await checkFiles(shards.map(({ file }) => file));
  expect(theorems).toEqual((await checkFiles([join(folder, 'whole.jsonl')])).theorems);
});

test.each([undefined, { index: 2, count: 2 }])(
  'a proof that is stopped again and again, in the checker too, goes on to the same certificate: shard %j',
  async (shard) => {
    const folder = scratch();
    const runUpTo = async (name, tasks) => {
      const { campaign, plan } = onEveryGraph(MIXED, ROOTED);
      const { executor, stop } = campaign.runner;
      const { perform } = executor;
      let started = 0;
      executor.perform = (order) => {
        started += order.task.id === 'every-graph/check' ? tasks : 1;
        if (started > tasks) stop.request();
        return perform(order);
      };
      const job = describeJob('prove', 0, {}, campaign);
      const checkpoint = new Checkpoint(join(folder, 'progress.json'), { job, allLaws: false }, () => {});
      const proof = proveOnEveryGraph(campaign, { ...plan, certificate: join(folder, name), partSize: 120 });
      await runJob(campaign.runner, proof, { checkpoint, shard });
      checkpoint.close(!checkpoint.isComplete);
    };
    await runUpTo('whole.jsonl', Infinity);
    let runs = 0;
    while (!existsSync(join(folder, 'resumed.jsonl')) && ++runs < 500) await runUpTo('resumed.jsonl', 7);
    expect(runs).toBeGreaterThan(2);
    expect(readFileSync(join(folder, 'resumed.jsonl'), 'utf8')).toBe(
      readFileSync(join(folder, 'whole.jsonl'), 'utf8'),
    );
    expect(readdirSync(folder).toSorted()).toEqual(['resumed.jsonl', 'whole.jsonl']);
  },
);

test('a part that outgrows its estimate is cut, and the certificate stays the same', async () => {
  const folder = scratch();
  const run = async (name, longest, shard) => {
    const { campaign, plan } = onEveryGraph(['optimum <= 3/2 * totalShare'], ROOTED);
    const { executor } = campaign.runner;
    const { perform } = executor;
    const tasks = vi
      .spyOn(executor, 'perform')
      .mockImplementation((order) => perform({ ...order, input: { ...order.input, longest } }));
    executor.capacity = 3;
    const proof = proveOnEveryGraph(campaign, { ...plan, certificate: join(folder, name) });
    const { parts } = await runJob(campaign.runner, proof, { shard });
    return {
      tasks: tasks.mock.calls.length,
      cells: parts[0].tally.runs,
      text: readFileSync(join(folder, name), 'utf8'),
    };
  };
  const shards = [1, 2].map((index) => ({ index, count: 2 }));
  const tasks = [0, 0];
  for (const shard of [undefined, ...shards]) {
    const whole = await run('whole', Infinity, shard);
    const cut = await run('cut', 30, shard);
    expect([cut.text, cut.cells]).toEqual([whole.text, whole.cells]);
    tasks[0] += whole.tasks;
    tasks[1] += cut.tasks;
  }
  expect(tasks[1]).toBeGreaterThan(2 * tasks[0]);
});

test('nothing is proved once the time has run out', async () => {
  const result = await proveEverywhere('totalShare <= optimum', {}, {}, { seconds: 0 });
  expect(result).toMatchObject({ verdict: 'inconclusive', reason: 'the time ran out' });
});
