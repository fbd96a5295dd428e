import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { RULES } from '../checker/rule.ts';
import { Rational } from '../src/core/exact/rational.ts';
import { cached, choicesOf, ordersOf, range } from '../src/core/support/lists.ts';
import { ruleMethod } from '../src/law/method/built-in.ts';
import { cli, command, ROOT, scratch } from '../test/helpers.ts';
import { casesThatApply, evaluated, factsOn, goalsIn, slackOf, symbolsIn } from '../test/printed-proof.ts';

const FOUR_THIRDS = 'optimum <= 4/3 * totalShare';
const stored = (name) => join(ROOT, 'test/data/every-graph', name);

async function proved(claim, more = [], files = {}) {
  const cwd = scratch(files);
  const scope = ['--every-graph', '--pairs', '2', '--workers', '1'];
  const run = await command(cwd, [
    'prove',
    '--claim',
    claim,
    ...scope,
    '--certificate',
    'proof.jsonl',
    '--json',
    ...more,
  ]);
  expect(run.status).toBe(0);
  const shown = await command(cwd, ['show', 'proof.jsonl', '--json']);
  return { cwd, run: JSON.parse(run.stdout), ...JSON.parse(shown.stdout) };
}

/** Distances that seldom tie: short edges at random, and then shortest paths, each lengthened a little. */
function metricsOn(names, count) {
  const costs = fc.array(fc.integer({ min: 1, max: 10 ** 6 }), {
    minLength: 2 * names.length ** 2,
    maxLength: 2 * names.length ** 2,
  });
  return fc.sample(costs, { seed: 1, numRuns: count, unbiased: true }).map((drawn) => {
    const at = (layer, u, v) =>
      drawn[(layer * names.length + Math.min(u, v)) * names.length + Math.max(u, v)];
    const d = names.map((_, u) => names.map((__, v) => (u === v ? 0 : at(0, u, v))));
    for (const [w, u, v] of choicesOf([0, 1, 2].map(() => range(names.length))))
      d[u][v] = Math.min(d[u][v], d[u][w] + d[w][v]);
    return (u, v) => Rational.of(d[u][v] + 1000 + (at(1, u, v) % 1000));
  });
}

/** For each random metric, the cases that apply under the first naming for which some do. */
async function tried(text, { rule = RULES.kls, rooted = false, namesPlayers = false, count = 25 }) {
  const methods = {
    own: ruleMethod(rule),
    AKR: ruleMethod(RULES.akr, 'akr'),
    KLS: ruleMethod(RULES.kls, 'kls'),
  };
  const results = [];
  for (const goal of goalsIn(text)) {
    const players = range(Number(goal.label[5]));
    const pairs = players.map((player) => [rooted ? 'r' : `s${player}`, `t${player}`]);
    const names = [...new Set(pairs.flat())];
    const turns = [...choicesOf(players.map(() => (rooted ? [false] : [false, true])))];
    const namings = (namesPlayers ? [players] : [...ordersOf(players)]).flatMap((order) =>
      turns.map((turn) => [
        ...new Set(order.flatMap((player) => (turn[player] ? pairs[player].toReversed() : pairs[player]))),
      ]),
    );
    const symbols = [...new Set(symbolsIn(goal.sentences[0]))];
    for (const metric of metricsOn(names, players.length > 1 ? count : 2)) {
      const found = [];
      let isAssumed = false;
      for (const naming of namings) {
        if (found.length > 0) break;
        const facts = await factsOn(
          pairs,
          (u, v) => metric(naming.indexOf(u), naming.indexOf(v)),
          symbols,
          methods,
        );
        const aim = { sentences: goal.sentences.slice(0, 1), rows: [], passages: [] };
        isAssumed ||= (await casesThatApply(aim, facts)).length > 0;
        found.push(...(await casesThatApply(goal, facts)));
      }
      if (isAssumed) results.push(found);
    }
  }
  return results;
}

const leavesOf = (passage, above = []) =>
  passage.passages.length === 0
    ? [{ ...passage, sentences: [...above, ...passage.sentences] }]
    : passage.passages.flatMap((inner) => leavesOf(inner, [...above, ...passage.sentences]));

/** The cases whose rows, times their factors, are not the claim. Each symbol gets a value of its own. */
function wrongSums(text) {
  const values = new Map();
  const valueOf = (symbol) => cached(values, symbol, () => Rational.of(1000n ** BigInt(values.size)));
  return goalsIn(text).flatMap((goal) => {
    const claim = slackOf(/show that (.*?)(?:, where|\.$)/.exec(goal.sentences[0])[1], valueOf);
    const sumOf = ({ rows }) =>
      Rational.sum(rows.map(({ factor, inequality }) => slackOf(inequality, valueOf).mul(evaluated(factor))));
    return leavesOf(goal).filter((leaf) => !sumOf(leaf).eq(claim));
  });
}

