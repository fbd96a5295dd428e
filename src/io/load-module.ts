import type { Jiti } from 'jiti';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { at, InputError, messageOf } from '../core/support/errors.ts';
import { clipped } from '../core/support/text.ts';
import type { Rewriting } from '../law/conditions.ts';
import { isRegularFile } from './files.ts';
import { aliasedFile, runsOtherCode, splitExport, usesAlias, withLocalImports } from './local-files.ts';
import { toUtf8 } from './text-file.ts';

export { splitExport };

const ENTRY_POINTS = ['moatcheck', 'moatcheck/arbitraries', 'moatcheck/properties'];
const own = createRequire(import.meta.url);

/** Imports a user's TypeScript or JavaScript from any folder. Its imports of moatcheck get this very copy. */
export async function loadModule(path: string, rewriting?: Rewriting): Promise<Record<string, unknown>> {
  if (!isRegularFile(path)) throw new InputError(`${path}: no such file`);
  const { createJiti } = await import('jiti');
  try {
    const files = withLocalImports([path]);
    const sources = files
      .filter((file) => /\.([cm]?[jt]sx?|json)$/.test(file) || file === resolve(path))
      .map((file) => at(relative('.', file), () => toUtf8(readFileSync(file)).toString()));
    rewriting?.onLoad(path, !files.some(runsOtherCode));
    const used = ENTRY_POINTS.filter((name) => sources.some((source) => source.includes(name)));
    const virtualModules: Record<string, unknown> = {};
    for (const name of used) virtualModules[name] = await import(pathToFileURL(own.resolve(name)).href);
    const plain = createJiti(import.meta.url, { interopDefault: false, virtualModules });
    if (used.length === 0 && !rewriting && !files.some(usesAlias)) return await plain.import(resolve(path));

    const key = `moatcheck.loaders.${rewriting?.name ?? 'plain'}`;
    const compiling = createJiti(import.meta.url, {
      interopDefault: false,
      virtualModules,
      transform(options) {
        const plugins = [
          [usingLoaders, { key }],
          ...(rewriting ? [[rewriting.plugin, { file: options.filename }]] : []),
        ];
        return plain.options.transform!({ ...options, babel: { plugins } });
      },
    });
    const loaders = compilingLoaders(key);
    Reflect.set(globalThis, Symbol.for(key), loaders);
    return Object(await loaders(compiling, resolve(path))[1](resolve(path)));
  } catch (error) {
    throw new InputError(
      `${path}: cannot be loaded: ${clipped(messageOf(error).split('Require stack')[0].replace(/\s+/g, ' ').trim(), 400)}`,
    );
  }
}

interface Program {
  readonly node: { readonly body: unknown[] };
}

/** A Babel plugin. Its statement comes first in the body, and so after directives such as 'use strict'. */
function usingLoaders({ template }: { template: { statement: { ast(code: string): object } } }) {
  const exit = ({ node }: Program, { opts }: { opts: { key: string } }) => {
    const statement = template.statement.ast(
      `[require, jitiImport] = globalThis[Symbol.for('${opts.key}')](require, __filename);`,
    );
    // Babel lifts the imports with the priority 3.
    node.body.unshift({ ...statement, _blockHoist: 4 });
  };
  return { visitor: { Program: { exit } } };
}

/**
 * jiti hands plain JavaScript to Node, which would look for another copy of moatcheck.
 * These stand in for a module's `require` and `import`, and compile the user's own scripts too.
 */
function compilingLoaders(key: string) {
  const ourCode = join(dirname(own.resolve('moatcheck/package.json')), 'dist');
  const load = (jiti: Jiti, importer: string, name: string, async: boolean): unknown => {
    const id = aliasedFile(importer, name) ?? name;
    const found = /^\.{0,2}\//.test(id) ? jiti.esmResolve(id, { try: true }) : undefined;
    const filename = found?.startsWith('file:') ? fileURLToPath(found) : found;
    if (!filename || !/\.[cm]?[jt]s$/.test(filename) || filename.startsWith(ourCode))
      return async ? jiti.import(id) : jiti(id);
    const known = jiti.cache[filename];
    const source = () => `${readFileSync(filename, 'utf8')}\n// ${key}`;
    const exports = known
      ? known.exports
      : jiti.evalModule(source(), { filename, async, forceTranspile: true });
    return async ? Promise.resolve(exports).then(withDefault) : exports;
  };
  return (jiti: Jiti, importer: string) =>
    [
      Object.assign((id: string) => load(jiti, importer, id, false), jiti),
      (id: string) => load(jiti, importer, id, true),
    ] as const;
}

/** What `import` makes of a CommonJS module. */
function withDefault(exports: unknown): unknown {
  return Reflect.get(Object(exports), '__esModule')
    ? exports
    : { ...Object(exports), default: exports, __esModule: true };
}

export async function loadExport<T>(
  reference: string,
  what: string,
  accepts: (value: unknown) => value is T,
): Promise<T> {
  return exportIn(await loadModule(splitExport(reference).path), reference, what, accepts);
}

/** The export named in `FILE#export`; otherwise the default one, or the only one that `accepts` takes. */
export function exportIn<T>(
  exports: Record<string, unknown>,
  reference: string,
  what: string,
  accepts: (value: unknown) => value is T,
): T {
  const { path, name } = splitExport(reference);
  const names = Object.keys(exports).filter((key) => accepts(exports[key]));
  const chosen =
    name === undefined
      ? [exports.default, exports, names.length === 1 ? exports[names[0]] : undefined].find(accepts)
      : exports[name];
  if (accepts(chosen)) return chosen;
  const hint = names.length > 0 ? `; pick one of ${names.map((key) => `${path}#${key}`).join(', ')}` : '';
  throw new InputError(
    `${path}: ${name === undefined ? 'its default export' : `its export ${name}`} is not ${what}${hint}`,
  );
}
