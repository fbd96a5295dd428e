import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const PROJECT = fileURLToPath(new URL('../lean', import.meta.url));

const NO_LEAN = `This needs Lean 4.33, and its program lake is not on the PATH. One way to get it:
  micromamba create -y -p ~/lean -c conda-forge lean4=4.33
  export PATH="$PATH:$HOME/lean/bin"
Nothing else in moatcheck needs Lean.`;

/** Each of these lets a proof or a compiled program say something that the kernel has not checked. */
const UNCHECKED =
  /\b(sorry|native_decide|implemented_by|unsafe\w*|extern|csimp|partial|skipKernelTC)\b|\baxiom(?=\s+\S+\s*[:({[])|\+native/;

export const programPath = (name) => join(PROJECT, '.lake/build/bin', name);

/** Runs Lean's build tool, and ends this process if that fails. */
export function lake(words, output = 'inherit') {
  const { error, status } = spawnSync('lake', words, { cwd: PROJECT, stdio: ['ignore', output, 'inherit'] });
  if (error) console.error(error.code === 'ENOENT' ? NO_LEAN : error.message);
  if (status !== 0) process.exit(2);
}

/** A complaint for each source file that goes round the kernel. */
export function uncheckedIn(folder) {
  const sources = readdirSync(folder, { recursive: true }).filter((name) => /^[^.].*\.lean$/.test(name));
  return sources.flatMap((name) => {
    const match = UNCHECKED.exec(readFileSync(join(folder, name), 'utf8'));
    return match ? [`${name} has "${match[0].trim()}", which the kernel does not check`] : [];
  });
}
