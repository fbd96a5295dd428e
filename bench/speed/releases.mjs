import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../..');
const COMMITS = { '0.3.0': '0b3a085' };
export const LAST_RELEASE = '0.3.0';

/** The folder of a release, which is built from the git history on first use. */
export function builtRelease(version) {
  const commit = COMMITS[version];
  const folder = join(ROOT, '.moatcheck', commit);
  if (!existsSync(join(folder, 'dist/.built'))) {
    mkdirSync(folder, { recursive: true });
    const input = execFileSync('git', ['archive', commit], { cwd: ROOT, maxBuffer: Infinity });
    execFileSync('tar', ['-x'], { cwd: folder, input });
    execFileSync(process.execPath, ['scripts/set-up.mjs'], { cwd: folder, stdio: 'ignore' });
  }
  return folder;
}
