import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { NETWORK_ENV, ROOT, scratch } from '../helpers.ts';
import { blocksOf } from '../manual.ts';
import { spawnSync } from '../spawn.ts';

/** The folder with the newest Node's programs, which `.ci/run --all` installs. */
const NEWEST_NODE = process.env.MOATCHECK_NEWEST_NODE;

const GIT_USER = {
  GIT_AUTHOR_NAME: 'test',
  GIT_AUTHOR_EMAIL: 'test@example.invalid',
  GIT_COMMITTER_NAME: 'test',
  GIT_COMMITTER_EMAIL: 'test@example.invalid',
};

function run(cwd, script, { programs = [], env = {}, exits = 0 } = {}) {
  const PATH = [...programs, process.env.PATH].join(delimiter);
  const { status, stdout, stderr } = spawnSync('bash', ['-eo', 'pipefail', '-c', script], {
    cwd,
    encoding: 'utf8',
    env: { ...NETWORK_ENV, ...GIT_USER, NO_COLOR: '1', PATH, ...env },
  });
  expect(status, `${script}\n${stdout}${stderr}`).toBe(exits);
  return stdout;
}

/** A repository with the working tree as its one commit. Packing rebuilds, so it must not happen in ours. */
function repository() {
  const folder = join(scratch(), 'moatcheck');
  for (const name of readdirSync(ROOT).filter(
    (own) => !['.git', 'node_modules', 'build', 'dist'].includes(own),
  )) {
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  }
  run(folder, 'git init -q && git add -A && git commit -qm copy');
  return folder;
}

function tarball() {
  const folder = repository();
  run(folder, 'npm ci --ignore-scripts && npm pack');
  const file = join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.tgz')),
  );
  expect(run(folder, `npx publint --strict ${file}`)).toContain('All good');
  return file;
}

const TYPED = `
  import { type InstanceJson, kls, Rational } from 'moatcheck';
  import { instances } from 'moatcheck/arbitraries';
  import { laws } from 'moatcheck/properties';
  import { testLaw, testLaws } from 'moatcheck/vitest';
  import type { Arbitrary } from 'fast-check';
  import { expect } from 'vitest';
  export const matched = () => expect(1).not.toBeAtMost('1/2');
  export const awaited = (): Promise<void> => expect(Promise.resolve(1)).resolves.toEqualRational(1);
  export const drawn: Arbitrary<InstanceJson> = instances();
  export const total: Rational = kls({ edges: [[1, 2, '1/2']], pairs: [[1, 2]] }).total;
  // @ts-expect-error A status is one of three words.
  export const status: number = laws[0].status;
  export function declared(id: string, ids: string[], kind: string) {
    testLaws({ laws: ['competitive', laws[0]] });
    testLaws({ laws: [...ids, 'competitive'] });
    testLaws({ laws: laws.filter((law) => law.id !== 'my-own').map((law) => law.id) });
    testLaw(id);
    testLaw(\`\${kind}-invariant\`);
    // @ts-expect-error There is no such law.
    testLaw('competetive');
    // @ts-expect-error Nor among others.
    testLaws({ laws: ['competitive', laws[0], 'cross-monotone'] });
  }`;

/** The arbitraries inside the user's fast-check and around it, with shrinking through both. */
const MIXED = `
  import * as fc from 'fast-check';
  import { instances, nestedCoalitions, pairSets, relabellings, weightedGraphs } from 'moatcheck/arbitraries';
  import { expect, test } from 'vitest';
  test('a false property is shrunk', async () => {
    const mixed = fc.record({
      instance: instances().filter(({ pairs }) => pairs.length > 0),
      edge: weightedGraphs().chain((edges) => fc.tuple(fc.nat(edges.length), pairSets(edges))),
      coalitions: fc.array(fc.integer({ min: 2, max: 5 }).chain(nestedCoalitions)),
      names: fc.oneof(relabellings(['a', 'b']).map((names) => names.length), fc.constant(0)),
    });
    let smallest: unknown;
    const property = fc.asyncProperty(mixed, async ({ instance, edge, coalitions }) => {
      if (instance.edges.length >= 2) smallest = [instance.edges.length, edge[0], coalitions];
      return instance.edges.length < 2;
    });
    await expect(fc.assert(property, { seed: 1 })).rejects.toThrow('Counterexample');
    expect(smallest).toEqual([2, 0, []]);
  });`;

