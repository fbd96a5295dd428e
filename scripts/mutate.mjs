// Runs StrykerJS on each group of stryker.config.mjs, or on the one that is named.
// npx fetches it, so that no one else has to install it. Stryker 10 needs Node 22.
import { spawnSync } from 'node:child_process';
import { GROUPS } from '../stryker.config.mjs';

const PACKAGES = ['@stryker-mutator/core@9.6.1', '@stryker-mutator/vitest-runner@9.6.1', 'vitest@4.1.12'];

const options = process.argv.slice(2);
const groups = /^\w/.test(options[0] ?? '') ? [options.shift()] : Object.keys(GROUPS);
for (const group of groups) {
  if (!Object.hasOwn(GROUPS, group)) {
    console.error(`there is no group "${group}"; the groups are ${Object.keys(GROUPS).join(', ')}`);
    process.exit(2);
  }
  const { status } = spawnSync(
    'npx',
    ['--yes', ...PACKAGES.map((name) => `--package=${name}`), 'stryker', 'run', ...options],
    { stdio: 'inherit', env: { ...process.env, MUTATE_GROUP: group } },
  );
  if (status !== 0) process.exitCode = 1;
}
