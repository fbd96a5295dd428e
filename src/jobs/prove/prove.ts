import * as z from 'zod';
import type { Instance } from '../../core/instance/instance.ts';
import { InputError } from '../../core/support/errors.ts';
import { once } from '../../core/support/lists.ts';
import { counted } from '../../core/support/text.ts';
import { problemIn } from '../../io/files.ts';
import type { AnalysisOptions } from '../../law/analysis/analysis.ts';
import { claimOf } from '../../law/analysis/claim.ts';
import { describeMethod } from '../../law/counterexample/to-counterexample.ts';
import { type Law, spaceFor } from '../../law/law.ts';
import { requireFewPairs } from '../../law/method/method.ts';
import { cellsIn, type LawProgress, lawProgressSchema } from '../../law/results/law-progress.ts';
import { pairsIn, type Scope } from '../../law/results/scope.ts';
import { absorb } from '../../law/results/tally.ts';
import { resultOf } from '../../law/results/verdict.ts';
import { describePairs } from '../../prove/small-graphs/goal-on-graph.ts';
import { goalsFor, ordersFor, reasonUnprovable } from '../../prove/small-graphs/law-on-cell.ts';
import type { Digests } from '../../prove/small-graphs/proof-certificate.ts';
import { piecesSchema } from '../../prove/small-graphs/stored-pieces.ts';
import { resumeDraft } from '../../run/draft-file.ts';
import { Fault } from '../../run/fault.ts';
import { type Job, ownBatches, type Run, type Unit, unit } from '../../run/job.ts';
import { lawIn } from '../../run/task.ts';
import { tallyAfter } from '../blame.ts';
import { type Campaign, startOnInstances, wordingOf } from '../campaign.ts';
import { finishLaws, isOpen, keepFailures } from '../enumeration.ts';
import { settleFailures, type Settling } from '../findings/findings.ts';
import { addCovering, publish } from './certificate-draft.ts';
import { type Covering, isHopeless, proveGoal } from './tasks.ts';

export interface ProvePlan {
  readonly scope: Scope;
  readonly shapes: () => Iterable<Instance>;
  /** Where the one graph of the scope came from. */
  readonly graphFile?: string;
  readonly certificate?: { readonly path: string; readonly digests: Digests };
}

export interface Proved {
  readonly parts: LawProgress[];
  /** Its path, if it was written. */
  readonly certificate?: string;
  /** Why it was not, if it should have been. */
  readonly problem?: string;
}

const count = z.int().nonnegative();
const stateSchema = z.object({
  laws: z.array(lawProgressSchema),
  nextBatch: count,
  /** What is left of that batch, if it has been begun. */
  pieces: piecesSchema.optional(),
  graphs: count,
  draftBytes: count,
});
type State = z.infer<typeof stateSchema>;

/** One goal of one law. The last of a graph counts that graph. */
interface Batch {
  readonly part: LawProgress;
  readonly graph: number;
  readonly shape: Instance;
  readonly goal: number;
  readonly isLast: boolean;
}

export function requireProvable({ subject: { method, domain } }: AnalysisOptions): void {
  if (method.origin !== 'built-in' && !method.declares.exact)
    throw new InputError(
      `${method.name}: only a built-in method, or a module that declares \`exact: true\`, can run on symbolic costs`,
    );
  if (domain.includes('integer-costs'))
    throw new InputError(
      'the domain "integer-costs" has no place in a proof for all real costs; exhaust covers a range of integers',
    );
}

export function startProof(law: Law, campaign: Campaign): LawProgress {
  const { options } = campaign;
  const part = startOnInstances(law, campaign);
  const varied = [
    ...describePairs(ordersFor(law, options), spaceFor(law, options.subject)),
    ...(law.hasInputs ? ['all values of the other inputs'] : []),
  ];
  const skipped = part.skipped ?? reasonUnprovable(law, options);
  return { ...part, skipped, proving: true, ...wordingOf(law, campaign), varied };
}

const needsWork = (part: LawProgress) => isOpen(part) && !isHopeless(part.tally);

