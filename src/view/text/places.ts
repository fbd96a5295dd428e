import { dirname, join, relative, resolve } from 'node:path';
import { printable, shellWord } from '../../core/support/text.ts';
import { isRegularFile } from '../../io/files.ts';
import { invocationIn, packageRoot } from '../../io/invocation.ts';
import type { Counterexample } from '../../law/counterexample/counterexample.ts';
import { replayCommand } from './commands.ts';

// Commands that depend on a folder. A page is read anywhere, so its commands name theirs.

/** The command that replays a file. It first goes to the folder that it needs, unless the reader is known to be there. */
export function replayFrom(here: string | undefined, counterexample: Counterexample, file: string): string {
  const folder = folderOfRun(counterexample, file);
  const program = invocationIn(folder);
  if (here !== undefined && resolve(here) === folder) return replayCommand(counterexample, file, { program });
  return `cd ${shellWord(folder)} && ${replayCommand(counterexample, relative(folder, file), { program })}`;
}

/** A file names the user's code as it was typed. That was in this folder, or else in one above the file. */
function folderOfRun({ method, lawsFile }: Counterexample, file: string): string {
  const words = method.origin === 'command' ? method.name.replace(/["']/g, '').split(' ') : [];
  const paths = [lawsFile ?? [], method.origin === 'module' ? method.name : words]
    .flat()
    .map((path) => path.replace(/#\w+$/, ''));
  const folders = [resolve('.')];
  for (let path = resolve(file); path !== dirname(path); path = dirname(path)) folders.push(dirname(path));
  const found = folders.map((folder) => paths.filter((path) => isRegularFile(resolve(folder, path))).length);
  return folders[found.indexOf(Math.max(...found))];
}

/** The command that checks the certificate of a proof for every graph. */
export function checkerCommand(certificate: string, here?: string): string {
  const paths = [join(packageRoot(), 'dist/checker.mjs'), resolve(certificate)].map((path) => {
    const near = here === undefined ? path : relative(here, path);
    return shellWord(/^(\.\.|-)/.test(near) ? path : near);
  });
  return `node ${paths.join(' ')}`;
}

export const howToCheck = (certificate: string | undefined): string[] =>
  certificate === undefined
    ? []
    : [printable(`Check the certificate with: ${checkerCommand(certificate, '.')}`)];
