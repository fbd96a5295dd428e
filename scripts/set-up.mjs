// Installs and builds whatever is missing or stale, so that the npm scripts work in a fresh clone.
// Messages go to standard error: standard output may be JSON.
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { stdio: ['ignore', 2, 2] });
}

const sources = ['src', 'arbitraries', 'properties', 'api', 'cli'].flatMap((folder) =>
  readdirSync(folder, { recursive: true }).map((file) => join(folder, String(file))),
);
const builtAt = changedAt('dist/.built');
if ([...sources, 'tsconfig.json', 'package-lock.json'].some((file) => changedAt(file) > builtAt)) {
  await import('./build.mjs');
}
