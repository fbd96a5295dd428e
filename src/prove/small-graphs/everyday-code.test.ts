import * as fc from 'fast-check';
import { setImmediate } from 'node:timers/promises';
import { compileFunction } from 'node:vm';
import { expect, test } from 'vitest';
import * as library from '../../../api/index.ts';
import { localCampaign } from '../../../api/local-campaign.ts';
import { countInstances, enumerateFamilies } from '../../../arbitraries/enumerate/enumeration.ts';
import { shapesIn } from '../../../arbitraries/enumerate/shapes-in-scope.ts';
import { scratch } from '../../../test/helpers.ts';
import { Deadline } from '../../core/support/deadline.ts';
import { openFunction } from '../../io/hosting/in-process.ts';
import { chooseLaws } from '../../jobs/campaign.ts';
import { exhaust } from '../../jobs/exhaust/exhaust.ts';
import { prove } from '../../jobs/prove/prove.ts';
import { DEFAULT_OPTIONS } from '../../law/analysis/analysis.ts';
import { underTest } from '../../law/method/method.ts';
import { resultOf } from '../../law/results/verdict.ts';
import { runJob } from '../../run/runner.ts';

// Laws and methods from a grammar of everyday JavaScript. Whatever is proved must survive an exhaustive search.

const { constantFrom: oneOf } = fc;

/** Lists of Rationals. Some give the same list each time they are read, so an edit in place lasts. */
const METHOD_LISTS = [
  'run.shares',
  'run.deathTimes',
  'run.dual.values',
  '({ ...run }).shares',
  'costs',
  '(await bySettling([analyse(bare).optimum, analyse(bare).totalShare, () => later(costs[0], 9)]))',
];
const LAW_LISTS = [
  ...METHOD_LISTS,
  'given.kls.shares',
  'given.kls.deathTimes',
  'given.akr.shares',
  'given.dual.values',
  '(await given.shares())',
  '[await given.optimum(), await given.totalShare()]',
  '(await Promise.all(given.players.map((player) => given.optimum([player]))))',
  'Object.values((await cheapest(costs)).solution)',
  '(await bySettling([given.totalShare, ownPaths]))',
  '(await bySettling([given.optimum, given.liftedCut, given.totalShare]))',
  '(await bySettling([async () => (await cheapest(costs)).value, given.totalShare, () => later(costs[0], 12)]))',
  '(await bySettling([given.undirectedCut, given.forestCost]))',
];

const edits = oneOf(
  () => '',
  (list) => `${list}.sort((a, b) => b.compare(a));`,
  (list) => `${list}.sort();`,
  (list) => `${list}.reverse();`,
  (list) => `if (${list}[0].gt(2)) delete ${list}[0];`,
  (list) => `${list}[0] = ${list}[0].sub(1);`,
  (list) => `${list}.fill(${list}.at(-1));`,
  (list) => `${list}.forEach((value, place, own) => { own[place] = value.mul(place); });`,
  (list) => `{ const [first, ...rest] = ${list}; ${list}.splice(0, 9, ...rest, first); }`,
  (list) => `try { ${list}[0] = ${list}[0].div(${list}.at(-1)); } catch {}`,
  (list) => `${list}[0] = doubled(${list}.at(-1));`,
  (list) =>
    `{ let sum = Rational.ZERO; const next = (value) => (sum = sum.add(value)); ${list}.push(...${list}.map(next).slice(9)); ${list}[0] = sum; }`,
);

const conditions = oneOf(
  (list) => `new Set(${list}).size === ${list}.length`,
  (list) => `new Map(${list}.map((value, place) => [value, place])).get(${list}[0]) === 0`,
  (list) => `!${list}.slice(1).includes(${list}[0])`,
  (list) => `${list}.indexOf(${list}.at(-1)) === ${list}.length - 1`,
  (list) => `!${list}.includes(Rational.ZERO)`,
  (list) => `${list}[0].mul(0) === Rational.ZERO`,
  (list) => `${list}[0] !== costs[0]`,
  (list) => `${list}[0] === ${list}[0]`,
  (list) => `${list}.length < 2 || doubled(${list}[0]) !== doubled(${list}[1])`,
  (list) => `${list}.filter((value, _, own) => value === own.reduce((a, b) => a.max(b))).length === 1`,
  (list) => `${list}[0].eq(before)`,
  (list) => `${list}[0].le(${list}.at(-1))`,
  (list) => `atMost(${list}[0], 2) && ${list}[0].ge(0)`,
  (list) => `${list}[0].le(before)`,
  (list) => `${list}.every((value) => value.ge(0))`,
  (list) => `(await bounded(${list}[0]).then(({ value }) => value.le(2), () => true))`,
);

