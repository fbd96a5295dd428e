// Installs and builds whatever is missing or stale, so that the npm scripts work in a fresh clone.
// Messages go to standard error: standard output may be JSON.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

function stop(message) {
  console.error(`moatcheck: ${message}`);
  process.exit(2);
}

const { node } = process.versions;
const [major, minor] = node.split('.').map(Number);
if (major < 20) stop(`this is Node ${node}; it needs Node 20.19, or 22 or later`);
// The test runner asks for more than the package does.
const runsTests = (major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major >= 24;
if (process.argv.includes('--for-tests') && !runsTests)
  stop(`this is Node ${node}; the tests need Node 20.19, 22.12, or 24 or later`);

const installed = statSync('node_modules/.package-lock.json', { throwIfNoEntry: false });
if (!installed || installed.mtimeMs < statSync('package-lock.json').mtimeMs) {
  const command = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error';
  if (spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] }).status !== 0)
    stop('the dependencies could not be installed; npm says why above');
}
await import('./build.mjs');
