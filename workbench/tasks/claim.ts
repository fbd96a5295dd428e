import { match } from 'ts-pattern';
import { claimLaw } from '../../properties/claim-law.ts';
import { Analysis, type AnalysisOptions } from '../../src/law/analysis/analysis.ts';
import { type ClaimSide, type Comparison, parseClaim } from '../../src/law/analysis/claim.ts';
import { expressionFrom } from '../../src/law/analysis/expression.ts';
import type { Counterexample, Provenance } from '../../src/law/counterexample/counterexample.ts';
import { toCounterexample } from '../../src/law/counterexample/to-counterexample.ts';
import type { Law } from '../../src/law/law.ts';
import type { Finding } from '../../src/law/local-search/minimise.ts';
import { tryCase } from '../../src/law/trial.ts';
import { replayCommand } from '../../src/view/text/commands.ts';
import { instanceLines } from '../../src/view/text/instance.ts';
import { instanceOf } from '../board.ts';
import { optionsFor } from '../method.ts';
import type { Board, MethodText } from '../state.ts';

export interface Question extends MethodText {
  readonly claim: string;
}

export interface Refutation {
  readonly counterexample: Counterexample;
  readonly lines: readonly string[];
  readonly file: string;
  readonly replay: string;
}

export async function refutationOf(
  law: Law,
  finding: Finding,
  { subject }: AnalysisOptions,
  foundBy: Partial<Provenance> = {},
): Promise<Refutation> {
  const counterexample = await toCounterexample(law, finding, subject, { command: 'explore', ...foundBy });
  const file = 'counterexample.json';
  const replay = replayCommand(counterexample, file, { program: 'moatcheck' });
  return { counterexample, lines: instanceLines(finding.instance), file, replay };
}

interface Compared {
  readonly isHypothesis: boolean;
  readonly relation: Comparison['relation'];
  /** A side that has no value here, as for a division by 0, has only its text. */
  readonly sides: readonly { readonly text: string; readonly value?: string }[];
  readonly holds?: boolean;
}

export type Judged = { readonly comparisons: readonly Compared[] } & (
  | { readonly verdict: 'holds' }
  | { readonly verdict: 'fails'; readonly refutation: Refutation }
  | { readonly verdict: 'none'; readonly reason: string }
);

export const RELATIONS = { '<=': 'le', '>=': 'ge', '==': 'eq' } as const;

/** Both sides of each comparison, and the verdict of the law that `--claim` would run. */
export async function judge({ board, ...question }: Question & { readonly board: Board }): Promise<Judged> {
  const { hypotheses, comparisons: conclusions } = parseClaim(question.claim);
  const law = claimLaw(question.claim);
  const instance = instanceOf(board);
  const options = optionsFor(question, board.pairs.length);
  const analysis = new Analysis(instance, options);
  const trial = await tryCase(law, { instance }, options, analysis);

  // The trial says why a side has no value.
  const valueOf = ({ syntax }: ClaimSide) => expressionFrom(syntax)(analysis).catch(() => undefined);
  const comparisons: Compared[] = [];
  for (const comparison of [...hypotheses, ...conclusions]) {
    const { left, relation, right } = comparison;
    const values = [await valueOf(left), await valueOf(right)];
    comparisons.push({
      isHypothesis: hypotheses.includes(comparison),
      relation,
      sides: [left, right].map(({ text }, side) => ({ text, value: values[side]?.toString() })),
      holds: values[0] && values[1] && values[0][RELATIONS[relation]](values[1]),
    });
  }
  return match<typeof trial, Promise<Judged>>(trial)
    .with({ result: 'held' }, async () => ({ comparisons, verdict: 'holds' }))
    .with({ result: 'violated' }, async ({ violation }) => ({
      comparisons,
      verdict: 'fails',
      refutation: await refutationOf(law, { instance, violation }, options),
    }))
    .otherwise(async ({ reason }) => ({ comparisons, verdict: 'none', reason }));
}
