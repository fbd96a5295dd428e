import * as z from 'zod';
import type { Family } from '../../core/instance/family.ts';
import { inBatches } from '../../core/support/lists.ts';
import { counted, grouped } from '../../core/support/text.ts';
import type { Law } from '../../law/law.ts';
import type { Extent } from '../../law/results/description.ts';
import { type LawProgress, lawProgressSchema } from '../../law/results/law-progress.ts';
import { absorb } from '../../law/results/tally.ts';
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
  readonly families: Iterable<() => Family>;
  /** The number of instances that this shard can expect. */
  readonly total: bigint;
  readonly seed: number;
}

const count = z.int().nonnegative();
const stateSchema = z.object({ laws: z.array(lawProgressSchema), nextBatch: count, instances: count });
type State = z.infer<typeof stateSchema>;

/** Part of the meaning of a shard and of a checkpoint. */
const FAMILIES_A_BATCH = 8;

const isCutShort = (result: Tried | Fault) =>
  result instanceof Fault ? result.kind === 'cut short' : result.instances === undefined;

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
      instances: 0,
    }),
    stored: { schema: stateSchema, doneIn: ({ instances }) => counted(instances, 'instance') },
    isOrdered: true,
    *units(state, run) {
      const open = () => state.laws.filter(isOpen);
      const salvage = (results: Map<string, Tried | Fault>) => {
        for (const part of open()) {
          const result = results.get(part.id);
          if (result && !(result instanceof Fault)) keepFailures(part, result.tally);
        }
      };
      for (const [number, batch] of ownBatches(
        inBatches(families, FAMILIES_A_BATCH),
        run.shard,
        state.nextBatch,
      )) {
        const ids = open().map(({ id }) => id);
        if (ids.length === 0) return;
        const input = { number, families: batch.map((build) => build()), seed, maxCost };
        yield unit({
          work: () => forEachLaw(ids, (laws) => run.perform(tryAll, { ...input, laws })),
          async merge(results) {
            if ([...results.values()].some(isCutShort) && open().length > 0) {
              salvage(results);
              return 'stop';
            }
            let instances = 0;
            for (const { id, tally } of open()) {
              const result = results.get(id);
              if (result instanceof Fault) absorb(tally, tallyAfter(result, tally.runs));
              else if (result) {
                absorb(tally, result.tally);
                instances = result.instances ?? 0;
              }
            }
            state.instances += instances;
            state.nextBatch = number + 1;
            return settleFailures(campaign, run, state.laws, settling);
          },
          salvage,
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
