import type { RationalLike } from '../core/exact/rational.ts';
import type { DraftEdge, DraftPair } from '../core/instance/draft.ts';
import { Instance } from '../core/instance/instance.ts';
import { at, InputError } from '../core/support/errors.ts';
import { didYouMean } from '../core/support/nearest.ts';
import { quoted } from '../core/support/text.ts';
import { costFrom, describeValue } from './cost.ts';
import { isList, isRecord } from './json.ts';
import { withinLimit } from './limits.ts';
import { instanceFrom, namedSource, placedByIndex, type Reading, refuseArcs, type Source } from './source.ts';

type Vertex = string | number;

/** An instance as a user may write it. */
export interface InstanceInput {
  readonly name?: string;
  readonly edges: readonly (readonly [Vertex, Vertex, RationalLike])[];
  readonly pairs: readonly (readonly [Vertex, Vertex])[];
}

/** Reads `{"edges": [[u, v, cost]], "pairs": [[s, t]]}`. */
export function parseInstance(value: unknown): Instance {
  if (value instanceof Instance) return value;
  const source = readJsonInstance(value);
  if (!source.pairs) throw new InputError('pairs: expected a list of [s, t], found nothing');
  return instanceFrom(source, source.pairs);
}

/** The keys of the JSON form, and those that only describe an instance. */
export const KNOWN_KEYS =
  /^(name|edges|pairs|directed|\$schema|_?comments?|description|notes?|title|source|author|version)$/;

/** The same for an instance from a user's code, where nobody would see a warning about a key that is not read. */
export function parseGivenInstance(value: unknown): Instance {
  const keys = isRecord(value) && !(value instanceof Instance) ? Object.keys(value) : [];
  const stray = keys.find((key) => !KNOWN_KEYS.test(key));
  if (stray === undefined) return parseInstance(value);
  throw new InputError(
    `an instance has no key ${quoted(stray)}; ${didYouMean(stray, ['edges', 'pairs', 'name'])}`,
  );
}

/** The same, except that the pairs may be left to the command line. */
export function readJsonInstance(value: unknown, options: Partial<Reading> = {}): Source {
  if (!isRecord(value))
    throw new InputError(`an instance is an object with "edges" and "pairs", not ${describeValue(value)}`);
  const { name } = value;
  if (name !== undefined && typeof name !== 'string') throw new InputError('name: must be a string');
  if (value.directed === true) refuseArcs(options);
  const edges = edgesFrom(value.edges);
  const pairs = value.pairs === undefined ? undefined : pairsFrom(value.pairs);
  // Here a pair may bring its own vertex.
  return namedSource(edges, { name, vertices: pairs?.flat(), pairs: pairs && placedByIndex(pairs) });
}

function edgesFrom(value: unknown): DraftEdge[] {
  return rowsOf(value, 'edges', ['u', 'v', 'cost'], ([u, v, cost]) => [
    vertexFrom(u),
    vertexFrom(v),
    costFrom(cost),
  ]);
}

export function pairsFrom(value: unknown, nameOf: (vertex: unknown) => string = vertexFrom): DraftPair[] {
  return rowsOf(value, 'pairs', ['s', 't'], ([s, t]) => [nameOf(s), nameOf(t)]);
}

/** A node of NetworkX may be a float, or a tuple as in a grid. It is named as Python prints it. */
export function nodeFrom(id: unknown, depth = 0): string {
  if (isList(id) && depth < 5) return `(${id.map((part) => nodeFrom(part, depth + 1)).join(', ')})`;
  return Number.isFinite(id) ? String(id) : vertexFrom(id);
}

export function vertexFrom(value: unknown): string {
  if (typeof value === 'string') return value;
  if (Number.isSafeInteger(value)) return String(value);
  throw new InputError(`a vertex must be a string or an integer, not ${describeValue(value)}`);
}

function rowsOf<T>(
  value: unknown,
  field: 'edges' | 'pairs',
  columns: readonly string[],
  read: (row: readonly unknown[]) => T,
): T[] {
  const shape = `[${columns.join(', ')}]`;
  if (!isList(value))
    throw new InputError(`${field}: expected a list of ${shape}, found ${describeValue(value)}`);
  withinLimit(value.length, field);
  const rows: T[] = [];
  return at(
    () => `${field}[${rows.length}]`,
    () => {
      for (const row of value) {
        if (!isList(row) || row.length !== columns.length)
          throw new InputError(`expected ${shape}, found ${describeValue(row)}`);
        rows.push(read(row));
      }
      return rows;
    },
  );
}
