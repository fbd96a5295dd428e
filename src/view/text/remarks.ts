import type { Instance } from '../../core/instance/instance.ts';
import type { Counterexample } from '../../law/counterexample/counterexample.ts';
import { LARGEST, SECONDS_FOR_A_REGION } from '../../prove/small-graphs/failing-region.ts';

/** What a reader should know of how a counterexample came about, and of what it lacks. */
export function remarksOn(instance: Instance, counterexample: Counterexample): string[] {
  const { foundBy, region } = counterexample;
  return [
    ...(foundBy?.file === undefined ? [] : [`It was shrunk from your instance ${foundBy.file}.`]),
    ...(foundBy?.shrinking ? ['Its shrinking was cut short, so a smaller one may exist.'] : []),
    ...(region
      ? []
      : [`The costs for which it fails are not given: ${whyNoRegion(instance, counterexample)}.`]),
  ];
}

function whyNoRegion({ size }: Instance, { method }: Counterexample): string {
  const excess = (['vertices', 'edges', 'pairs'] as const).find((part) => size[part] > LARGEST[part]);
  if (excess) return `they are worked out for at most ${LARGEST[excess]} ${excess}`;
  if (method.origin !== 'built-in') return 'for your own method, only prove works them out';
  if (method.domain?.includes('integer-costs')) return 'its domain has only integer costs';
  return `the law could not be traced on symbolic costs here, or not within ${SECONDS_FOR_A_REGION} seconds`;
}
