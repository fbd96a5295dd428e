import type { Instance } from '../core/instance/instance.ts';
import { InputError } from '../core/support/errors.ts';
import { counted, duration } from '../core/support/text.ts';
import type { AnalysisOptions } from '../law/analysis/analysis.ts';
import { type Law, spaceFor } from '../law/law.ts';
import type { LawProgress } from '../law/results/law-progress.ts';
import { describePairs } from '../prove/small-graphs/goal-on-graph.ts';
import { goalsFor, ordersFor, reasonUnprovable } from '../prove/small-graphs/law-on-cell.ts';
import { runBatches, type BatchRun, type Ending } from './batches.ts';
import { type Campaign, startOnInstances } from './campaign.ts';
import type { CertificateDraft } from './certificate-draft.ts';
import type { Progress } from './checkpoint.ts';
import { wordingOf } from './exhaust.ts';
import { type Covering, isHopeless } from './tasks/prove.ts';

export interface ProvePlan extends BatchRun {
  readonly shapes: () => Iterable<Instance>;
  readonly certificate?: CertificateDraft;
  /** Writes the certificate. If it says that it could not, the checkpoint stays. */
  readonly publish?: (parts: readonly LawProgress[]) => Ending;
}

/** One goal of one law. The last of a graph counts that graph. */
interface Batch {
  readonly graph: number;
  readonly shape: Instance;
  readonly work: { readonly law: string; readonly goal: number };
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
  return {
    ...part,
    skipped: part.skipped ?? reasonUnprovable(law, options),
    proving: true,
    ...wordingOf(law, options.subject),
    varied,
  };
}

/** Proves or refutes the laws for all real costs on each graph, smallest first. The progress counts graphs. */
export function prove(campaign: Campaign, plan: ProvePlan): Promise<Progress> {
  const { laws, options, executor } = campaign;
  const { shapes, certificate, publish } = plan;
  requireProvable(options);
  const fresh = laws.map((law) => startProof(law, campaign));
  const provable = laws.filter((_, place) => !fresh[place].skipped);
  function* batches(): Generator<Batch> {
    let graph = 0;
    for (const shape of shapes()) {
      const goals = provable.flatMap((law) =>
        goalsFor(law, shape, options).map((_, goal) => ({ law: law.id, goal })),
      );
      for (const [place, work] of goals.entries())
        yield { graph, shape, work, isLast: place === goals.length - 1 };
      graph++;
    }
  }
  const forecast = new Forecast(shapes);
  return runBatches<Batch, Covering & { batch: Batch }>(
    campaign,
    {
      command: 'prove',
      fresh,
      batches: batches(),
      async run(batch, { number, laws: open, until }, isOverdue) {
        const { shape, work } = batch;
        const instances = Number(batch.isLast);
        if (!open.includes(work.law)) return { batch, instances, tallies: [], cutShort: false, cells: [] };
        const task = { ...work, shape: shape.toJSON(), certify: certificate !== undefined, number, until };
        return { batch, ...(await executor.run('proveGoal', task, isOverdue)), instances };
      },
      onStart({ certificateBytes, parts }) {
        certificate?.resume(certificateBytes ?? 0);
        // An older checkpoint lacks the statements.
        for (const part of parts) {
          const law = laws.find(({ id }) => id === part.id);
          if (law) Object.assign(part, wordingOf(law, options.subject));
        }
      },
      onBatch({ batch: { graph, work }, cells }, progress) {
        forecast.reach(graph);
        if (certificate && cells.length > 0)
          progress.certificateBytes = certificate.add({ ...work, graph }, cells);
      },
      finish: publish && (async ({ parts }) => publish(parts)),
      describe: ({ parts }) => forecast.describe(cellsIn(parts)),
      isHopeless: ({ tally }) => isHopeless(tally),
    },
    plan,
  );
}

export const cellsIn = (parts: readonly LawProgress[]) =>
  parts.reduce((total, { tally }) => total + tally.runs, 0);

const MOST_GRAPHS_COUNTED = 200_000;
/** About so many times as many cells come with each further edge. */
const GROWTH_AN_EDGE = 6;

/** Estimates the time left from the time that the graphs so far took. */
class Forecast {
  private readonly workBefore = [0];
  private readonly startedAt = Date.now();
  private first: number | undefined;
  private graph = 0;
  private allWork = 0;

  constructor(shapes: ProvePlan['shapes']) {
    for (const { graph, pairs } of shapes()) {
      this.allWork += GROWTH_AN_EDGE ** graph.edgeCount * 3 ** pairs.length;
      this.workBefore.push(this.allWork);
      if (this.workBefore.length > MOST_GRAPHS_COUNTED) break;
    }
  }

  reach(graph: number): void {
    this.first ??= graph;
    this.graph = graph;
  }

  describe(cells: number): string {
    const { workBefore, graph, first = 0 } = this;
    const total =
      workBefore.length > MOST_GRAPHS_COUNTED ? 'very many graphs' : counted(workBefore.length - 1, 'graph');
    const seconds =
      ((Date.now() - this.startedAt) / 1000 / (workBefore[graph] - workBefore[first])) *
      (this.allWork - workBefore[graph]);
    return `${graph} of ${total}, ${counted(cells, 'cell')}${Number.isFinite(seconds) ? `, roughly ${duration(seconds)} to go` : ''}`;
  }
}
