import type { Family } from '../core/instance/family.ts';
import { inBatches } from '../core/support/lists.ts';
import { grouped } from '../core/support/text.ts';
import { type Law, statementFor } from '../law/law.ts';
import type { MethodUnderTest } from '../law/method/method.ts';
import { runBatches, type BatchRun } from './batches.ts';
import { type Campaign, startOnInstances } from './campaign.ts';
import type { Progress } from './checkpoint.ts';
import { coversInputs } from './tasks/try-all.ts';

export interface ExhaustPlan extends BatchRun {
  /** Built only for this shard's batches. */
  readonly families: Iterable<() => Family>;
  readonly total: bigint;
  readonly maxCost: number;
  readonly seed: number;
}

/** Part of the meaning of a shard and of a checkpoint. */
const FAMILIES_A_BATCH = 8;

/** Tries the laws on every instance, smallest first. */
export function exhaust(campaign: Campaign, plan: ExhaustPlan): Promise<Progress> {
  const { seed, maxCost, shard: { count = 1 } = {} } = plan;
  const fresh = campaign.laws.map((law) => {
    const varied = variedFor(law, maxCost);
    return {
      ...startOnInstances(law, campaign),
      ...wordingOf(law, campaign.options.subject),
      varied,
      note: varied.length === 0 ? undefined : `tried ${varied.join(', and ')} for each instance`,
    };
  });
  return runBatches(
    campaign,
    {
      command: 'exhaust',
      fresh,
      batches: inBatches(plan.families, FAMILIES_A_BATCH),
      run: (members, task, isOverdue) =>
        campaign.executor.run(
          'tryAll',
          {
            ...task,
            families: members.map((build) => build()),
            seed,
            maxCost,
          },
          isOverdue,
        ),
      describe: ({ instances }) =>
        `${grouped(instances)} of ${count > 1 ? 'about ' : ''}${grouped(plan.total / BigInt(count))} instances`,
    },
    plan,
  );
}

/** What a sentence about this law must say beside the method's own terms. */
export function wordingOf(law: Law, subject: MethodUnderTest) {
  return { statement: statementFor(law, subject), isOwn: law.scope === 'user', terms: termsOf(law, subject) };
}

function termsOf({ statementWith, domain, maxCost }: Law, { factor, stated }: MethodUnderTest): string[] {
  return [
    ...(statementWith && !stated.factor ? [`the factor ${factor}`] : []),
    ...(domain.length > 0 ? [`the law’s domain ${domain.join(', ')}`] : []),
    ...(maxCost ? [`the law’s limit of ${maxCost} on a cost`] : []),
  ];
}

function variedFor(law: Law, maxCost: number): string[] {
  const inputs = coversInputs(law)
    ? `all other inputs, with whole amounts from 0 to ${maxCost}`
    : 'one random choice of the other inputs';
  return [
    ...(law.sensitiveTo.includes('pair-order') ? ['every order of the pairs'] : []),
    ...(law.sensitiveTo.includes('tie-ranking') ? ['every ranking of ties'] : []),
    ...(law.sensitiveTo.includes('edge-order') ? ['one edge order'] : []),
    ...(law.hasInputs ? [inputs] : []),
  ];
}
