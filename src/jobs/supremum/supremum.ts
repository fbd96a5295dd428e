import * as z from 'zod';
import { outsideOf, turnedToRoot } from '../../core/instance/domains.ts';
import type { Instance } from '../../core/instance/instance.ts';
import { Inconclusive } from '../../core/support/errors.ts';
import { ordersOf } from '../../core/support/lists.ts';
import { counted } from '../../core/support/text.ts';
import type { AnalysisOptions } from '../../law/analysis/analysis.ts';
import type { Expression } from '../../law/analysis/expression.ts';
import { isHigher, ordersOfPairs, type Peak, usesOwnCode } from '../../prove/small-graphs/cell-search.ts';
import { describePairs, goalsOn, NO_INPUTS, type Orders } from '../../prove/small-graphs/goal-on-graph.ts';
import { parsePeak, type StoredSupremum, supremumSchema } from '../../prove/small-graphs/stored-peak.ts';
import { piecesSchema } from '../../prove/small-graphs/stored-pieces.ts';
import { Fault } from '../../run/fault.ts';
import { type Job, ownBatches, unit } from '../../run/job.ts';
import { requireProvable } from '../prove/prove.ts';
import { maximizeGoal } from './tasks.ts';

export interface SupremumPlan {
  /** The expression as it was written. */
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

const count = z.int().nonnegative();
const stateSchema = supremumSchema.extend({
  nextBatch: count,
  /** What is left of that batch, if it has been begun. */
  pieces: piecesSchema.optional(),
  graphs: count,
  cells: count,
});
type State = z.infer<typeof stateSchema>;

const isUnbounded = ({ peak }: StoredSupremum) => peak?.value === 'infinity';

/** What a batch has found stands, even if it was cut short. */
function absorbPeak(state: State, found: StoredSupremum | Fault): void {
  if (found instanceof Fault) return;
  if (found.peak && isHigher(parsePeak(found.peak), state.peak && parsePeak(state.peak)))
    state.peak = found.peak;
  state.assumed ||= found.assumed;
  state.usedMethod ||= found.usedMethod;
}

/** The supremum of an expression over all real costs on each graph. */
export function supremum(
  options: AnalysisOptions,
  { text, expression, shapes }: SupremumPlan,
): Job<State, Supremum> {
  requireProvable(options);
  const orders = ordersOfPairs(expression, options);
  let lost: string | undefined;
  return {
    start: () => ({ assumed: false, usedMethod: false, nextBatch: 0, graphs: 0, cells: 0 }),
    stored: { schema: stateSchema, doneIn: ({ graphs }) => counted(graphs, 'graph') },
    isOrdered: true,
    *units(state, run) {
      const { nextBatch, pieces } = state;
      for (const [number, batch] of ownBatches(batchesOn(shapes, orders, options), run.shard, nextBatch)) {
        if (isUnbounded(state)) return;
        const { shape, slice, isLast } = batch;
        const input = { expression: text, shape: shape.toJSON(), slice, peak: state.peak };
        yield unit({
          work: () =>
            run.perform(maximizeGoal, { ...input, pieces: number === nextBatch ? pieces : undefined }),
          merge(result) {
            if (isUnbounded(state)) return undefined;
            if (result instanceof Fault) {
              if (result.kind === 'mistake') throw result.toError();
              if (result.kind === 'lost') lost = result.reason;
              return 'stop';
            }
            absorbPeak(state, result);
            state.cells += result.cells;
            state.pieces = result.left;
            state.nextBatch = result.left ? number : number + 1;
            if (result.left) return 'stop';
            if (isLast || isUnbounded(state)) state.graphs++;
            return undefined;
          },
          salvage: (result) => absorbPeak(state, result),
        });
      }
    },
    progress: ({ graphs, cells, peak }) => ({
      text: `${counted(graphs, 'graph')}, ${counted(cells, 'cell')}, best ${peak?.value ?? 'none'}`,
    }),
    finish(state, _, cutShort) {
      const { peak, graphs, cells, assumed, usedMethod } = state;
      const doubt = isUnbounded(state) ? undefined : (lost ?? cutShort);
      if (!peak)
        throw new Inconclusive(`no instance gave the expression a value${doubt ? `: ${doubt}` : ''}`);
      const varied = describePairs(orders, options.subject);
      const ownCode = usesOwnCode(expression, options);
      return { ...parsePeak(peak), doubt, graphs, cells, varied, assumed, usedMethod, ownCode };
    },
  };
}

/** One goal each. The last of a graph counts that graph. */
function* batchesOn(shapes: Iterable<Instance>, orders: Orders, { subject }: AnalysisOptions) {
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