/** Proves or refutes the laws for all real costs on each graph, smallest first. */
export function prove(campaign: Campaign, plan: ProvePlan): Job<State, Proved & { graphs: number }> {
  requireProvable(campaign.options);
  const { scope, certificate } = plan;
  requireFewPairs(campaign.options.subject, pairsIn(scope), 'the scope');
  const settling: Settling =
    'graph' in scope
      ? { foundBy: { command: 'prove', file: plan.graphFile ?? 'the given graph' } }
      : { foundBy: { command: 'prove' }, bounds: { ...scope, distinctPairs: true } };
  const workBefore = once(() => estimateWork(plan.shapes()));
  let graphInHand = 0;

  function unitOf(state: State, run: Run, number: number, batch: Batch, pieces?: State['pieces']): Unit {
    const { part, graph, shape, goal, isLast } = batch;
    const input = { law: part.id, shape: shape.toJSON(), goal, certify: !!certificate, number, pieces };
    return unit<Covering | Fault | undefined>({
      work: async () => (needsWork(part) ? run.perform(proveGoal, input) : undefined),
      async merge(result) {
        graphInHand = graph;
        const own = needsWork(part) ? result : undefined;
        if (own instanceof Fault && own.kind === 'cut short') return 'stop';
        const covering = own instanceof Fault ? { tally: tallyAfter(own, number), cells: [] } : own;
        if (covering) absorb(part.tally, covering.tally);
        if (covering && certificate)
          state.draftBytes += addCovering(run.draftFile(), { law: part.id, graph, goal }, covering.cells);
        state.pieces = covering?.left;
        state.nextBatch = state.pieces ? number : number + 1;
        if (state.pieces) return 'stop';
        if (isLast) state.graphs++;
        return settleFailures(campaign, run, [part], settling);
      },
      salvage(result) {
        if (result && !(result instanceof Fault) && needsWork(part)) keepFailures(part, result.tally);
      },
    });
  }

  return {
    start: () => ({
      laws: campaign.laws.map((law) => startProof(law, campaign)),
      nextBatch: 0,
      graphs: 0,
      draftBytes: 0,
    }),
    stored: { schema: stateSchema, doneIn: ({ graphs }) => counted(graphs, 'graph') },
    isOrdered: true,
    *units(state, run) {
      const { laws, nextBatch, pieces } = state;
      if (certificate) resumeDraft(run.draftFile(), state.draftBytes);
      for (const [number, batch] of ownBatches(batchesOf(laws, plan, campaign), run.shard, nextBatch)) {
        if (!laws.some(needsWork)) return;
        yield unitOf(state, run, number, batch, number === nextBatch ? pieces : undefined);
      }
    },
    progress({ laws }) {
      const work = workBefore();
      const total =
        work.length > MOST_GRAPHS_COUNTED ? 'very many graphs' : counted(work.length - 1, 'graph');
      const text = `${graphInHand} of ${total}, ${counted(cellsIn(laws), 'cell')}`;
      return { text, done: work[graphInHand] / work[work.length - 1] };
    },
    async finish({ laws, graphs }, run, cutShort) {
      const worded = laws.map((part) => Object.assign(part, wordingOf(lawIn(campaign, part.id), campaign)));
      const parts = await finishLaws(campaign, run, worded, settling, (part) =>
        needsWork(part) ? cutShort : undefined,
      );
      const proved = parts.filter((part) => isProved(part, run.shard.count > 1));
      if (!certificate || cutShort || proved.length === 0) return { parts, graphs };
      const claims = proved.flatMap(({ id, statement }) => claimOf(id, statement) ?? []);
      const header = {
        laws: proved.map(({ id }) => id),
        ...(claims.length > 0 && { claims }),
        method: describeMethod(campaign.options.subject),
        scope,
        digests: certificate.digests,
      };
      const problem = problemIn(() => publish(run.draftFile(), certificate.path, header));
      return { parts, graphs, problem, certificate: problem ? undefined : certificate.path };
    },
  };
}

function* batchesOf(
  laws: readonly LawProgress[],
  { shapes }: ProvePlan,
  campaign: Campaign,
): Generator<Batch> {
  const provable = laws.filter(({ skipped }) => !skipped);
  let graph = 0;
  for (const shape of provable.length > 0 ? shapes() : []) {
    const goals = provable.flatMap((part) =>
      goalsFor(lawIn(campaign, part.id), shape, campaign.options).map((_, goal) => ({ part, goal })),
    );
    for (const [place, goal] of goals.entries())
      yield { ...goal, graph, shape, isLast: place === goals.length - 1 };
    graph++;
  }
}

/** In a shard, a law may have had no cell to judge. */
function isProved(part: LawProgress, isShard: boolean): boolean {
  if (resultOf(part).verdict === 'proved') return true;
  const { methodFailure, unjudged } = part.tally;
  return isShard && isOpen(part) && !(part.unfinished ?? methodFailure ?? unjudged.inconclusive);
}

const MOST_GRAPHS_COUNTED = 200_000;
/** About so many times as many cells come with each further edge. */
const GROWTH_AN_EDGE = 6;

/** The work that comes before each graph, and at last that of all. */
function estimateWork(shapes: Iterable<Instance>): number[] {
  const before = [0];
  for (const { graph, pairs } of shapes) {
    before.push(before[before.length - 1] + GROWTH_AN_EDGE ** graph.edgeCount * 3 ** pairs.length);
    if (before.length > MOST_GRAPHS_COUNTED) break;
  }
  return before;
}
