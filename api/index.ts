import * as z from 'zod';
import { approximate, distinctCopy } from '../src/core/exact/rational.ts';
import { minimumCut as leastCut } from '../src/core/graph/minimum-cut.ts';
import type { Coalition, Instance } from '../src/core/instance/instance.ts';
import { LpReader, type LpResult, type LpSpec } from '../src/core/lp/lp-spec.ts';
import { solveLp as solveOrdinarily } from '../src/core/lp/solve-lp.ts';
import { leastOptimalPoint } from '../src/core/reference/textbook-programme.ts';
import { bestBalance as bestBalanceOf } from '../src/core/sharing/best-balance.ts';
import { moulin as mechanism, type Scheme } from '../src/core/sharing/moulin.ts';
import { symmetrise as averaged } from '../src/core/sharing/symmetrise.ts';
import * as combinatorics from '../src/core/support/combinatorics.ts';
import { Deadline } from '../src/core/support/deadline.ts';
import { at } from '../src/core/support/errors.ts';
import { inTurn } from '../src/core/support/in-turn.ts';
import { LawClock } from '../src/core/support/law-clock.ts';
import { running } from '../src/core/support/running-trial.ts';
import type { InstanceInput } from '../src/formats/json-instance.ts';
import { conforming } from '../src/formats/json.ts';
import {
  aCoalition,
  aFunction,
  anInstance,
  aRational,
  listOf,
  mustBe,
  optionsWith,
  strict,
} from '../src/formats/strict.ts';
import { Analysis, DEFAULT_OPTIONS } from '../src/law/analysis/analysis.ts';
import {
  growMoats as growMoatsOn,
  type GrownMoats,
  type GrowthOptions,
} from '../src/law/analysis/grow-moats.ts';
import { checkedValues, copyOfMoats, publicAnalysis } from '../src/law/analysis/public-analysis.ts';
import { LIBRARY } from '../src/prove/small-graphs/traced-algorithms.ts';
import { tracedSolveLp } from '../src/prove/small-graphs/traced-lp.ts';
import { TracedRun } from '../src/prove/small-graphs/traced-run.ts';

export { defineLaw, type UserLaw } from '../properties/user-law.ts';
export type { Dual, Judgement, Primal } from '../src/core/certificates/solutions.ts';
export { Rational, type RationalLike } from '../src/core/exact/rational.ts';
export type { Coalition, Instance, InstanceJson } from '../src/core/instance/instance.ts';
export type { Constraint, LpResult, LpSpec } from '../src/core/lp/lp-spec.ts';
export type { Moats } from '../src/core/moats/moats.ts';
export type { GraphWithPairs } from '../src/formats/attributed/graph-with-pairs.ts';
export type { InstanceInput } from '../src/formats/json-instance.ts';
export type { GrownMoats, GrowthOptions } from '../src/law/analysis/grow-moats.ts';
export type { InstanceAnalysis } from '../src/law/analysis/public-analysis.ts';
export { defineQuantity, type UserQuantity } from '../src/law/analysis/user-quantity.ts';
export type { Law } from '../src/law/law.ts';
export type { ExactInstance, MethodExport, MethodFunction, MethodResult } from '../src/law/method/export.ts';
export type { Claim } from '../src/law/outcome.ts';
export * from './checkers.ts';
export * from './claims.ts';
export * from './instances.ts';

/** The library's functions also take an instance in its JSON form. */
function onAnyForm<T>(name: string, run: (instance: Instance) => T) {
  return strict(name, { instance: anInstance }, run) as (instance: Instance | InstanceInput) => T;
}

export const kls = onAnyForm('kls', (instance) => copyOfMoats(LIBRARY.kls(instance)));
export const akr = onAnyForm('akr', (instance) => copyOfMoats(LIBRARY.akr(instance)));
export const jainVazirani = onAnyForm('jainVazirani', (instance) =>
  LIBRARY.jainVazirani(instance).map(distinctCopy),
);
export const bestBalance = onAnyForm('bestBalance', bestBalanceOf);

const growthOptions = optionsWith({
  deathTimes: mustBe('a list or a function', (value) => Array.isArray(value) || typeof value === 'function'),
  epsilon: aRational,
  split: aFunction,
});

/** Grows moats by a rule of your own, exactly. With no options it is AKR. */
export const growMoats = strict(
  'growMoats',
  // A misspelt rule is `undefined`, and must not pass for AKR.
  { instance: anInstance, options: growthOptions.unwrap().exactOptional() },
  growMoatsOn,
) as (instance: Instance | InstanceInput, options?: GrowthOptions) => GrownMoats;

/** The lazy, cached analysis that a law receives, with KLS as the method and no limit on size or time. */
export const analyse = onAnyForm('analyse', (instance) =>
  publicAnalysis(
    new Analysis(instance, {
      ...DEFAULT_OPTIONS,
      algorithms: LIBRARY,
      anySize: true,
      secondsPerValue: Infinity,
    }),
    () => instance,
  ),
);

/** Solves a linear programme exactly. Whatever the status, a checker has accepted its proof. */
export const solveLp = strict(
  'solveLp',
  { programme: z.unknown() },
  async (spec: LpSpec): Promise<LpResult> => {
    const run = TracedRun.current;
    const programme = new LpReader(spec);
    const result = await inTurn(() =>
      LawClock.excuse('computing', () =>
        run ? tracedSolveLp(run, programme) : solveOrdinarily(programme, Deadline.never, leastOptimalPoint),
      ),
    );
    if (result.status !== 'optimal') return result;
    checkedValues.add(result.value);
    running.onLpSolution?.(Object.values(result.solution).map(approximate));
    return result;
  },
);

export const minimumCut = strict(
  'minimumCut',
  { arcs: listOf(z.unknown()), source: z.unknown(), sink: z.unknown() },
  leastCut,
);

const items = listOf(mustBe('an item', (item) => item !== undefined));
export const subsets = strict('subsets', { items }, combinatorics.subsets);
export const permutations = strict('permutations', { items }, combinatorics.permutations);

const amounts = listOf(aRational);

/** A user's function from a coalition to its shares. */
const aScheme = aFunction.transform((method): Scheme => async (coalition) => {
  const shares = await (method as Scheme)([...coalition]);
  const oneEach = amounts.refine(({ length }) => length === coalition.length, 'each player needs one');
  return at(`the shares of [${coalition.join(', ')}]`, () => conforming(oneEach, shares));
});

const classes = listOf(aCoalition).refine(
  (all) => new Set(all.flat()).size === all.flat().length,
  'a player is in two of them',
);

export const moulin = strict('moulin', { method: aScheme, bids: amounts }, mechanism);
export const symmetrise = strict(
  'symmetrise',
  { method: aScheme, classes },
  (method: Scheme, given: readonly Coalition[]) =>
    strict('a symmetrised method', { coalition: aCoalition }, averaged(method, given)),
);
