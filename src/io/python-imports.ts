import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, delimiter, dirname, join, resolve } from 'node:path';
import { range } from '../core/support/lists.ts';
import { isRegularFile, readBytes } from './files.ts';

// Nothing is run, so where it is not clear what Python would load, more files are taken rather than fewer.

const IMPORT =
  /\b(?:from\b([. \t]*(?!import\b)[\p{L}\d_.]+[ \t]+|[. \t]+))?import\b[ \t]*(\([^)]*\)|[^\n;#]*)/gu;
const LOADS_BY_NAME = /\b(importlib|__import__|runpy|pkgutil|imp\.load_\w+)\b|\bexec\s*\(/;
const DEEPEST_FOLDER = 3;

const isFolder = (path: string) => {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
};

/** The files that `import a.b.c` runs, if it starts from this folder. */
function filesOfModule(folder: string, parts: readonly string[]): string[] {
  return range(parts.length)
    .map((last) => join(folder, ...parts.slice(0, last + 1)))
    .flatMap((path) => [`${path}.py`, join(path, '__init__.py')])
    .filter(isRegularFile);
}

function filesUnder(folder: string, depth = DEEPEST_FOLDER): string[] {
  if (!isFolder(folder) || isRegularFile(join(folder, 'pyvenv.cfg'))) return [];
  return readdirSync(folder)
    .toSorted()
    .filter((name) => !/^(\.|node_modules$|(site|dist)-packages$)/.test(name))
    .map((name) => join(folder, name))
    .flatMap((path) => (path.endsWith('.py') ? [path] : depth > 0 ? filesUnder(path, depth - 1) : []));
}

/** The folders that a source may put on `sys.path`: those around it, and those that its strings name from there. */
function foldersAddedBy(source: string, folder: string): string[] {
  if (!/\bsys\.path\b|\baddsitedir\b|\bfrom sys import\b/.test(source)) return [];
  const texts = Array.from(source.matchAll(/(['"])([^'"\n]{1,200})\1/g), (found) => found[2]);
  const paths = texts.flatMap((_, first) =>
    [1, 2, 3].map((count) => join(...texts.slice(first, first + count))),
  );
  const bases = [folder, dirname(folder), dirname(dirname(folder)), resolve()];
  // A string such as "/lib" may be added to a folder's name.
  return bases
    .flatMap((base) => ['', ...paths].flatMap((path) => [resolve(base, path), join(base, path)]))
    .filter(isFolder);
}

function importedBy(text: string, folder: string, roots: Set<string>): string[] {
  const source = text.replace(/\r\n?/g, '\n').replaceAll('\\\n', ' ');
  for (const added of foldersAddedBy(source, folder)) roots.add(added);
  const named = [...source.matchAll(IMPORT)].flatMap(([, from = '', list]) => {
    const dots = from.replace(/\s/g, '').search(/[^.]|$/);
    const starts = dots > 0 ? [resolve(folder, '../'.repeat(dots - 1))] : [...roots];
    const names = list
      .replace(/#.*/g, '')
      .split(',')
      .map((item) => /[\p{L}\d_.]+|\*/u.exec(item)?.[0] ?? '');
    return starts.flatMap((start) =>
      names.flatMap((name) => {
        const parts = `${from}.${name}`.split(/[.\s]/).filter(Boolean);
        const starred = name === '*' ? filesUnder(join(start, ...parts.slice(0, -1)), 0) : [];
        return [
          ...filesOfModule(start, parts),
          ...starred,
          ...(dots > 0 ? [join(start, '__init__.py')] : []),
        ];
      }),
    );
  });
  if (!LOADS_BY_NAME.test(source)) return named.filter(isRegularFile);
  const strings = Array.from(source.matchAll(/['"]([^'"\n]+)['"]/g), (found) => found[1]);
  const spelt = [...roots].flatMap((root) =>
    strings.flatMap((name) =>
      name.endsWith('.py') ? resolve(root, name) : filesOfModule(root, name.split('.')),
    ),
  );
  return [...named, ...spelt, ...filesUnder(folder)].filter(isRegularFile);
}

const isPython = (file: string) =>
  file.endsWith('.py') ||
  (!basename(file).includes('.') && /^#!.*python/.test(readBytes(file, 0, 200).toString()));

/** The local Python files that a shell command runs: its scripts, `-m` or `-c`, and all that those import. */
export function pythonFilesOf(
  words: readonly string[],
  folders: readonly string[],
  named: readonly string[],
): string[] {
  const after = (flag: RegExp) => words.filter((_, place) => flag.test(words[place - 1] ?? ''));
  const runsPython = words.some((word) => /^(python|pypy)[\d.]*$/.test(basename(word)));
  const paths = [process.env.PYTHONPATH ?? '', ...after(/^PYTHONPATH$/)].flatMap((list) =>
    list.split(delimiter),
  );
  const scripts = named.filter(isPython).map((file) => resolve(file));
  const code = runsPython
    ? [...after(/^-[A-Za-z]*m$/).map((name) => `import ${name}.__main__`), ...after(/^-[A-Za-z]*c$/)]
    : [];
  const roots = new Set([
    ...scripts.flatMap((script) => [dirname(script), dirname(realpathSync(script))]),
    ...folders.flatMap((folder) =>
      [...(code.length > 0 ? [''] : []), ...paths.filter(Boolean)].map((path) => resolve(folder, path)),
    ),
  ]);
  const files = new Set([...scripts, ...code.flatMap((text) => importedBy(text, resolve(), roots))]);
  // A file may add to the path on which an earlier one's imports are found.
  for (let known = -1; known < roots.size;) {
    known = roots.size;
    for (const file of files)
      for (const found of importedBy(readFileSync(file, 'utf8'), dirname(file), roots)) files.add(found);
  }
  return [...files];
}
