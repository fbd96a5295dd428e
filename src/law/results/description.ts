import * as z from 'zod';
import { isRecord } from '../../formats/json.ts';
import { VERSION } from '../../io/version.ts';
import type { Campaign } from '../../jobs/campaign.ts';
import { counterexampleSchema } from '../counterexample/counterexample.ts';
import { describeMethod } from '../counterexample/to-counterexample.ts';
import { anyScopeSchema } from './scope.ts';

/** What decides the work of a campaign. Shards, and the runs of a checkpoint, must agree on it. */
export const jobSchema = z.looseObject({
  command: z.enum(['verify', 'exhaust', 'prove', 'maximize']),
  seed: z.number(),
  laws: z.array(z.string()),
  method: counterexampleSchema.shape.method,
  extent: z.object({ vertices: z.int(), maxCost: z.int(), pairs: z.int() }).optional(),
  scope: anyScopeSchema.optional(),
  /** A digest of the user's own files. */
  files: z.string().optional(),
});

export type Job = z.infer<typeof jobSchema>;

/** Raise a command's number when a run, a batch or a built-in law of it comes to mean something else. */
const EDITIONS = { verify: 3, exhaust: undefined, prove: 1, maximize: undefined };

export function describeJob(
  command: Job['command'],
  seed: number,
  own: object,
  { laws, options, digest }: Campaign,
): Job {
  const method = describeMethod(options.subject);
  return {
    command,
    seed,
    ...own,
    release: VERSION,
    edition: EDITIONS[command],
    laws: laws.map(({ id }) => id),
    method,
    files: digest,
  };
}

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
