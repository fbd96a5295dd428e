import { z } from 'zod';
import type { InstanceOptions } from '../arbitraries/generate/instances.ts';
import { SHAPE_WEIGHTS } from '../arbitraries/generate/shapes.ts';
import { type InstanceAnalysis, publicAnalysis } from '../src/analysis/public-analysis.ts';
import { describeValue } from '../src/formats/cost.ts';
import { conforming, isList, isRecord } from '../src/formats/json.ts';
import { DOMAINS } from '../src/instance/domains.ts';
import { type Law, LAW_ID, type Status, STATUSES } from '../src/law/law.ts';
import { all, fails, HOLDS, type Outcome } from '../src/law/outcome.ts';
import { at } from '../src/support/errors.ts';
import { lawOnInstances } from './law-builders.ts';

/** A list holds if all its members do. */
export type Claim = Outcome | boolean | readonly Claim[];

export interface UserLaw {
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
  check(analysis: InstanceAnalysis): Claim | Promise<Claim>;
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
    })
    .optional(),
  requires: z.record(z.string(), z.number().min(0).max(1)).optional(),
  check: z.function(),
});

/** A conjecture of one's own, with the generator, shrinker and searches of the built-in laws. */
export function defineLaw(definition: UserLaw): Law {
  at('defineLaw', () => conforming(userLawSchema, definition));
  const {
    id,
    statement = id,
    source = 'A user’s law',
    status = 'open',
    runs,
    instances,
    requires,
  } = definition;
  return lawOnInstances({
    id,
    statement,
    source,
    status,
    runs,
    instances,
    requires,
    scope: 'user',
    // What the claim reads is not known, so an exhaustive search allows for both.
    sensitiveTo: ['tie-ranking', 'edge-order'],
    check: async (analysis) => outcomeOf(await definition.check(publicAnalysis(analysis)), statement),
  });
}

function outcomeOf(claim: unknown, statement: string): Outcome {
  if (typeof claim === 'boolean') return claim ? HOLDS : fails('false', `this does not hold: ${statement}`);
  if (isList(claim)) return all(claim.map((part) => outcomeOf(part, statement)));
  if (isOutcome(claim)) return claim;
  // A check that returns nothing could never fail.
  throw new TypeError(
    `it must return a comparison or a boolean, not ${claim instanceof Promise ? 'a promise in a list' : describeValue(claim)}`,
  );
}

const isOutcome = (value: unknown): value is Outcome =>
  isRecord(value) &&
  (value.holds === true
    ? isList(value.margins)
    : typeof value.explanation === 'string' && typeof value.kind === 'string');

export const isLaw = (value: unknown): value is Law =>
  isRecord(value) && typeof value.unsuitedTo === 'function' && typeof value.id === 'string';
