import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { isRegularFile } from './files.ts';

const SCRIPT = /\.[cm]?[jt]sx?$/;
const IMPORTED_PATH = /(?:from|import|require)\s*\(?\s*['"`](\.\.?\/[^'"`\n]*)['"`]/g;
const PYTHON_IMPORT = /^\s*(?:from|import)\s+\.?([\w.]+)/gm;
const ENDINGS = ['', '.ts', '.js', '.mjs', '.cjs', '.mts', '.cts', '.json', '/index.ts', '/index.js'];

/** Splits `FILE#export`, unless the file's own name has the `#`. */
export function splitExport(reference: string): { path: string; name?: string } {
  const [, path, name] = /^(.+)#([\w$]+)$/s.exec(reference) ?? [];
  return path === undefined || isRegularFile(reference) ? { path: reference } : { path, name };
}

/** The files that the words of a shell command name. */
export function filesInCommand(command: string): string[] {
  const words = command
    .split(/[<>]+\s*\S+/)
    .flatMap((part) => part.match(/"[^"]*"|'[^']*'|[^\s"'=;|&]+/g) ?? []);
  return words.map((word) => word.replace(/^["']|["']$/g, '')).filter(isRegularFile);
}

/** A user's files with those that they import from beside them, to any depth. It reads, and runs nothing. */
export function withLocalImports(paths: readonly string[]): string[] {
  const files = new Set(paths.filter(isRegularFile).map((path) => resolve(path)));
  for (const file of files) {
    for (const candidates of importsOf(file)) {
      const found = candidates.map((name) => resolve(dirname(file), name)).find(isRegularFile);
      if (found !== undefined && !found.includes('/node_modules/')) files.add(found);
    }
  }
  return [...files];
}

function importsOf(file: string): string[][] {
  const named = (pattern: RegExp) =>
    [...readFileSync(file, 'utf8').matchAll(pattern)].map(([, name]) => name);
  if (file.endsWith('.py'))
    return named(PYTHON_IMPORT).map((name) =>
      ['.py', '/__init__.py'].map((end) => name.replaceAll('.', '/') + end),
    );
  if (!SCRIPT.test(file)) return [];
  return named(IMPORTED_PATH).map((name) => [...ENDINGS.map((end) => name + end), name.replace(/js$/, 'ts')]);
}
