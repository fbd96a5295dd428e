// Runs the verified checker. It reads text only, so packed certificates are unpacked for it.
import { spawnSync } from 'node:child_process';
import { createReadStream, createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { lake, programPath } from './lean-project.mjs';

lake(['build', '--quiet', '--wfail', 'check'], process.stderr);

const folder = mkdtempSync(join(tmpdir(), 'moatcheck-'));

async function textOf(name, place) {
  // npm runs a script in the project's folder, wherever it was called.
  const path = resolve(process.env.INIT_CWD ?? '', name);
  if (!name.endsWith('.gz')) return path;
  const unpacked = join(folder, `${place}.jsonl`);
  await pipeline(createReadStream(path), createGunzip(), createWriteStream(unpacked)).catch((error) => {
    throw new Error(`${name}: ${error.message}`);
  });
  return unpacked;
}

try {
  const words = [];
  for (const [place, name] of process.argv.slice(2).entries())
    words.push('--as', name, await textOf(name, place));
  process.exitCode = spawnSync(programPath('check'), words, { stdio: 'inherit' }).status ?? 2;
} catch (error) {
  console.error(`checker: ${error.message}`);
  process.exitCode = 2;
} finally {
  rmSync(folder, { recursive: true });
}