describe('the text of a proof', () => {
  test.each([
    [FOUR_THIRDS, { count: 150 }],
    ['optimum <= 2 * totalShare', {}],
    ['share(0) <= share(0, [0])', { namesPlayers: true }],
    ['totalShare <= liftedCut && akrDual <= totalShare', {}],
    ['totalShare <= optimum', { rooted: true }],
    ['liftedCut <= 3/2 * undirectedCut', { count: 8 }],
    ['forestCost <= 2 * totalShare', { rooted: true }],
    ['unjoined <= 0 && overload <= 0', { rooted: true }],
    [
      '2 * distance(0) <= distance(1) implies optimum <= 6/5 * totalShare',
      { namesPlayers: true, rooted: true },
    ],
    [
      'optimum <= 2 * totalShare',
      { rule: 'death = max(distance / 2, longest / 4); speed = live; split = rank', rooted: true },
    ],
    ['optimum <= 2 * totalShare', { rule: 'budget = 1/2', rooted: true }],
  ])('of %s is true at random distances: %o', async (claim, setting) => {
    const more = [
      ...(setting.rule ? ['--rule', setting.rule] : []),
      ...(setting.rooted ? ['--domain', 'rooted'] : []),
    ];
    const { output } = await proved(claim, more);
    expect(output).toContain('\nProof.\n');
    expect(wrongSums(output)).toEqual([]);
    const results = await tried(output, setting);
    expect(results.length).toBeGreaterThan(3);
    expect(results.filter((found) => found.length === 0)).toEqual([]);
    expect(results.flat().flatMap(({ faults }) => faults)).toEqual([]);
  });

  test('is seen to be false once a time, a share, a bound or a factor is changed', async () => {
    const { output } = await proved(FOUR_THIRDS);
    const changed = (from, to) => {
      expect(output).toContain(from);
      return tried(output.replaceAll(from, to), { count: 12 });
    };
    const faultsAfter = async (from, to) => (await changed(from, to)).flat().flatMap(({ faults }) => faults);
    expect(await changed('T₁ = |s₀s₁|/2', 'T₁ = |s₀s₁|/3')).toContainEqual([]);
    expect(await faultsAfter('Player 0 pays (', 'Player 0 pays 2 (')).not.toEqual([]);
    expect(await faultsAfter('opt ≤ |s₀t₀| + |s₁t₁|', 'opt ≤ |s₀t₀|')).not.toEqual([]);
    expect(await faultsAfter('4 T₁', '3 T₁')).not.toEqual([]);
    expect(wrongSums(output.replace('2/3 ×', '1/3 ×'))).toHaveLength(1);
  });

  test('gives each path of an optimal forest the edges that the case describes', async () => {
    const { output } = await proved('liftedCut <= optimum');
    const paths = goalsIn(output)
      .flatMap((goal) => leavesOf(goal))
      .flatMap(({ sentences, rows }) =>
        rows.filter(({ reason }) => reason.startsWith('its path')).map((row) => ({ ...row, sentences })),
      );
    expect(paths.length).toBeGreaterThan(8);
    for (const { inequality, reason, sentences } of paths) {
      const ends = reason.match(/[st]\d/g);
      const edges = sentences
        .find((own) => own.startsWith('An optimal'))
        .matchAll(/(ℓ\d) (?:at|between) (\{.*?\}|\w+)/gu);
      const crossed = [...edges].filter(([, , side]) => side.includes(ends[0]) !== side.includes(ends[1]));
      expect(inequality).toBe(`|${ends.join('')}| ≤ ${crossed.map(([, name]) => name).join(' + ')}`);
    }
  });
});

test('the proof of 4/3 is short, names its reasons, and has tight instances that solve confirms', async () => {
  const { cwd, run, output, theorems, cells, tight } = await proved(FOUR_THIRDS);
  expect(theorems).toEqual([
    `${FOUR_THIRDS}, for KLS, on every graph with at most 2 pairs, for all non-negative real costs.`,
  ]);
  expect(cells).toBe(run.cells);
  expect(output.split('\n').length).toBeLessThanOrEqual(200);
  for (const words of ['the triangle s₀ t₀ s₁', 'By symmetry', 'the forest s₀t₀, s₁t₁', 'hold here too'])
    expect(output).toContain(words);
  expect(tight.map(({ values }) => values)).toContainEqual({ optimum: '2', totalShare: '3/2' });
  expect(tight).toHaveLength(4);
  expect(output).toContain('Here s₁ = s₀, opt = 2 and ξ = 3/2');
  for (const example of tight) {
    const solved = JSON.parse(
      cli(cwd, ['solve', '-', '--only', 'optimum,totalShare', '--json'], JSON.stringify(example)).stdout,
    );
    expect(solved).toMatchObject(example.values);
    expect(String(Rational.parse(solved.optimum).div(Rational.parse(solved.totalShare)))).toBe('4/3');
  }
});

test('a claim with room to spare has no tight instance, and a bound on the optimum has its smallest one', async () => {
  expect((await proved('optimum <= 3/2 * totalShare')).tight).toEqual([]);
  expect((await proved('unjoined <= 0')).tight).toEqual([]);
  const { tight } = await proved('distance(0) + distance(1) <= 2 * optimum');
  expect(tight.map(({ instance }) => instance)).toContainEqual({
    edges: [['s0', 't0', 1]],
    pairs: [
      ['s0', 't0'],
      ['s0', 't0'],
    ],
  });
});

