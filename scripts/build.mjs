// Builds the package into dist/, unless that is up to date. npx runs this before every command in a clone.
import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const sources = ['src', 'checker', 'arbitraries', 'properties', 'workbench', 'api', 'cli', 'scripts'].flatMap(
  (folder) => [folder, ...readdirSync(folder, { recursive: true }).map((file) => join(folder, String(file)))],
);

if (
  [...sources, 'tsconfig.json', 'package-lock.json'].some(
    (file) => changedAt(file) > changedAt('dist/.built'),
  )
) {
  for (const folder of ['build', 'dist']) rmSync(folder, { recursive: true, force: true });
  const { status } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc'], {
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) process.exit(1);
  await import('./bundle.mjs');
  await import('./pages.mjs');
  await import('./join-checker.mjs');
  chmodSync('dist/cli/main.js', 0o755);
  // What a printed command names where the package is not installed.
  writeFileSync('dist/moatcheck', `#!/usr/bin/env node\nimport('./cli/main.js');\n`, { mode: 0o755 });
  writeFileSync('dist/.built', '');
}
