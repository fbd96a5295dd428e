import * as z from 'zod';
import { isRecord } from '../../formats/json.ts';
import { counterexampleSchema } from '../counterexample/counterexample.ts';
import { anyScopeSchema } from './scope.ts';

/** What decides the work of a job. Shards, and the runs of a checkpoint, must agree on it. */
export const descriptionSchema = z.looseObject({
  command: z.string(),
  seed: z.number(),
  laws: z.array(z.string()),
  method: counterexampleSchema.shape.method,
  extent: z.object({ vertices: z.int(), maxCost: z.int(), pairs: z.int() }).optional(),
  scope: anyScopeSchema.optional(),
  /** A digest of the user's own files. */
  files: z.string().optional(),
});

export type Description = z.infer<typeof descriptionSchema>;
export type Extent = NonNullable<Description['extent']>;

const inKeyOrder = (value: unknown) =>
  JSON.stringify(value, (_, part: unknown) =>
    isRecord(part) ? Object.fromEntries(Object.entries(part).toSorted(([a], [b]) => (a < b ? -1 : 1))) : part,
  );

/** Why two jobs are not the same work, if they are not. The release alone decides nothing. */
export function differenceBetween(
  ours: Record<string, unknown>,
  theirs: Record<string, unknown>,
): string | undefined {
  // 0.1.0 kept no digest.
  const ignored = ['release', ...(ours.files === undefined || theirs.files === undefined ? ['files'] : [])];
  const key = Object.keys({ ...ours, ...theirs }).find(
    (name) => !ignored.includes(name) && inKeyOrder(ours[name]) !== inKeyOrder(theirs[name]),
  );
  if (key === 'files') return 'your method, laws or graph file changed in between';
  return key === 'edition'
    ? 'their releases draw different cases from one seed'
    : key && `they differ in "${key}"`;
}

/** How a command was given. A result holds it, so that it can be understood in another folder. */
export const invocationSchema = z.object({
  command: z.string(),
  /** Absolute. The relative paths in the result start from here. */
  folder: z.string(),
  /** Those that bear on the result, by their names in camel case. */
  options: z.looseObject({ laws: z.array(z.string()).optional(), timeout: z.number().optional() }),
});

export type Invocation = z.infer<typeof invocationSchema>;
