import * as z from 'zod';
import { Rational } from '../../core/exact/rational.ts';
import { at, InputError } from '../../core/support/errors.ts';
import { instanceSchema } from '../../formats/instance-schema.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { conforming, isRecord } from '../../formats/json.ts';
import { paramsSchema } from '../../law/method/params.ts';
import { descriptionSchema, invocationSchema } from '../../law/results/description.ts';
import { lawResultSchema } from '../../law/results/law-result.ts';

// What `--json` prints, in this release and in 0.1.0, as far as a report shows it.

// The stored form has a default, but a run that names no method may have had any.
const methodSchema = descriptionSchema.shape.method.unwrap().optional();

const verdictsSchema = descriptionSchema
  .pick({ method: true, scope: true, extent: true })
  .partial()
  .strip()
  .extend({
    method: methodSchema,
    seed: z.number().nullish(),
    laws: z.array(lawResultSchema),
    conclusion: z.string().optional(),
    run: invocationSchema.optional(),
    certificate: z.string().optional(),
    /** Those of the shards that were merged. */
    certificates: z.array(z.string()).optional(),
    /** What `replay` says of each file. */
    files: z.array(z.object({ file: z.string(), verdict: z.string(), method: methodSchema })).optional(),
    graphs: z.number().optional(),
    cells: z.number().optional(),
    instances: z.number().optional(),
    shard: z.object({ index: z.number(), count: z.number() }).optional(),
    problems: z.array(z.string()).default([]),
    unreadable: z.array(z.object({ file: z.string(), problem: z.string() })).default([]),
  });

const common = {
  expression: z.string(),
  method: methodSchema,
  tolerance: z.number().optional(),
  run: invocationSchema.optional(),
  /** Why it ended early. */
  stopped: z.string().optional(),
};

const searchSchema = z.object({
  ...common,
  value: z.string(),
  instance: instanceSchema,
  limit: z.string().optional(),
  evaluations: z.number(),
  seed: z.number(),
  byPairs: z
    .array(z.object({ pairs: z.number(), value: z.string(), limit: z.string().optional() }))
    .default([]),
});

const supremumSchema = z.object({
  ...common,
  value: z.string(),
  instance: instanceSchema,
  proved: z.boolean(),
  attained: z.boolean(),
  conclusion: z.string(),
  scope: descriptionSchema.shape.scope,
  certificate: z.string().optional(),
});

const tableSchema = z.object({
  ...common,
  family: z.string(),
  rows: z.array(
    z.object({
      k: z.number(),
      value: z.string().nullable(),
      tolerance: z.number().optional(),
      reason: z.string().optional(),
    }),
  ),
});

interface Source {
  readonly file: string;
  /** The command that checks its certificates, if it names any and all were found. */
  readonly check?: string;
}

export type Verdicts = z.infer<typeof verdictsSchema> & Source & { readonly kind: 'verdicts' };

const sweepSchema = z.object({
  expression: z.string(),
  sweep: z.array(z.looseObject({ params: paramsSchema })).min(1),
  unfinished: z.array(paramsSchema).default([]),
});

export type Measurement = Source &
  (
    | ({ readonly kind: 'search' } & z.infer<typeof searchSchema>)
    | ({ readonly kind: 'supremum' } & z.infer<typeof supremumSchema>)
    | ({ readonly kind: 'table' } & z.infer<typeof tableSchema>)
  );

const noValueSchema = z.object({ value: z.null(), reason: z.string() });
type NoValue = { readonly kind: 'none' } & z.infer<typeof noValueSchema>;

/** One command, run for each choice of parameters. */
export interface Sweep {
  readonly kind: 'sweep';
  readonly file: string;
  readonly expression: string;
  /** The choices that a sweep which was stopped did not reach. */
  readonly unfinished: readonly Readonly<Record<string, string>>[];
  readonly runs: readonly ((Measurement | NoValue) & { readonly params: Readonly<Record<string, string>> })[];
}

export function parseRun(value: unknown, file: string): Verdicts | Measurement | Sweep {
  if (isRecord(value) && 'laws' in value)
    return checkedVerdicts({ kind: 'verdicts', file, ...conforming(verdictsSchema, value) });
  return isRecord(value) && 'sweep' in value ? parseSweep(value, file) : parseMeasurement(value, file);
}

export function parseSweep(value: unknown, file: string): Sweep {
  const { expression, sweep, unfinished } = conforming(sweepSchema, value);
  const parseRow = (row: Record<string, unknown>): Measurement | NoValue =>
    row.value === null ? { kind: 'none', ...conforming(noValueSchema, row) } : parseMeasurement(row, file);
  const runs = sweep.map((row, index) => ({
    ...at(`sweep[${index}]`, () => parseRow(row)),
    params: row.params,
  }));
  return { kind: 'sweep', file, expression, runs, unfinished };
}

function parseMeasurement(value: unknown, file: string): Measurement {
  const has = (key: string) => isRecord(value) && key in value;
  // Without its name, an expression shares no plot with another.
  const named = { expression: `the expression of ${file}`, ...(isRecord(value) && value) };
  if (has('rows')) return checked({ kind: 'table', file, ...conforming(tableSchema, named) });
  if (has('proved')) return checked({ kind: 'supremum', file, ...conforming(supremumSchema, named) });
  if (has('evaluations')) return checked({ kind: 'search', file, ...conforming(searchSchema, named) });
  throw new InputError(
    'this is not what --json prints for verify, check, replay, exhaust, prove, merge, maximize or tabulate',
  );
}

/** The values by k. A supremum has none. */
export function rowsOf(
  run: Measurement,
): (z.infer<typeof tableSchema>['rows'][number] & { isLimit?: boolean })[] {
  if (run.kind !== 'search') return run.kind === 'table' ? run.rows : [];
  return run.byPairs.map(({ pairs, value, limit }) => ({
    k: pairs,
    value: limit ?? value,
    isLimit: limit !== undefined,
    tolerance: run.tolerance,
  }));
}

// Whatever is read later is read here first, where a complaint can name its place.

function checkedVerdicts(run: Verdicts): Verdicts {
  const { method, scope, laws } = run;
  at('method.factor', () => Rational.parse(method?.factor ?? '2'));
  if (scope && 'graph' in scope) at('scope.graph', () => parseInstance(scope.graph));
  laws.forEach(({ counterexample, tightest = [] }, index) => {
    for (const { instance } of [counterexample ?? [], counterexample?.smaller ?? [], tightest].flat())
      at(`laws[${index}]`, () => parseInstance(instance));
  });
  return run;
}

function checked(run: Measurement): Measurement {
  if (run.kind !== 'table') at('instance', () => parseInstance(run.instance));
  if (run.kind === 'search') at('value', () => Rational.parse(run.value));
  for (const { k, value } of rowsOf(run)) at(`the value for k = ${k}`, () => Rational.parse(value ?? '0'));
  return run;
}
