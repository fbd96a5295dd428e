import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { growMoats, parseInstance, Rational } from '../../api/index.ts';
import { checkFiles } from '../../checker/certificates.ts';
import { explain } from '../../cli/explain.ts';
import { claimLaw } from '../../properties/claim-law.ts';
import { relaxedKlsCrossMonotonic } from '../../properties/claims/relaxed.ts';
import { costRecovery } from '../../properties/method/budget-balance.ts';
import { crossMonotonic } from '../../properties/method/cross-monotonic.ts';
import { openMethodUnderTest } from '../../src/io/hosting/open-method-under-test.ts';
import { fingerprint, parseCounterexample } from '../../src/law/counterexample/counterexample.ts';
import { toCounterexample } from '../../src/law/counterexample/to-counterexample.ts';
import { builtInNamed } from '../../src/law/method/built-in.ts';
import { readParams, withParams } from '../../src/law/method/params.ts';
import { figureOf, sheetFor } from '../../src/view/drawing/figure.ts';
import { paidBy } from '../../src/view/frame.ts';
import { explanationAsText } from '../../src/view/text/explanation.ts';
import { proveEverywhere, supremumOf } from '../every-graph-helpers.ts';
import { cli, instance, scratch, verifyLaw } from '../helpers.ts';

const rule = (name, params) => withParams(builtInNamed(name), readParams(params));
const open = (spec) => openMethodUnderTest(spec, () => {});
const SQUARE = instance('a-b:2 a-d b-c:4 c-d:3', 'a-d b-c');

describe('on every graph', () => {
  test.each([
    ['optimum/totalShare', 'timed', { lambda: '1/4' }, '8/3'],
    ['totalShare/optimum', 'timed', { lambda: '3/8' }, '21/23'],
    ['totalShare/optimum', 'timed', { lambda: '3/4' }, '5/4'],
    ['optimum/totalShare', 'relaxed', {}, '17/11'],
  ])('the maximum of %s for %s with %o is %s', async (expression, name, params, value) => {
    const { best, doubt } = await supremumOf(expression, { method: rule(name, params) });
    expect([best.value, best.attained, doubt]).toEqual([value, true, undefined]);
  });

  test('a bound that holds on the terminals alone falls to a Steiner vertex', async () => {
    const method = rule('timed', { lambda: '3/8' });
    const { verdict, counterexample } = await proveEverywhere('totalShare <= 7/8 * optimum', { method });
    const { graph, pairs } = parseInstance(counterexample.instance);
    expect(verdict).toBe('violated');
    expect(new Set(pairs.flat()).size).toBeLessThan(graph.vertexCount);
  });

  test('parameters of 30 digits reach the checker’s theorem', async () => {
    const lambda = `${3n * 10n ** 29n + 1n}/${8n * 10n ** 29n + 3n}`;
    const epsilon = `${10n ** 29n + 7n}/${10n ** 30n + 1n}`;
    const certificate = join(scratch(), 'proof.jsonl');
    const method = rule('timed', { lambda, epsilon });
    expect(await proveEverywhere(crossMonotonic, { method }, { certificate })).toMatchObject({
      verdict: 'proved',
    });
    const { theorems } = await checkFiles([certificate]);
    expect(theorems[0]).toContain(
      `lambda = ${Rational.parse(lambda)} and epsilon = ${Rational.parse(epsilon)}`,
    );
  });

  test.each([
    ['3/8', 'proved'],
    ['1/4', 'violated'],
    ['1/2', 'proved'],
  ])('cost-recovery with lambda = %s is %s', async (lambda, verdict) => {
    expect(await proveEverywhere(costRecovery, { method: rule('timed', { lambda }) })).toMatchObject({
      verdict,
    });
  });
});

test('relaxed KLS is refuted from an empty store', async () => {
  // Shrinking it takes ten times as long as finding it.
  const cases = { ...relaxedKlsCrossMonotonic.cases, shrink: async () => {}, guessesBelow: () => [] };
  expect(await verifyLaw({ ...relaxedKlsCrossMonotonic, cases })).toMatchObject({ verdict: 'violated' });
});

const onBudget = (graph, more) =>
  growMoats(graph, { deathTimes: (distance) => distance.div(2), epsilon: '1/10', ...more });

async function saved(spec) {
  const finding = { instance: SQUARE, violation: { explanation: 'it fails' } };
  const own = await toCounterexample(claimLaw('totalShare <= 0'), finding, await open(spec), {
    command: 'check',
  });
  return parseCounterexample(JSON.parse(JSON.stringify(own)));
}

