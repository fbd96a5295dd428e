import { z } from 'zod';
import type { RationalLike } from '../exact/rational.ts';
import type { DraftEdge, DraftPair } from '../instance/draft.ts';
import { Instance } from '../instance/instance.ts';
import { at, InputError } from '../support/errors.ts';
import { costFrom, describeValue } from './cost.ts';
import { isList, isRecord } from './json.ts';
import { withinLimit } from './limits.ts';

type Vertex = string | number;

/** An instance as a user may write it. */
export interface InstanceInput {
  readonly name?: string;
  readonly edges: readonly (readonly [Vertex, Vertex, RationalLike])[];
  readonly pairs: readonly (readonly [Vertex, Vertex])[];
}

/** The shape of an instance inside a stored file. `parseInstance` judges its meaning. */
export const instanceSchema = z.object({
  name: z.string().optional(),
  edges: z.array(z.tuple([vertexSchema(), vertexSchema(), z.union([z.number(), z.string()])])),
  pairs: z.array(z.tuple([vertexSchema(), vertexSchema()])),
});

function vertexSchema() {
  return z.union([z.string(), z.int().transform(String)]);
}

/** Reads `{"edges": [[u, v, cost]], "pairs": [[s, t]]}`. */
export function parseInstance(value: unknown): Instance {
  if (value instanceof Instance) return value;
  if (!isRecord(value))
    throw new InputError(`an instance is an object with "edges" and "pairs", not ${describeValue(value)}`);
  if (value.name !== undefined && typeof value.name !== 'string')
    throw new InputError('name: must be a string');
  return Instance.from({ edges: edgesFrom(value.edges), pairs: pairsFrom(value.pairs) }, value.name);
}

export function edgesFrom(value: unknown): DraftEdge[] {
  return rowsOf(value, 'edges', ['u', 'v', 'cost'], ([u, v, cost]) => [
    vertexFrom(u),
    vertexFrom(v),
    costFrom(cost),
  ]);
}

export function pairsFrom(value: unknown): DraftPair[] {
  return rowsOf(value, 'pairs', ['s', 't'], ([s, t]) => [vertexFrom(s), vertexFrom(t)]);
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
