import type { Instance } from '../../src/core/instance/instance.ts';
import { Stop } from '../../src/core/support/stop.ts';
import type { AnalysisOptions } from '../../src/law/analysis/analysis.ts';
import type { Law } from '../../src/law/law.ts';
import { type Finding, minimise } from '../../src/law/local-search/minimise.ts';
import { describeSize } from '../../src/view/text/instance.ts';
import { type Refutation, refutationOf } from './claim.ts';

/** How far a search or a proof has got. The page stops one by ending its worker, and keeps what it last heard. */
export interface Attempt {
  readonly text: string;
  readonly refutation?: Refutation;
  /** The checker's own sentences, and the certificate that it accepted. */
  readonly proof?: { readonly theorems: readonly string[]; readonly certificate: string };
}

export type Tell = (attempt: Attempt) => void;

const MILLISECONDS_BETWEEN_NEWS = 100;

/** Tells of progress a few times a second. */
export function progressTo(tell: Tell): (text: () => string) => void {
  let toldAt = -Infinity;
  return (text) => {
    if (performance.now() - toldAt < MILLISECONDS_BETWEEN_NEWS) return;
    toldAt = performance.now();
    tell({ text: text() });
  };
}

/** Each smaller counterexample is told, so that a stop loses nothing. */
export async function shrunk(
  law: Law,
  found: Finding,
  options: AnalysisOptions,
  tell: Tell,
  isInScope?: (instance: Instance) => boolean,
): Promise<Attempt> {
  let told = Promise.resolve();
  const onSmaller = (finding: Finding) => {
    told = told.then(async () => {
      const refutation = await refutationOf(law, finding, options, { shrinking: 'cut short' });
      tell({
        text: `Shrinking a counterexample: ${describeSize(finding.instance.size)} so far.`,
        refutation,
      });
    });
  };
  onSmaller(found);
  let shrinking: 'cut short' | undefined;
  const onCutShort = () => {
    shrinking = 'cut short';
  };
  const smallest = await minimise(law, found, options, {
    stop: new Stop(),
    onSmaller,
    onCutShort,
    isInScope,
  });
  await told;
  return {
    text: `The claim is false. This counterexample has ${describeSize(smallest.instance.size)}.`,
    refutation: await refutationOf(law, smallest, options, { shrinking }),
  };
}
