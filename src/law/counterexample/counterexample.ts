import * as z from 'zod';
import { Rational } from '../../core/exact/rational.ts';
import { DOMAINS } from '../../core/instance/domains.ts';
import { at, InputError } from '../../core/support/errors.ts';
import { sha256 } from '../../core/support/sha256.ts';
import { instanceSchema } from '../../formats/instance-schema.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { conforming, isRecord, requireVersion } from '../../formats/json.ts';
import { PANEL_SUBJECTS } from '../analysis/panel-spec.ts';
import { costRegionSchema } from '../cost-region.ts';
import { LAW_ID, STATUSES } from '../law.ts';
import { METHOD_ORIGINS, type SavedMoats } from '../method/method.ts';
import { paramsSchema } from '../method/params.ts';
import { savedMoatsSchema } from '../method/read-answer.ts';

export const COUNTEREXAMPLE_VERSION = 1;

const panelSchema = z.object({
  label: z.string(),
  of: z.enum(PANEL_SUBJECTS),
  instance: instanceSchema.optional(),
  players: z.array(z.int().nonnegative()).optional(),
  /** What a method that is not built in answered. */
  shares: z.array(z.string()).optional(),
  forest: z.array(z.int()).optional(),
  moats: savedMoatsSchema.optional(),
});

const valueSchema = z.object({
  name: z.string(),
  instance: instanceSchema.optional(),
  players: z.array(z.int().nonnegative()).optional(),
  value: z.union([z.string(), z.array(z.string())]),
});

const methodSchema = z.object({
  origin: z.enum(METHOD_ORIGINS),
  /** No code that a file names is ever run. A rule has its text here, which is parsed. */
  name: z.string(),
  params: paramsSchema.optional(),
  factor: z.string().optional(),
  tolerance: z.number().nonnegative().optional(),
  maxCost: z.string().optional(),
  maxPairs: z.int().min(1).optional(),
  sameAs: z.string().optional(),
  domain: z.array(z.enum(DOMAINS)).optional(),
});

export const counterexampleSchema = z.object({
  version: z.literal(COUNTEREXAMPLE_VERSION),
  law: z.string().regex(LAW_ID),
  statement: z.string().optional(),
  status: z.enum(STATUSES).optional(),
  /** Where a user's law came from. Like the method's name, it is for people only. */
  lawsFile: z.string().optional(),
  instance: instanceSchema,
  inputs: z.unknown().optional(),
  /** The inputs that go by the edges, where the lengths of the lists do not tell. */
  perEdge: z.array(z.string()).optional(),
  /** The quantities that the law asked for. */
  values: z.array(valueSchema).optional(),
  /** The costs at which the law fails on this graph. */
  region: costRegionSchema.optional(),
  kind: z.string().optional(),
  explanation: z.string(),
  method: methodSchema.default({ origin: 'built-in', name: 'kls' }),
  foundBy: z
    .object({
      command: z.string(),
      seed: z.number().optional(),
      run: z.number().optional(),
      vertices: z.number().optional(),
      pairs: z.number().optional(),
      /** The user's own instance, which this was shrunk from. */
      file: z.string().optional(),
      shrinking: z.literal('cut short').optional(),
    })
    .optional(),
  scenes: z.array(panelSchema).default([]),
});

export type Counterexample = z.infer<typeof counterexampleSchema>;
export type SavedPanel = z.infer<typeof panelSchema>;
export type SavedValue = z.infer<typeof valueSchema>;
export type Provenance = NonNullable<Counterexample['foundBy']>;

export function parseCounterexample(value: unknown): Counterexample {
  if (isRecord(value) && 'laws' in value)
    throw new InputError('this is the result of a run, and not a counterexample');
  requireVersion(value, 'counterexample', COUNTEREXAMPLE_VERSION);
  const saved = conforming(counterexampleSchema, value);
  const own = at('instance', () => parseInstance(saved.instance));
  at('method.factor', () => Rational.parse(saved.method.factor ?? '2'));
  saved.scenes.forEach(({ instance, players, moats }, index) =>
    at(`scenes[${index}]`, () => {
      const { pairs } = instance ? parseInstance(instance) : own;
      if (players?.some((player) => player >= pairs.length))
        throw new InputError('it names a player that the instance lacks');
      if (moats) at('moats', () => checkMoats(moats, (players ?? pairs).length));
    }),
  );
  saved.values?.forEach(
    ({ instance }, index) => instance && at(`values[${index}]`, () => parseInstance(instance)),
  );
  return saved;
}

function checkMoats({ deathTimes, epsilon, speeds = [], paid = [] }: SavedMoats, players: number): void {
  const lists = deathTimes ? [deathTimes, ...paid] : paid;
  if (lists.some(({ length }) => length !== players))
    throw new InputError('each list needs one number a player');
  if ([epsilon, ...lists.flat()].some((text) => Rational.parse(text).isNegative))
    throw new InputError('it holds a negative number');
  if (speeds.some((text) => Rational.parse(text).le(0))) throw new InputError('a speed is not positive');
}

/** Equal for two files that would replay in the same way. */
export function fingerprint({ law, instance, inputs, method }: Counterexample): string {
  const { edges, pairs } = parseInstance(instance).toJSON();
  const identity = [law, edges, pairs, inputs, method.origin, method.name, method.factor, method.sameAs];
  // A file without parameters keeps the fingerprint that is in its name.
  if (method.params) identity.push(method.params);
  return sha256(JSON.stringify(identity)).slice(0, 12);
}
