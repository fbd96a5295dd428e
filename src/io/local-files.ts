import type * as Tsconfig from 'get-tsconfig';
import { readFileSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, isAbsolute, resolve } from 'node:path';
import { isRegularFile } from './files.ts';
import { pythonFilesOf } from './python-imports.ts';

const SCRIPT = /\.[cm]?[jt]sx?$/;
const IMPORTED_PATH = /(?:from|import|require)\s*(?:\(\s*)?['"`]([^'"`\n]+)['"`]/g;
/** A script may be loaded by other means, such as `createRequire` or `new URL`. */
const SCRIPT_PATH = /['"`](\.\.?\/[^'"`\n]+\.[cm]?[jt]s)['"`]/g;
const ENDINGS = ['', '.ts', '.js', '.mjs', '.cjs', '.mts', '.cts', '.json', '/index.ts', '/index.js'];

/** Splits `FILE#export`, unless the file's own name has the `#`. */
export function splitExport(reference: string): { path: string; name?: string } {
  const [, path, name] = /^(.+)#([\w$]+)$/s.exec(reference) ?? [];
  return path === undefined || isRegularFile(reference) ? { path: reference } : { path, name };
}

/** The files that the words of a shell command name, and what the Python among them imports. */
export function filesInCommand(command: string): string[] {
  const words = command
    .split(/[<>]+\s*\S+/)
    .flatMap((part) => part.match(/"[^"]*"|'[^']*'|[^\s"'=;|&()]+/g) ?? [])
    .map((word) => word.replace(/^(["'])(.*)\1$/s, '$2'));
  const folders = ['.', ...words.filter((_, place) => words[place - 1] === 'cd')];
  const named = folders.flatMap((folder) => words.map((word) => resolve(folder, word))).filter(isRegularFile);
  return [...new Set([...named, ...pythonFilesOf(words, folders, named)])];
}

/**
 * A user's files with those that they import from beside them or through an alias, to any depth. It
 * reads, and runs nothing. The digests in checkpoints and shards leave out what is imported by an absolute path.
 */
export function withLocalImports(paths: readonly string[], { absolute = false } = {}): string[] {
  const files = new Set(paths.filter(isRegularFile).map((path) => resolve(path)));
  for (const file of files) {
    for (const found of importsOf(file, absolute))
      if (found !== undefined && !found.includes('/node_modules/')) files.add(found);
  }
  return [...files];
}

function importsOf(file: string, absolute: boolean): (string | undefined)[] {
  if (!SCRIPT.test(file)) return [];
  return [...namesIn(file, IMPORTED_PATH), ...namesIn(file, SCRIPT_PATH)].map((name) =>
    /^\.\.?\//.test(name) || (absolute && isAbsolute(name))
      ? scriptAt(resolve(dirname(file), name))
      : (aliasedFile(file, name) ?? subpathImport(file, name)),
  );
}

/** The file that a name such as "#helper" stands for by the `imports` of a package.json. */
function subpathImport(importer: string, name: string): string | undefined {
  try {
    return name.startsWith('#') ? createRequire(importer).resolve(name) : undefined;
  } catch {
    return undefined;
  }
}

const namesIn = (file: string, pattern: RegExp) =>
  [...readFileSync(file, 'utf8').matchAll(pattern)].map(([, name]) => name);

export const usesAlias = (file: string) =>
  namesIn(file, IMPORTED_PATH).some((name) => aliasedFile(file, name));

const IMPORT = /(?<![.\w])(?:from|import|require)\s*(?:\(\s*(?!['"`])|\(?\s*['"`]([^'"`\n]+))/g;
const KNOWN_CODE = /^(\.\.?\/(?!.*node_modules)|moatcheck(\/|$)|(fast-check|graphology)$)/;

/** Whether a script may hand its values to code that is neither local nor ours. */
export const runsOtherCode = (file: string) =>
  namesIn(file, /\b(eval|Function)\s*\(/g).length > 0 ||
  namesIn(file, IMPORT).some((name) => !name || !(KNOWN_CODE.test(name) || aliasedFile(file, name)));

const scriptAt = (path: string) =>
  [...ENDINGS.map((end) => path + end), path.replace(/js$/, 'ts')].find(isRegularFile);

/** The file that a name stands for by the tsconfig nearest to the importing file, or by one that it references. */
export function aliasedFile(importer: string, name: string): string | undefined {
  if (/^(\.|moatcheck(\/|$))/.test(name) || isAbsolute(name) || isBuiltin(name)) return undefined;
  const library: typeof Tsconfig = createRequire(import.meta.url)('get-tsconfig');
  try {
    const nearest = library.getTsconfig(dirname(importer));
    if (!nearest) return undefined;
    const referenced = (nearest.config.references ?? [])
      .map(({ path }) => resolve(dirname(nearest.path), path))
      .flatMap((path) => [path, resolve(path, 'tsconfig.json')].filter(isRegularFile))
      .map((path) => ({ path, config: library.parseTsconfig(path) }));
    const own = referenced.filter((project) => library.createFilesMatcher(project)(importer));
    return [...own, nearest, ...referenced]
      .flatMap((project) => library.createPathsMatcher(project)?.(name) ?? [])
      .map(scriptAt)
      .find(Boolean);
  } catch {
    // A tsconfig that cannot be read must not stop a file that needs nothing from it.
    return undefined;
  }
}
