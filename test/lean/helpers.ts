import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll } from 'vitest';
import { spawn } from '../spawn.ts';

export const ROOT = resolve(import.meta.dirname, '../..');

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'moatcheck-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}

export const filesIn = (folder, pattern) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => pattern.test(name))
    .map((name) => join(ROOT, folder, name));

export async function run(program, words, { input = '', ...options } = {}) {
  const child = spawn(program, words, { cwd: ROOT, ...options });
  // A program that stops early says why on its standard error.
  child.stdin.on('error', () => {}).end(input);
  const [[status], stdout, stderr] = await Promise.all([
    once(child, 'close'),
    text(child.stdout),
    text(child.stderr),
  ]);
  return { status, stdout, stderr };
}

export const node = (words, options) => run(process.execPath, words, options);

/** Maps the items with one job for each core. */
export async function inParallel(items, job) {
  const results = [];
  const waiting = items.entries();
  const work = async () => {
    for (const [place, item] of waiting) results[place] = await job(item, place);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  return results;
}
