import * as z from 'zod';
import type { InstanceOptions } from '../arbitraries/generate/instances.ts';
import { SHAPE_WEIGHTS } from '../arbitraries/generate/shapes.ts';
import type { InputKinds, InputValues } from '../arbitraries/inputs/input.ts';
import { recordOf } from '../arbitraries/inputs/record.ts';
import { Rational, type RationalLike } from '../src/core/exact/rational.ts';
import { DOMAINS } from '../src/core/instance/domains.ts';
import { at, InputError } from '../src/core/support/errors.ts';
import { conforming, isRecord } from '../src/formats/json.ts';
import { type InstanceAnalysis, publicAnalysis } from '../src/law/analysis/public-analysis.ts';
import { type Law, LAW_ID, type Status, STATUSES } from '../src/law/law.ts';
import type { Claim } from '../src/law/outcome.ts';
import { runUserCheck } from '../src/law/user-check.ts';
import { lawOnInstances } from './law-builders.ts';

export interface UserLaw<Kinds extends InputKinds = Record<never, never>> {
  readonly id: string;
  readonly statement?: string;
  readonly source?: string;
  /** `open` by default. A violation is exit code 1 unless this is `false`. */
  readonly status?: Status;
  readonly runs?: number;
  /** Sizes and shapes steer the generator only. A domain holds throughout; state other preconditions with `assume`. */
  readonly instances?: InstanceOptions;
  /** The share of the runs that must have each label given with `cover`. */
  readonly requires?: Readonly<Record<string, number>>;
  /** No cost is above this. */
  readonly maxCost?: RationalLike;
  /** What the law needs beside the instance: `perPair()`, `perEdge()`, `pairOrders()`, or any arbitrary of JSON. */
  readonly inputs?: Kinds;
  check(analysis: InstanceAnalysis, inputs: InputValues<Kinds>): Claim | Promise<Claim>;
}

const userLawSchema = z.strictObject({
  id: z.string().regex(LAW_ID, 'it names a folder, so use letters, digits and hyphens'),
  statement: z.string().optional(),
  source: z.string().optional(),
  status: z.enum(STATUSES).optional(),
  runs: z.int().min(1).optional(),
  instances: z
    .strictObject({
      vertices: z.int().min(2).max(2000).optional(),
      pairs: z.int().min(1).optional(),
      shapes: z
        .array(z.enum(SHAPE_WEIGHTS.map(([, shape]) => shape)))
        .min(1)
        .optional(),
      domain: z.array(z.enum(DOMAINS)).optional(),
      maxCost: z.unknown().optional(),
    })
    .optional(),
  requires: z.record(z.string(), z.number().min(0).max(1)).optional(),
  maxCost: z.unknown().optional(),
  inputs: z
    .record(
      z.string(),
      z.custom((kind) => isInputKind(kind), 'it must be perPair(), perEdge(), pairOrders() or an arbitrary'),
    )
    .optional(),
  check: z.function(),
});

/** So that a law which a file defines and forgets to export does not go unnoticed. */
export const definedLaws: Law[] = [];

/** A conjecture of one's own, with the generator, shrinker and searches of the built-in laws. */
export function defineLaw<Kinds extends InputKinds = Record<never, never>>(definition: UserLaw<Kinds>): Law {
  const place = typeof definition?.id === 'string' ? `defineLaw ${definition.id}` : 'defineLaw';
  at(place, () => conforming(userLawSchema, definition));
  const {
    id,
    statement = id,
    source = 'A user’s law',
    status = 'open',
    runs,
    instances,
    requires,
    inputs = {},
  } = definition;
  const limit = definition.maxCost ?? instances?.maxCost;
  const maxCost = limit === undefined ? undefined : at(`${place}: maxCost`, () => Rational.from(limit));
  if (maxCost?.le(0)) throw new InputError(`${place}: maxCost: it must be positive`);
  const ownInputs = Object.keys(inputs).length > 0 ? recordOf(inputs) : undefined;
  const law = lawOnInstances({
    id,
    statement,
    source,
    status,
    runs,
    instances,
    requires,
    maxCost,
    ownInputs,
    scope: 'user',
    // What the claim reads is not known, so an exhaustive search allows for both.
    sensitiveTo: ['tie-ranking', 'edge-order'],
    check(analysis, json) {
      const values = (ownInputs?.read(Object(json)) ?? {}) as InputValues<Kinds>;
      return runUserCheck(
        () => definition.check(publicAnalysis(analysis), values),
        statement,
        analysis.options.subject.tolerance,
      );
    },
  });
  definedLaws.push(law);
  return law;
}

const isInputKind = (value: unknown) => isRecord(value) && ('generate' in value || 'carried' in value);

export const isLaw = (value: unknown): value is Law =>
  isRecord(value) && typeof value.unsuitedTo === 'function' && typeof value.id === 'string';
