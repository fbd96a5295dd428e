import { execSync } from 'node:child_process';
import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, scratch } from '../helpers.ts';

const run = (cwd, command) =>
  execSync(command, { cwd, encoding: 'utf8', stdio: 'pipe', env: { ...process.env, NO_COLOR: '1' } });

/** A repository with the working tree as its one commit. Packing rebuilds, so it must not happen in ours. */
function repository() {
  const folder = scratch();
  for (const name of readdirSync(ROOT).filter((own) => !['.git', 'node_modules', 'dist'].includes(own))) {
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  }
  run(
    folder,
    'git init -q && git add -A && git -c user.name=test -c user.email=test@example.invalid commit -qm copy',
  );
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
  import type { Arbitrary } from 'fast-check';
  export const drawn: Arbitrary<InstanceJson> = instances();
  export const total: Rational = kls({ edges: [[1, 2, '1/2']], pairs: [[1, 2]] }).total;
  // @ts-expect-error A status is one of three words.
  export const status: number = laws[0].status;`;

test.each([
  ['npm pack', tarball],
  ['a git URL', () => `git+file://${repository()}`],
])('installed from %s, the command and all four entry points work, with types', (_, source) => {
  const project = scratch();
  cpSync(join(ROOT, 'examples/vitest-project'), project, { recursive: true });
  run(project, `npm install --no-audit --no-fund --save-dev ${source()} typescript@7 @types/node@20`);
  writeFileSync(join(project, 'typed.ts'), TYPED);
  run(
    project,
    'npx tsc --noEmit --strict --skipLibCheck --module nodenext --types node typed.ts steiner.test.ts',
  );

  expect(run(project, 'npm test')).toMatch(/Tests +6 passed/);
  expect(
    run(
      project,
      `node --input-type=module -e "console.log((await import('moatcheck/properties')).laws[0].id)"`,
    ),
  ).toBe('method-answers\n');
  const { laws } = JSON.parse(
    run(
      project,
      `npx moatcheck verify competitive --method ${join(ROOT, 'examples/kls-in-floats.ts')} --runs 50 --seed 1 --json`,
    ),
  );
  expect(laws[0].verdict).toBe('held');
});
