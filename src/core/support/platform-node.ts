import { createRequire } from 'node:module';
import { dirname, relative } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

// `#platform` in Node: all that the mathematics, the laws and the parsers need and a browser does otherwise.

const require = createRequire(import.meta.url);

// Each library is loaded on first use, so that no command waits for one in vain.
export const loadHighs = (): Promise<import('highs').Highs> => require('highs')();
export const csvParser = (): Pick<typeof import('csv-parse/sync'), 'parse'> => require('csv-parse/sync');
export const xmlParser = (): Pick<typeof import('saxes'), 'SaxesParser'> => require('saxes');
export const htmlEntities = (): Pick<typeof import('entities/decode'), 'decodeHTMLStrict'> =>
  require('entities/decode');
export const graphology = (): Pick<typeof import('graphology'), 'MultiUndirectedGraph' | 'UndirectedGraph'> =>
  require('graphology');

/** Settles after every promise that is ready has had its turn. */
export const nextTurn = (): Promise<void> => setImmediate();

export const heapBytes = (): number =>
  process.getBuiltinModule('node:v8').getHeapStatistics().heap_size_limit;

/** A path or a file's URL as a user would type it, unless it is part of a package, or of moatcheck itself. */
export function userFile(place: string): string | undefined {
  const file = place.startsWith('file:') ? fileURLToPath(place) : place;
  const inPackage = relative(dirname(require.resolve('moatcheck/package.json')), file);
  const isOurs = /^(build|dist|src|api|properties)\b(?!.*\.test\.ts$)/.test(inPackage);
  return isOurs || file.includes('node_modules') ? undefined : relative('.', file);
}
