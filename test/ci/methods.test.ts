import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { cli, instance, ROOT, scratch, sizeOf, start } from '../helpers.ts';

/** A module that answers as KLS does, after running `body`. */
const klsAfter = (body) =>
  `import { kls } from 'moatcheck'; export default async (instance) => { ${body}; return kls(instance); }`;

/** A command that gives zero shares, after running `body`. */
const commandAfter = (body) => `
  require('readline').createInterface({ input: process.stdin }).on('line', (line) => {
    const { edges, pairs } = JSON.parse(line);
    let answer = JSON.stringify(pairs.map(() => 0));
    ${body};
    console.log(answer);
  });`;

const withCommand = (args, file = 'mine.cjs') => [
  ...args.split(' '),
  '--method-command',
  `"${process.execPath}" ${file}`,
  '--json',
];

function isRunning(pid) {
  try {
    process.kill(Number(pid), 0);
    // A killed process stays listed until somebody collects it, which in a container nobody may.
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

describe('a module', () => {
  test.each([
    ['throws', 'throw new RangeError("too many")', /threw: RangeError: too many/],
    ['exits', 'process.exit(7)', /exited with code 7/],
    ['loops', 'for (;;);', /no answer within 1 s/],
    ['returns NaN', 'return instance.pairs.map(() => NaN)', /"NaN" is not a finite number/],
    ['returns too few shares', 'return [1]', /returned 1 share for 2 pairs/],
    ['returns nothing', 'return', /neither shares nor a forest/],
  ])('that %s is explained, shrunk and saved', (_, fault, explanation) => {
    const folder = scratch({
      'mine.mjs': klsAfter(`if (instance.pairs.length > 1) { ${fault} }`).replace(
        /import.*?;/,
        'const kls = ({ pairs }) => pairs.map(() => 0);',
      ),
    });
    const { status, json } = cli(
      folder,
      `verify method-answers --method mine.mjs --timeout ${fault.startsWith('for') ? 1 : 60} --vertices 4 --pairs 2 --seed 1 --json`,
    );
    const { counterexample } = json.laws[0];
    expect([status, sizeOf(counterexample.instance)]).toEqual([1, [2, 1, 2]]);
    expect(counterexample.explanation).toMatch(explanation);
    expect(JSON.parse(readFileSync(join(folder, counterexample.file), 'utf8')).method).toEqual({
      origin: 'module',
      name: 'mine.mjs',
    });
  });

  test('in floats, that logs and changes its input, raises no false alarm', () => {
    const source = `import floats from ${JSON.stringify(join(ROOT, 'examples/kls-in-floats.ts'))};
      export const mine = (instance: any) => { const shares = floats(instance); console.log('noise'); instance.edges.length = 0; return shares; };`;
    const result = cli(
      scratch({ 'mine.ts': source }),
      'verify --method mine.ts#mine --same-as kls --runs 60 --seed 1 --json',
    );
    expect(result.status).toBe(0);
    expect(result.law('scale-invariant')).toMatchObject({ verdict: 'held', tolerance: 1e-9 });
    expect(result.law('forest-feasible')).toMatchObject({
      verdict: 'skipped',
      reason: 'the method gives no forest',
    });
    expect(result.law('bound-chain')).toBeUndefined();
  });

  test('that is unstable is reported as that, and as nothing else', () => {
    const folder = scratch({
      'mine.mjs': 'let calls = 0; export default ({ pairs }) => pairs.map(() => String(++calls))',
    });
    const { json } = cli(
      folder,
      'verify method-stable cross-monotonic --method mine.mjs --runs 30 --seed 1 --json',
    );
    expect(json.laws[0].counterexample.explanation).toMatch(/unstable/);
    expect(json.laws[1].verdict).not.toBe('violated');
  });

  test('is only ever asked about its declared domain', () => {
    const source = `import { kls } from 'moatcheck';
      export default { domain: ['rooted', 'simple', 'positive-costs', 'integer-costs'], symmetric: true, factor: '11/10', run(instance) {
        const { edges, pairs } = instance;
        if (pairs.some(([s]) => s !== pairs[0][0]) || edges.some(([u, v, cost]) => u === v || !/^[1-9]\\d*$/.test(cost))) process.getBuiltinModule('fs').writeFileSync('outside', '');
        return kls(instance);
      } }`;
    const folder = scratch({ 'mine.mjs': source });
    const result = cli(folder, 'verify --method mine.mjs --runs 40 --seed 1 --json');
    expect(result.law('cost-recovery').counterexample.explanation).toContain('11/10 ×');
    expect(
      ['subdivision-invariant', 'automorphism-invariant', 'mate-swap-invariant'].map(
        (id) => result.law(id).verdict,
      ),
    ).toEqual(['held', 'held', 'skipped']);
    expect(existsSync(join(folder, 'outside'))).toBe(false);
  });

  test('that crashes on one of the files given to check is inconclusive, whatever the others say', () => {
    const files = { 'one.json': instance('a-b', 'a-b'), 'two.json': instance('a-b', 'a-b a-b') };
    const folder = scratch({
      ...files,
      'mine.mjs': 'export default ({ pairs }) => (pairs.length > 1 ? null.x : [0])',
    });
    const { status, json } = cli(
      folder,
      'check one.json two.json --law competitive --method mine.mjs --json',
    );
    expect([status, json.laws[0].reason]).toEqual([
      3,
      expect.stringMatching(/^two.json could not be judged: the method threw/),
    ]);
  });

  test('whose crash shows only in another law’s runs is still reported', () => {
    const folder = scratch({
      'mine.mjs': klsAfter('if (instance.edges.flat().includes("__proto__")) throw new Error("odd name")'),
    });
    const result = cli(
      folder,
      'verify method-answers relabel-invariant --method mine.mjs --runs 60 --seed 1 --json',
    );
    expect(result.json.laws).toMatchObject([
      { verdict: 'violated' },
      { verdict: 'held', discarded: expect.any(Number) },
    ]);
  });

  test.each([
    ['', 'missing.mjs', /missing.mjs: no such file/],
    ['export default (', 'mine.ts', /mine.ts: cannot be loaded/],
    ['export const a = () => 1, b = () => 2', 'mine.ts', /pick one of mine.ts#a, mine.ts#b/],
    ['export default { run() {}, domain: ["planar"] }', 'mine.ts', /mine.ts: domain\[0\]/],
  ])('that cannot start is exit code 2 (%#)', (source, file, message) => {
    const { status, stderr } = cli(scratch({ 'mine.ts': source }), `verify --method ${file}`);
    expect([status, stderr.trim().split('\n').length]).toEqual([2, 1]);
    expect(stderr).toMatch(message);
  });
});

describe('a command', () => {
  test.each([
    ['prints before its answer', 'console.log("thinking")', /stray output: the method printed "thinking"/],
    ['answers twice', 'answer += "\\n" + answer', /stray output/],
    ['reports an error', 'answer = \'{"error": "no luck"}\'', /threw: no luck/],
    ['prints a bare NaN', 'answer = "[NaN, NaN]"', /"NaN" is not a finite number/],
    ['crashes', 'throw new TypeError("broken")', /exited with code 1: TypeError: broken/],
  ])('that %s is a finding', (_, fault, explanation) => {
    const folder = scratch({ 'mine.cjs': commandAfter(`if (pairs.length === 2) { ${fault} }`) });
    const { status, json } = cli(
      folder,
      withCommand('verify method-answers --vertices 4 --pairs 2 --seed 1'),
    );
    expect([status, sizeOf(json.laws[0].counterexample.instance)]).toEqual([1, [2, 1, 2]]);
    expect(json.laws[0].counterexample.explanation).toMatch(explanation);
  });

  test('that cannot start is exit code 2', () => {
    expect(cli(scratch(), withCommand('verify', 'missing.cjs'))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/cannot start.*Cannot find module/),
    });
  });

  test('that hangs is not left behind, even by kill -9', async () => {
    const folder = scratch({
      'mine.cjs': commandAfter(
        'if (pairs.length > 1) { require("fs").writeFileSync("pid", String(process.pid)); for (;;); }',
      ),
    });
    const { child, done } = start(folder, withCommand('verify method-answers --seed 1 --timeout 60'));
    const pid = await vi.waitUntil(
      () => existsSync(join(folder, 'pid')) && readFileSync(join(folder, 'pid'), 'utf8'),
      { timeout: 60_000 },
    );
    expect(isRunning(pid)).toBe(true);
    child.kill('SIGKILL');
    await done;
    await vi.waitUntil(() => !isRunning(pid), { timeout: 60_000 });
  });

  test('is never run from a saved file, and meets no built-in counterexample', () => {
    const folder = scratch({
      'mine.cjs': commandAfter('require("fs").writeFileSync("ran", "")'),
      'fixed.mjs': klsAfter(''),
    });
    expect(cli(folder, withCommand('verify cost-recovery --seed 1 --factor 3')).status).toBe(1);
    cli(folder, 'verify cross-monotonic --method akr --seed 1');
    writeFileSync(join(folder, 'ran'), 'untouched');
    expect(cli(folder, 'replay --json').json.laws.map((law) => law.verdict)).toEqual(['skipped', 'skipped']);
    expect(readFileSync(join(folder, 'ran'), 'utf8')).toBe('untouched');
    expect(cli(folder, withCommand('replay')).law('cost-recovery').counterexample.explanation).toContain(
      '3 ×',
    );
    expect(cli(folder, 'replay --method fixed.mjs --json').json.laws.map((law) => law.verdict)).toEqual([
      'held',
      'skipped',
    ]);
  });
});

describe('a file of laws', () => {
  const claims = (check) =>
    `import { atMost, assume, defineLaw } from 'moatcheck'; export const mine = defineLaw({ id: 'mine', check: ${check} });`;

  test.each(['claims.ts', 'claims.mjs'])('%s runs, from any folder, and may log', (file) => {
    const check = `async ({ optimum, totalShare, players }) => { console.log('noise'); assume(players.length > 2); return atMost(['opt', await optimum()], ['total', await totalShare()]); }`;
    const folder = scratch({ [file]: claims(check), 'line.json': instance('a-b', 'a-b a-b a-b') });
    const { status, json } = cli(folder, `verify --laws ${file} --seed 1 --json`);
    expect([status, json.laws.length, json.laws[0].counterexample.instance.pairs.length]).toEqual([1, 1, 3]);
    expect(json.laws[0].counterexample.explanation).toMatch(/^opt = \S+ exceeds total = \S+$/);
    expect([
      cli(folder, 'replay').status,
      cli(folder, `replay --laws ${file}`).status,
      cli(folder, `check line.json --laws ${file}`).status,
    ]).toEqual([3, 1, 0]);
  });

  test.each([
    ['() => {}', /must return a comparison or a boolean, not nothing/],
    [
      '({ optimum }) => { [9].map(async (player) => await optimum([player + 9])); return true; }',
      /nothing awaited/,
    ],
    ['() => new Promise(() => {})', /never settled/],
    ['() => process.exit(0)', /ended before its verdicts/],
    ['({ optimum }) => atMost(optimum(), 3)', /await it first/],
    ['async ({ optimum }) => (await optimum()) < 3', /use add, sub/],
  ])('the check %s is refused, since it could give a wrong verdict', (check, message) => {
    expect(
      cli(scratch({ 'claims.ts': claims(check) }), 'verify --seed 1 --laws claims.ts --timeout 999'),
    ).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });

  test('a check that can never end is told from one that waits long, whatever the time limit', () => {
    const folder = scratch({
      'never.mjs': claims('async ({ shares }) => new Promise(() => shares())'),
      'waits.mjs': claims('() => new Promise((done) => setTimeout(done, 1e6, true))'),
      'method.mjs': klsAfter(''),
    });
    expect(cli(folder, 'verify --seed 1 --laws never.mjs --method method.mjs --timeout 999')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('the check of mine never settled'),
    });
    expect(cli(folder, 'verify --seed 1 --laws waits.mjs --timeout 0.3')).toMatchObject({
      status: 3,
      stdout: expect.stringContaining('did not end within 0.3 s'),
    });
  });
});
