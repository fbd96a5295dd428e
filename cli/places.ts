import { existsSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { printable, shellWord } from '../src/core/support/text.ts';
import { isRegularFile } from '../src/io/files.ts';
import { invocationIn, packageRoot } from '../src/io/invocation.ts';
import type { Counterexample } from '../src/law/counterexample/counterexample.ts';
import type { Invocation } from '../src/law/results/description.ts';
import { replayCommand } from '../src/view/text/commands.ts';

// Where the files are that a result or a counterexample names. A page is read anywhere, so its commands name a folder.

/** The `--json` result in a file. One of an older release does not say how it was run. */
interface Origin {
  readonly file: string;
  readonly run?: Invocation;
}

function foldersAbove(file: string): string[] {
  const folders: string[] = [];
  for (let path = resolve(file); path !== dirname(path); path = dirname(path)) folders.push(dirname(path));
  return folders;
}

/** The folders that a result's paths may start from, the likeliest first. It may have been moved with its files. */
function homesOf({ file, run }: Origin): string[] {
  return run && existsSync(run.folder) ? [run.folder, dirname(resolve(file))] : foldersAbove(file);
}

/** The file that a path in a result stands for, if it is still there. */
export function findFile(origin: Origin, path: string): string | undefined {
  const { file, run } = origin;
  const near = run ? relative(run.folder, resolve(run.folder, path)) : path;
  const places = [
    ...homesOf(origin).map((home) => resolve(home, near)),
    resolve(dirname(file), basename(path)),
  ];
  return places.find(isRegularFile);
}

const wordsOf = ({ origin, name }: Counterexample['method']) =>
  origin === 'command' ? name.replace(/["']/g, '').split(' ') : origin === 'module' ? [name] : [];

const withoutExport = (path: string) => path.replace(/#\w+$/, '');

/** The first of the folders that has most of the user's files, which are named as they were typed. */
function folderWith(paths: readonly string[], folders: readonly string[]): string {
  const found = folders.map(
    (folder) => paths.filter((path) => isRegularFile(resolve(folder, withoutExport(path)))).length,
  );
  const most = Math.max(...found);
  return most === 0 ? resolve('.') : folders[found.indexOf(most)];
}

/** Where a counterexample was found: where its run says, or else above its file, or here. */
export function folderOf(
  { method, lawsFile }: Counterexample,
  file: string | undefined,
  origin?: Origin,
): string {
  const folders = [
    ...(origin ? homesOf(origin) : []),
    ...(file === undefined ? [] : foldersAbove(file)),
    resolve('.'),
  ];
  return folderWith([...wordsOf(method), ...(origin?.run?.options.laws ?? [lawsFile ?? []].flat())], folders);
}

export const folderOfRun = (origin: Origin, method: Counterexample['method']) =>
  folderWith(wordsOf(method), [...homesOf(origin), resolve('.')]);

/** A method's name with each file in it spelled out, so that it is the same from every folder. */
export function fullNameOf(method: Counterexample['method'], folder: string): string {
  const words = wordsOf(method).map((word) =>
    isRegularFile(resolve(folder, withoutExport(word))) ? resolve(folder, word) : word.replace(/^\.\//, ''),
  );
  return words.join(' ') || method.name;
}

/** The command that replays a file. It first goes to the folder that it needs, unless the reader is known to be there. */
export function replayFrom(
  here: string | undefined,
  counterexample: Counterexample,
  file: string,
  origin?: Origin,
): string {
  const folder = folderOf(counterexample, file, origin);
  const { laws, timeout } = origin?.run?.options ?? {};
  const run = { program: invocationIn(folder), laws, timeout };
  if (here !== undefined && resolve(here) === folder) return replayCommand(counterexample, file, run);
  return `cd ${shellWord(folder)} && ${replayCommand(counterexample, relative(folder, file), run)}`;
}

/** The command that checks a proof for every graph: one certificate, or those of all its shards. */
export function checkerCommand(certificates: readonly string[], here?: string): string {
  const paths = [join(packageRoot(), 'dist/checker.mjs'), ...certificates].map((path) => {
    const near = here === undefined ? path : relative(here, path);
    return shellWord(/^(\.\.|-)/.test(near) ? resolve(path) : near);
  });
  return `node ${paths.join(' ')}`;
}

export const howToCheck = (certificate: string | undefined): string[] =>
  certificate === undefined
    ? []
    : [printable(`Check the certificate with: ${checkerCommand([certificate], '.')}`)];