test.each([
  ['optimum <= forestCost', { forestCost: '1', optimum: '1' }],
  ['forestCost <= 3/2 * totalShare', { forestCost: '3', totalShare: '2' }],
  ['forestCost <= 3/2 * optimum', { forestCost: '6', optimum: '4' }],
])('%s is tight, if only where edges tie', async (claim, values) => {
  expect((await proved(claim)).tight.map((own) => own.values)).toContainEqual(values);
});

test('a case that needs a tie says so, and a dual’s loads are given', async () => {
  const rooted = ['--domain', 'rooted'];
  const tied = await proved('totalShare <= 2 * optimum', [...rooted, '--rule', 'death = longest - distance']);
  expect(tied.output).toMatch(/All this forces .*\|rt₀\|.* = /);
  expect(tied.output).not.toContain('By continuity');
  expect((await proved('overload <= 0')).output).toContain(
    'The loads are |s₀t₀|/2 on s₀ and |s₀t₀|/2 on t₀.',
  );
});

test('past 600 lines there is a summary, and each case is given on request', async () => {
  const file = stored('timed.jsonl');
  const { output, cells: cases } = JSON.parse((await command(ROOT, ['show', file, '--json'])).stdout);
  expect(output).toContain(
    `The proof has ${cases} cases, which are too many to print. --case N gives one of them.`,
  );
  const last = await command(ROOT, ['show', file, '--case', String(cases)]);
  expect(goalsIn(last.stdout).map(({ label }) => label)).toEqual([`With 2 pairs, case ${cases}`]);
  expect(wrongSums(last.stdout)).toEqual([]);
  const beyond = await command(ROOT, ['show', file, '--case', String(cases + 1)]);
  expect([beyond.status, beyond.stderr]).toEqual([
    2,
    expect.stringContaining(`the proof has ${cases} cases`),
  ]);
});

test.each(['relaxed.jsonl', 'relaxed-rooted.jsonl', 'uncrossed.jsonl', 'rule-with-hypothesis.jsonl'])(
  'the stored %s is shown with sums that are right',
  async (name) => {
    const { stdout } = await command(ROOT, ['show', stored(name)]);
    expect(goalsIn(stdout).length).toBeGreaterThan(1);
    expect(wrongSums(stdout)).toEqual([]);
  },
);

test('a wrong certificate gets exit 1 and no proof, from show and from report', async () => {
  const text = readFileSync(join((await proved(FOUR_THIRDS)).cwd, 'proof.jsonl'), 'utf8');
  const cwd = scratch({
    'wrong.jsonl': text.replace('4/3', '5/4'),
    'short.jsonl': text.slice(0, text.lastIndexOf('empty')),
  });
  for (const args of [['show'], ['show', '--format', 'latex'], ['report', '--out', '-', '--run']]) {
    const { status, stdout, stderr } = await command(cwd, [...args, 'wrong.jsonl']);
    expect([status, stdout, stderr]).toEqual([
      1,
      '',
      expect.stringContaining('the certificate is wrong: wrong.jsonl, line 5'),
    ]);
  }
  const short = await command(cwd, ['show', 'short.jsonl']);
  expect([short.status, short.stdout]).toEqual([2, '']);
  expect(cli(cwd, ['show', '-'], gzipSync(text)).stdout).toContain('Case 19.');
});

test('the shards of a proof are shown together, and not one alone', async () => {
  const cwd = scratch();
  for (const shard of ['1', '2'])
    await command(cwd, [
      'prove',
      '--claim',
      FOUR_THIRDS,
      '--every-graph',
      '--pairs',
      '2',
      '--shard',
      `${shard}/2`,
      '--certificate',
      `${shard}.jsonl`,
      '--json',
    ]);
  const { stdout } = await command(cwd, ['show', '1.jsonl', '2.jsonl']);
  const results = await tried(stdout, {});
  expect([results.length > 20, results.filter((found) => found.length === 0), wrongSums(stdout)]).toEqual([
    true,
    [],
    [],
  ]);
  expect((await command(cwd, ['show', '1.jsonl'])).stderr).toContain('shard 2 of 2 is missing');
  expect((await command(cwd, ['show', '1.jsonl', '2.jsonl', '2.jsonl'])).stderr).toContain(
    'each shard of one proof once',
  );
});

test.each([
  [['proof.jsonl', '--at', '1'], '--at is for an instance'],
  [['proof.jsonl', '--format', 'svg'], 'a proof is text or latex'],
  [['graph.json', '--format', 'latex'], 'is for a certificate from prove --every-graph'],
  [['graph.json', '--case', '1'], '--case is for a certificate'],
  [['graph.json', 'proof.jsonl'], 'show takes one file'],
])('show %j is refused', async (args, cause) => {
  const cwd = scratch({
    'proof.jsonl': readFileSync(stored('uncrossed.jsonl')),
    'graph.json': '{"edges": [["a", "b", 1]], "pairs": [["a", "b"]]}',
  });
  const { status, stderr } = await command(cwd, ['show', ...args]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
});
