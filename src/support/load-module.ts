import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { InputError, messageOf } from './errors.ts';
import { clipped } from './text.ts';

const ENTRY_POINTS = ['moatcheck', 'moatcheck/arbitraries', 'moatcheck/properties'];

/** Imports a user's TypeScript or JavaScript from any folder. Its imports of moatcheck get this very copy. */
export async function loadModule(path: string): Promise<Record<string, unknown>> {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) throw new InputError(`${path}: no such file`);
  const { createJiti } = await import('jiti');
  const own = createRequire(import.meta.url);
  const alias = Object.fromEntries(ENTRY_POINTS.map((name) => [name, own.resolve(name)]));
  try {
    return await createJiti(import.meta.url, { alias, interopDefault: false }).import<
      Record<string, unknown>
    >(resolve(path));
  } catch (error) {
    throw new InputError(
      `${path}: cannot be loaded: ${clipped(messageOf(error).split('Require stack')[0].replace(/\s+/g, ' ').trim(), 400)}`,
    );
  }
}

/** Splits `FILE#export`, unless the file's own name has the `#`. */
export function splitExport(reference: string): { path: string; name?: string } {
  const [, path, name] = /^(.+)#([\w$]+)$/s.exec(reference) ?? [];
  return path === undefined || statSync(reference, { throwIfNoEntry: false })
    ? { path: reference }
    : { path, name };
}

/** The export named in `FILE#export`; otherwise the default one, or the only one that `accepts` takes. */
export async function loadExport<T>(
  reference: string,
  what: string,
  accepts: (value: unknown) => value is T,
): Promise<T> {
  const { path, name } = splitExport(reference);
  const exports = await loadModule(path);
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