const PRELUDE = `
  const bare = { edges: given.edges, pairs: given.pairs };
  const run = kls(bare);
  const later = async (value, steps) => (steps > 0 ? later(await value, steps - 1) : value);
  const ownPaths = async () => {
    let sum = Rational.ZERO;
    for (const player of given.players) sum = sum.add(await given.optimum([player]));
    return sum;
  };
  const bySettling = async (questions) => {
    const values = [];
    await Promise.all(questions.map(async (ask) => values.push(await ask())));
    return values;
  };
  const costs = given.edges.map(([, , cost]) => cost);
  const memo = new Map();
  const doubled = (value) => memo.get(value) ?? memo.set(value, value.mul(2)).get(value);
  const cheapest = (prices) => solveLp({
    minimize: { ...prices },
    subjectTo: [{ terms: { ...prices.map(() => 1) }, atLeast: 1 }],
  });
  const bounded = (limit) => solveLp({ maximize: { x: 1 }, separate: () => [{ terms: { x: 1 }, atMost: limit }] });`;

/** `list` is a name or the expression itself, which is then read anew at each use. */
const bodies = (lists) =>
  fc.tuple(oneOf(...lists), fc.boolean(), edits, conditions).map(([source, isNamed, edit, condition]) => {
    const list = isNamed ? 'list' : source;
    return `const list = ${source}; const before = ${list}[0]; ${edit(list)} const holds = ${condition(list)};`;
  });

const programs = fc.oneof(
  { weight: 3, arbitrary: bodies(LAW_LISTS).map((body) => ({ check: `${body} return holds;` })) },
  {
    weight: 1,
    arbitrary: bodies(METHOD_LISTS).map((body) => ({
      run: `${body} return holds ? run.shares : run.shares.map((share) => share.neg());`,
      check: 'return (await given.shares()).every((share) => share.ge(0));',
    })),
  },
);

/** These kinds are too rare among the others: an answer with a hole, and a law that goes by the order of settling. */
const RARE_PROGRAMS = [
  ...['shares', 'forest'].flatMap((part) =>
    ['gt(2)', 'lt(0)'].map((test) => ({
      run: `const part = [...run.${part}]; if (costs[0].${test}) delete part[0]; return { ${part}: part };`,
      check: `await given.${part}(); return true;`,
    })),
  ),
  ...['ownPaths', 'given.optimum', 'given.liftedCut', '() => later(Rational.sum(costs), 99)'].map(
    (other) => ({
      run: 'return run.shares;',
      check: `return atMost(...(await bySettling([given.totalShare, ${other}])));`,
    }),
  ),
];

/** As `check` runs a module: the answer comes later, and as JSON. */
const asInItsOwnProcess = (run) =>
  async function hosted({ edges, pairs }) {
    await setImmediate();
    return run({ edges: edges.map(([u, v, cost]) => [u, v, library.Rational.from(cost)]), pairs });
  };

function compiled(body) {
  const source = `'use strict'; return async (given) => { ${PRELUDE} ${body} }`;
  return compileFunction(source, Object.keys(library))(...Object.values(library));
}

const EXTENT = { vertices: 3, pairs: 2, maxCost: 3 };

test('whatever prove proves, exhaust does not refute', async () => {
  const store = scratch();
  const verdicts = [];
  const falseProofs = [];
  const numRuns = Number(process.env.MOATCHECK_RUNS ?? 40);
  for (const program of [...fc.sample(programs, { seed: 1, numRuns }), ...RARE_PROGRAMS]) {
    const law = library.defineLaw({
      id: 'mine',
      instances: { domain: ['positive-costs'] },
      check: compiled(program.check),
    });
    const method = program.run && {
      subject: underTest(openFunction({ exact: true, run: compiled(program.run) }, 'mine')),
    };
    const campaign = localCampaign(chooseLaws([], [law], true), { ...DEFAULT_OPTIONS, ...method }, { store });
    // Shrinking would take most of the time, and shows nothing here.
    const { executor } = campaign.runner;
    const { perform } = executor;
    executor.perform = (order) =>
      perform(order.task.id === 'findings/shrink' ? { ...order, deadline: new Deadline(0) } : order);
    const scope = { vertices: 3, pairs: 2 };
    const proof = await runJob(campaign.runner, prove(campaign, { scope, shapes: () => shapesIn(scope) }));
    const { verdict } = resultOf(proof.parts[0]);
    verdicts.push(verdict);
    if (verdict !== 'proved') continue;
    const plan = {
      families: () => enumerateFamilies(EXTENT),
      total: countInstances(EXTENT),
      seed: 0,
      extent: EXTENT,
    };
    const hosted = program.run && {
      subject: underTest(openFunction(asInItsOwnProcess(compiled(program.run)), 'mine')),
    };
    const ordinary = localCampaign(chooseLaws([], [law], true), { ...DEFAULT_OPTIONS, ...hosted }, { store });
    const search = resultOf((await runJob(ordinary.runner, exhaust(ordinary, plan))).parts[0]);
    if (search.verdict !== 'held' || search.discarded > 0) falseProofs.push(program);
  }
  expect(falseProofs.length, JSON.stringify(falseProofs, null, 1)).toBe(0);
  for (const verdict of ['proved', 'violated', 'inconclusive'])
    expect(verdicts.filter((own) => own === verdict).length, verdict).toBeGreaterThan(verdicts.length / 12);
});
