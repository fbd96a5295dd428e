import * as z from 'zod';
import { INSTANCE_OPTIONS, type InstanceOptions } from '../arbitraries/generate/instances.ts';
import type { InputKinds, InputValues } from '../arbitraries/inputs/input.ts';
import { recordOf } from '../arbitraries/inputs/record.ts';
import type { RationalLike } from '../src/core/exact/rational.ts';
import { at, InputError } from '../src/core/support/errors.ts';
import { keysOf } from '../src/core/support/nearest.ts';
import { joinedWith, quoted } from '../src/core/support/text.ts';
import { describeValue } from '../src/formats/cost.ts';
import { conforming, isRecord } from '../src/formats/json.ts';
import {
  aFunction,
  aPositiveRational,
  mustBe,
  objectWith,
  optionsWith,
  strict,
} from '../src/formats/strict.ts';
import { type InstanceAnalysis, publicAnalysis } from '../src/law/analysis/public-analysis.ts';
import { asyncPredicateIn } from '../src/law/conditions.ts';
import { type Law, LAW_ID, type Status, STATUSES } from '../src/law/law.ts';
import type { Claim } from '../src/law/outcome.ts';
import { MiswrittenLaw, runUserCheck } from '../src/law/user-check.ts';
import { lawOnInstances, lawWithCheck } from './law-builders.ts';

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

const LABELS = {
  id: z.string().regex(LAW_ID, 'it names a folder, so use letters, digits and hyphens'),
  statement: z.string().optional(),
  source: z.string().optional(),
  status: z.enum(STATUSES).optional(),
  runs: z.int().min(1).optional(),
};

const isInputKind = (value: unknown) => isRecord(value) && ('generate' in value || 'carried' in value);

const userLawSchema = objectWith({
  ...LABELS,
  instances: optionsWith(INSTANCE_OPTIONS),
  requires: z.record(z.string(), z.number().min(0).max(1)).optional(),
  maxCost: aPositiveRational.optional(),
  inputs: z
    .record(z.string(), mustBe('perPair(), perEdge(), pairOrders() or an arbitrary', isInputKind))
    .optional(),
  check: aFunction,
});

/** So that a law which a file defines and forgets to export does not go unnoticed. */
export const definedLaws: Law[] = [];

/** A conjecture of one's own, with the generator, shrinker and searches of the built-in laws. */
export const defineLaw = strict('defineLaw', { definition: z.unknown() }, lawFrom);

function lawFrom<Kinds extends InputKinds = Record<never, never>>(definition: UserLaw<Kinds>): Law {
  const place = typeof definition?.id === 'string' ? `defineLaw ${definition.id}` : 'defineLaw';
  const given = at(place, () => conforming(userLawSchema, definition));
  const { id, statement = id, source = 'A user’s law', status = 'open', runs, instances, requires } = given;
  const { inputs = {} } = definition;
  const maxCost = given.maxCost?.min(instances?.maxCost ?? given.maxCost) ?? instances?.maxCost;
  const ownInputs = Object.keys(inputs).length > 0 ? recordOf(inputs) : undefined;
  const mistake = asyncPredicateIn(definition);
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
      if (mistake) throw new MiswrittenLaw(mistake);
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

export const isLaw = (value: unknown): value is Law =>
  isRecord(value) && typeof value.unsuitedTo === 'function' && typeof value.id === 'string';

/** A copy of a law may have other labels. With any other change, a proof would not be of what its check runs. */
export function intactLaw(given: unknown): Law {
  if (!isLaw(given)) throw new InputError(`it must be a law from defineLaw, not ${describeValue(given)}`);
  const original = lawWithCheck(given.check);
  if (original === given) return given;
  return at(`the law ${given.id}`, () => {
    const changed = [...keysOf(original ?? { check: null }), ...keysOf(given)].filter(
      (key) => !original || Reflect.get(given, key) !== Reflect.get(original, key),
    );
    const foreign = changed.find((key) => !(key in LABELS));
    if (foreign !== undefined)
      throw new InputError(
        `it is a copy of a law with another ${quoted(foreign)}; a copy may change only ${joinedWith('and', Object.keys(LABELS))}, so make a new law with defineLaw`,
      );
    conforming(z.object(LABELS).required(), given);
    return given;
  });
}
