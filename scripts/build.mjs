// Compiles the package into dist/.
import { spawnSync } from 'node:child_process';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';

rmSync('dist', { recursive: true, force: true });
const { status } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc'], {
  stdio: ['ignore', 2, 2],
});
if (status !== 0) process.exit(1);
chmodSync('dist/cli/main.js', 0o755);
writeFileSync('dist/.built', '');
