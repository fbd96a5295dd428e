import * as z from 'zod';
import type { Family } from '../../core/instance/family.ts';
import { inBatches, lookUp } from '../../core/support/lists.ts';
import { counted, grouped } from '../../core/support/text.ts';
import type { Law } from '../../law/law.ts';
import type { Extent } from '../../law/results/description.ts';
import { type LawProgress, lawProgressSchema } from '../../law/results/law-progress.ts';
import { absorb, hasEnded } from '../../law/results/tally.ts';
import { Fault } from '../../run/fault.ts';
import { type Job, ownBatches, unit } from '../../run/job.ts';
import { forEachLaw, tallyAfter } from '../blame.ts';
import { type Campaign, startOnInstances, wordingOf } from '../campaign.ts';
import { finishLaws, isOpen, keepFailures } from '../enumeration.ts';
import { settleFailures } from '../findings/findings.ts';
import { coversInputs, type Tried, tryAll } from './tasks.ts';

export interface ExhaustPlan {
  readonly extent: Extent;
  /** Built only for this shard's batches. */
  readonly families: () => Iterable<() => Family>;
  /** The number of instances that this shard can expect. */
  readonly total: bigint;
  readonly seed: number;
}

const count = z.int().nonnegative();
const stateSchema = z.object({
  laws: z.array(lawProgressSchema),
  nextBatch: count,
  /** The instances of that batch that have been tried. */
  begun: count.default(0),
  instances: count,
});
type State = z.infer<typeof stateSchema>;

/** Part of the meaning of a shard and of a checkpoint. */
const FAMILIES_A_BATCH = 8;

/** Tries the laws on every instance, smallest first. */
export function exhaust(
  campaign: Campaign,
  { extent, families, total, seed }: ExhaustPlan,
): Job<State, { parts: LawProgress[]; instances: number }> {
  const { maxCost } = extent;
  const settling = { foundBy: { command: 'exhaust' }, bounds: { ...extent, distinctPairs: true } };
  return {
    start: () => ({
      laws: campaign.laws.map((law) => startOnEveryInstance(law, campaign, maxCost)),
      nextBatch: 0,
      begun: 0,
      instances: 0,
    }),
    stored: { schema: stateSchema, doneIn: ({ instances }) => counted(instances, 'instance') },
    isOrdered: true,
    *units(state, run) {
      const open = () => state.laws.filter(isOpen);
      let from = state.begun;
      for (const [number, batch] of ownBatches(
        inBatches(families(), FAMILIES_A_BATCH),
        run.shard,
        state.nextBatch,
      )) {
        const ids = open().map(({ id }) => id);
        if (ids.length === 0) return;
        const input = { number, families: batch.map((build) => build()), from, seed, maxCost };
        from = 0;
        yield unit({
          work: () => forEachLaw(ids, (laws) => run.perform(tryAll, { ...input, laws })),
          async merge(results) {
            if (!endedTogether(state, results)) {
              keepFailuresIn(state, results);
              return 'stop';
            }
            const isWhole = advance(state, results, input);
            await settleFailures(campaign, run, state.laws, settling);
            if (isWhole) return undefined;
            return open().length < ids.length ? 'list again' : 'stop';
          },
          salvage: (results) => keepFailuresIn(state, results),
        });
      }
    },
    progress: ({ instances }) => ({
      text: `${grouped(instances)} of about ${grouped(total)} instances`,
      done: instances / Number(total),
    }),
    finish: async ({ laws, instances }, run, cutShort) => ({
      parts: await finishLaws(campaign, run, laws, settling, (part) => (isOpen(part) ? cutShort : undefined)),
      instances,
    }),
  };
}

/** Each law's result on one batch. */
type Results = Map<string, Tried | Fault>;

const resultsOfOpenLaws = ({ laws }: State, results: Results) =>
  laws.filter(isOpen).map((part) => ({ part, result: lookUp(results, part.id) }));

/** Laws that were run apart, after a fault, may have been stopped at different instances. */
function endedTogether(state: State, results: Results): boolean {
  const ends = new Set<number>();
  for (const { result } of resultsOfOpenLaws(state, results)) {
    if (result instanceof Fault && result.kind === 'cut short') return false;
    if (!(result instanceof Fault || hasEnded(result.tally))) ends.add(result.next);
  }
  return ends.size <= 1;
}

/** For a batch that will be tried again. */
function keepFailuresIn(state: State, results: Results): void {
  for (const { part, result } of resultsOfOpenLaws(state, results))
    if (!(result instanceof Fault)) keepFailures(part, result.tally);
}

/** Counts a batch's results, and says whether it was tried to its end. */
function advance(
  state: State,
  results: Results,
  { number, from }: { number: number; from: number },
): boolean {
  const own = resultsOfOpenLaws(state, results);
  for (const { part, result } of own)
    absorb(part.tally, result instanceof Fault ? tallyAfter(result, part.tally.runs) : result.tally);
  const tried = own.flatMap(({ result }) => (result instanceof Fault ? [] : result));
  const { next = from, isWhole = false } = tried.find(({ tally }) => !hasEnded(tally)) ?? tried.at(0) ?? {};
  state.instances += next - from;
  state.nextBatch = isWhole ? number + 1 : number;
  state.begun = isWhole ? 0 : next;
  return isWhole;
}

function startOnEveryInstance(law: Law, campaign: Campaign, maxCost: number): LawProgress {
  const inputs = coversInputs(law)
    ? `all other inputs, with whole amounts from 0 to ${maxCost}`
    : 'one random choice of the other inputs';
  const varied = [
    ...(law.sensitiveTo.includes('pair-order') ? ['every order of the pairs'] : []),
    ...(law.sensitiveTo.includes('tie-ranking') ? ['every ranking of ties'] : []),
    ...(law.sensitiveTo.includes('edge-order') ? ['one edge order'] : []),
    ...(law.hasInputs ? [inputs] : []),
  ];
  const note = varied.length === 0 ? undefined : `tried ${varied.join(', and ')} for each instance`;
  return { ...startOnInstances(law, campaign), ...wordingOf(law, campaign), varied, note };
}
