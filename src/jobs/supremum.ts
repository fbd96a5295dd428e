import { outsideOf, turnedToRoot } from '../core/instance/domains.ts';
import type { Instance } from '../core/instance/instance.ts';
import { Inconclusive, InputError } from '../core/support/errors.ts';
import { ordersOf } from '../core/support/lists.ts';
import { counted } from '../core/support/text.ts';
import type { Expression } from '../law/analysis/expression.ts';
import { newProgress } from '../law/results/law-progress.ts';
import { isHigher, ordersOfPairs, type Peak, usesOwnCode } from '../prove/small-graphs/cell-search.ts';
import { describePairs, goalsOn, NO_INPUTS, type Orders } from '../prove/small-graphs/goal-on-graph.ts';
import { parsePeak, type StoredSupremum } from '../prove/small-graphs/stored-peak.ts';
import { type BatchRun, runBatches } from './batches.ts';
import type { Campaign } from './campaign.ts';
import { cellsIn, requireProvable } from './prove.ts';
import type { BatchResult } from './tasks/task.ts';

export interface SupremumPlan extends BatchRun {
  /** The expression as it was written. A checkpoint keeps the count of cells under this name. */
  readonly text: string;
  readonly expression: Expression;
  readonly shapes: Iterable<Instance>;
}

export interface Supremum extends Peak {
  /** Why the value is only a lower bound, if it is. */
  readonly doubt?: string;
  readonly graphs: number;
  readonly cells: number;
  /** The ways of writing the pairs that it covers. */
  readonly varied: readonly string[];
  /** Whether an `assume` left some costs out. */
  readonly assumed: boolean;
  readonly ownCode: boolean;
  readonly usedMethod: boolean;
}

/** One goal. The last of a graph counts that graph. */
interface Batch {
  readonly shape: Instance;
  readonly slice: number;
  readonly isLast: boolean;
}

/** The supremum of an expression over all real costs on each graph. */
export async function supremum(campaign: Campaign, plan: SupremumPlan): Promise<Supremum> {
  const { options, executor } = campaign;
  const { text, expression } = plan;
  requireProvable(options);
  const orders = ordersOfPairs(expression, options);
  let known: StoredSupremum = { assumed: false, usedMethod: false };
  // What a batch has found stands, even if it was cut short.
  const absorb = ({ peak, assumed, usedMethod }: StoredSupremum) => {
    if (peak && isHigher(parsePeak(peak), known.peak && parsePeak(known.peak))) known.peak = peak;
    known.assumed ||= assumed;
    known.usedMethod ||= usedMethod;
  };
  let cellsCutShort = 0;
  const isUnbounded = () => known.peak?.value === 'infinity';
  const { parts, instances: graphs } = await runBatches<Batch, BatchResult>(
    campaign,
    {
      command: 'maximize',
      fresh: [{ ...newProgress({ id: text, status: 'open' }, 0), proving: true }],
      batches: batchesOn(plan.shapes, orders, campaign),
      async run({ shape, slice, isLast }, { until }, isOverdue) {
        const task = { expression: text, shape: shape.toJSON(), slice, peak: known.peak, until };
        const result = await executor.run('maximizeGoal', task, isOverdue);
        absorb(result);
        if (result.cutShort) cellsCutShort += result.tallies[0][1].runs;
        return { ...result, instances: Number(isLast || result.peak?.value === 'infinity') };
      },
      onStart(progress) {
        progress.supremum ??= known;
        known = progress.supremum;
      },
      describe: (progress) =>
        `${counted(progress.instances, 'graph')}, ${counted(cellsIn(progress.parts), 'cell')}, best ${known.peak?.value ?? 'none'}`,
      isHopeless: ({ tally }) => isUnbounded() && tally.runs > 0,
    },
    plan,
  );
  const [{ tally, unfinished }] = parts;
  if (tally.error && !tally.error.spins) throw new InputError(tally.error.reason);
  const doubt = isUnbounded() ? undefined : (tally.error?.reason ?? unfinished);
  const { peak, assumed, usedMethod } = known;
  if (!peak) throw new Inconclusive(`no instance gave the expression a value${doubt ? `: ${doubt}` : ''}`);
  return {
    ...parsePeak(peak),
    doubt,
    graphs,
    cells: tally.runs + cellsCutShort,
    varied: describePairs(orders, options.subject),
    assumed,
    usedMethod,
    ownCode: usesOwnCode(expression, options),
  };
}

function* batchesOn(shapes: Iterable<Instance>, orders: Orders, { options }: Campaign): Generator<Batch> {
  const { subject } = options;
  for (const listed of shapes) {
    const turned = subject.domain.includes('rooted') ? turnedToRoot(listed) : listed;
    if (outsideOf(turned, subject.domain)) continue;
    const slices = goalsOn(turned, 'one', subject, () => [NO_INPUTS]).length;
    const arrangements = orders === 'one' ? [turned.players] : [...ordersOf(turned.players)];
    for (const order of arrangements) {
      const shape = turned.withPlayers(order);
      for (let slice = 0; slice < slices; slice++)
        yield { shape, slice, isLast: order === arrangements.at(-1) && slice === slices - 1 };
    }
  }
}