function tryInstalled(install, programs = []) {
  const project = scratch({ 'typed.ts': TYPED, 'mixed.test.ts': MIXED });
  const inProject = (command) => run(project, command, { programs });
  cpSync(join(ROOT, 'examples/vitest-project'), project, { recursive: true });
  inProject(`${install} --no-audit --no-fund --save-dev typescript@7 @types/node@24`);
  inProject(
    'npx tsc --noEmit --strict --skipLibCheck --module nodenext --types node typed.ts mixed.test.ts method.ts method.test.ts',
  );

  // A clash between the matchers' types and vitest's shows only where declarations are checked too.
  const declarations = inProject('npx tsc --noEmit --strict --module nodenext --types node typed.ts || true');
  expect(declarations).not.toMatch(/node_modules\/moatcheck|^typed/m);

  expect(inProject('npm test')).toMatch(/Tests +12 passed/);
  expect(
    inProject(`node --input-type=module -e "console.log((await import('moatcheck/properties')).laws[0].id)"`),
  ).toBe('method-answers\n');
  for (const method of [
    '--method node_modules/moatcheck/examples/kls-in-floats.ts --workers 2',
    `--method-command "python3 ${join(ROOT, 'examples/jain_vazirani.py')}" --domain rooted`,
  ]) {
    const { laws } = JSON.parse(
      inProject(`npx moatcheck verify competitive ${method} --runs 50 --seed 1 --json`),
    );
    expect(laws[0].verdict).toBe('held');
  }
  return Number.parseInt(inProject(`node -p "require('fast-check').__version"`));
}

const withNewestTools = (source) => `npx --yes npm@latest install ${source} fast-check@latest vitest@latest`;

describe('the command and all four entry points work, with types', () => {
  test('from npm pack, beside fast-check 4', () => {
    expect(tryInstalled(`npm install ${tarball()} fast-check@4 vitest@4`)).toBe(4);
  });

  test.skipIf(!NEWEST_NODE)('from npm pack, with the newest Node, npm, vitest and fast-check', () => {
    expect(tryInstalled(withNewestTools(tarball()), [NEWEST_NODE])).toBeGreaterThan(4);
  });

  test('from a git URL, with the manual’s flag', () => {
    const source = `--allow-git=root git+file://${repository()}`;
    if (NEWEST_NODE) tryInstalled(withNewestTools(source), [NEWEST_NODE]);
    else tryInstalled(`npm install ${source} fast-check@4`);
  });
});

/** The `run` steps of one job of a workflow. */
function stepsOf(workflow, job) {
  const [text] = workflow.split(`\n  ${job}:\n`)[1].split(/\n {2}\w+:\n/);
  return [...text.matchAll(/ run: (?:\|\n((?: {10}.*\n)+)|(.*))/g)].map(([, block, line]) => block ?? line);
}

/** Runs the workflow's own commands in a clone, and gives the summary. Its jobs share the one folder. */
function nightly(clone, { exits }) {
  const workflow = readFileSync(join(clone, '.github/workflows/fuzz.yml'), 'utf8');
  const shards = JSON.parse(/ shard: (\[.*\])/.exec(workflow)[1]);
  const [install, fuzz] = stepsOf(workflow, 'shard');
  const [installAgain, verdict, collect] = stepsOf(workflow, 'merge');
  const summary = join(scratch(), 'summary');
  const env = {
    RUNS: '100',
    GITHUB_RUN_ID: '20123456789',
    GITHUB_STEP_SUMMARY: summary,
    SHARDS: String(shards.length),
  };
  expect(installAgain).toBe(install);
  if (!existsSync(join(clone, 'node_modules'))) run(clone, install);
  for (const shard of shards) {
    run(clone, fuzz, { env: { ...env, SHARD: String(shard) } });
    // The merge must be able to save them from the shard's result alone.
    run(clone, 'git clean -fdq counterexamples');
  }
  run(clone, verdict, { env, exits });
  run(clone, collect, { env });
  return readFileSync(summary, 'utf8');
}

test('the tutorial’s project installs in a fresh clone, and its workflow finds and keeps a fault', () => {
  const source = repository();
  const blocks = blocksOf('docs/tutorial.md');
  const methods = blocks.filter(({ code }) => code.startsWith('// method.ts')).map(({ code }) => code);
  writeFileSync(join(source, 'method.ts'), methods.at(-1));
  run(source, 'npm ci --ignore-scripts && cp -R examples/vitest-project/counterexamples fixtures');
  expect(run(source, blocks.at(-1).code)).toMatch(/Tests +11 passed/);

  const clone = scratch();
  run(source, `git clone -q ../my-project ${clone}`);
  for (const folder of [join(source, '../my-project'), source]) rmSync(folder, { recursive: true });
  expect(nightly(clone, { exits: 0 })).toMatch(/cross-monotonic +required +held +100/);
  run(clone, 'diff -r node_modules/moatcheck/examples/vitest-project/.github .github');
  run(clone, 'diff -r node_modules/moatcheck/examples/vitest-project/counterexamples counterexamples');
  expect(existsSync(join(clone, 'results/counterexamples'))).toBe(false);

  // Everybody pays its whole distance, which no saved counterexample refutes.
  writeFileSync(join(clone, 'method.ts'), methods.at(-1).replace('.div(distances.length)', ''));
  expect(nightly(clone, { exits: 1 })).toMatch(/competitive +required +violated/);
  expect(readdirSync(join(clone, 'results/counterexamples'))).toEqual(['competitive']);
  const replay = 'npx moatcheck replay results/counterexamples --method method.ts';
  const [, explanation] = /^competitive: (.*)/.exec(run(clone, replay, { exits: 1 }));
  expect(readFileSync(join(clone, 'results/report.html'), 'utf8')).toContain(explanation);
});