describe('a saved answer', () => {
  test.each([
    ['a built-in rule', { method: 'timed', params: { epsilon: '1/10' } }],
    ['a result of growMoats', { method: (graph) => onBudget(graph) }],
    ['its shares alone', { method: { exact: true, run: (graph) => onBudget(graph).shares } }],
  ])('of %s is drawn with its budget', async (_, spec) => {
    const explanation = await explain(await saved(spec));
    const text = explanationAsText(explanation);
    expect(text).toContain('{a, d} (on budget) {b} {c}');
    expect(text).toMatch(/3\/5 +\{a, d\} has spent its budget/);
    const colours = async (time) =>
      sheetFor(await figureOf(explanation, Rational.parse(time))).marks.map(
        ({ stroke, fill }) => fill ?? stroke,
      );
    expect(await colours('2/5')).not.toContain('budget');
    expect(await colours('2')).toContain('budget');
  });

  test('keeps what a split makes each player pay', async () => {
    const method = (graph) =>
      growMoats(graph, {
        deathTimes: [3, 3],
        split: (terminals) => terminals.map(({ player }) => player + 1),
      });
    const [panel] = (await explain(await saved({ method }))).panels;
    expect(String(panel.content.shares)).toBe(String(method(SQUARE).shares));
    // From 1/2, {a, d} has only player 0. From 1, {a, b, d} is split 1 + 1 : 2.
    expect(String(paidBy(panel, Rational.parse('5/4')))).toBe('13/8,19/8');
  });

  test.each([
    ['grown on another graph', ({ edges, pairs }) => onBudget({ edges: edges.slice(1), pairs }).shares],
    ['edited', (graph) => onBudget(graph).shares.fill(Rational.ONE)],
  ])('has no moats if its shares were %s', async (_, method) => {
    expect((await saved({ method })).scenes[0]).not.toHaveProperty('moats');
  });

  test('is told apart by its parameters, and refused if its moats are damaged', async () => {
    const one = await saved({ method: 'relaxed' });
    expect(fingerprint(one)).not.toBe(
      fingerprint(await saved({ method: 'relaxed', params: { epsilon: 1 } })),
    );
    const scenes = [{ ...one.scenes[0], moats: { epsilon: '0', deathTimes: ['1'] } }];
    expect(() => parseCounterexample({ ...one, scenes })).toThrow('each list needs one number a player');
  });
});

test('a Python function gets parameters as keyword arguments', async () => {
  const script = 'import moatcheck\nmoatcheck.serve(lambda edges, pairs, a: [a / 2 for _ in pairs])';
  const methodCommand = `python3 ${join(scratch({ 'own.py': script }), 'own.py')}`;
  const { method } = await open({ methodCommand, params: { a: '2/3' } });
  const { shares } = await method.ask(SQUARE, { tolerance: 0 }).finally(() => method.close());
  expect(String(shares)).toBe('1/3,1/3');
});

test('a certificate, a shard and a counterexample keep the parameters', () => {
  const folder = scratch();
  const run = (words) => cli(folder, words);
  const prove = 'prove competitive --method timed --vertices 2 --pairs 1 --save found';
  expect(run(`${prove} --param lambda=0.25 --certificate proof.json`).status).toBe(0);
  expect(run('audit proof.json').stdout).toContain('epsilon = 0 and lambda = 1/4');
  expect(JSON.parse(readFileSync(join(folder, 'proof.json'), 'utf8')).method.params).toEqual({
    epsilon: '0',
    lambda: '1/4',
  });
  expect(run(`${prove} --param lambda=1/3 --shard 1/2 --json`).json.shard.job.method.params.lambda).toBe(
    '1/3',
  );

  expect(run(`${prove} --param lambda=1`).stdout).toContain(
    '--method timed --param epsilon=0 --param lambda=1',
  );
  expect(run('replay found --method timed').status).toBe(1);
  expect(run('replay found --method timed --param lambda=1/2').status).toBe(0);
  expect(
    run('verify competitive --method timed --runs 1 --seed 1 --save found --json').law('competitive').verdict,
  ).not.toBe('violated');
});

test('a sweep has a result for each combination, and a plot', () => {
  const folder = scratch();
  const tabulate = 'tabulate totalShare --family clique --k 1 --method timed --json';
  const { json, stdout } = cli(folder, `${tabulate} --param lambda=1/4,0.5 --param epsilon=0,1`);
  expect(json.sweep.map(({ params, rows }) => `${params.lambda} ${params.epsilon} ${rows[0].value}`)).toEqual(
    ['1/4 0 1/2', '1/4 1 1/2', '1/2 0 1', '1/2 1 1'],
  );
  expect(cli(folder, 'report --run - --out -', stdout).stdout).toContain(
    'aria-label="totalShare against lambda"',
  );
  expect(cli(folder, `${tabulate} --param lambda=1,0`)).toMatchObject({ status: 2, stdout: '' });
});
