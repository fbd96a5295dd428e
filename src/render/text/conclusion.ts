import { type LawProgress, resultOf } from '../../campaign/law-progress.ts';
import { groupBy } from '../../support/lists.ts';
import { counted, printable } from '../../support/text.ts';

type Extent = Readonly<Record<'vertices' | 'maxCost' | 'pairs', number>>;

export function describeExtent({ vertices, maxCost, pairs }: Extent): string {
  const costs = maxCost === 1 ? 'unit costs' : `integer costs from 1 to ${maxCost}`;
  return `connected simple graphs on at most ${vertices} vertices, with ${costs} and at most ${counted(pairs, 'distinct pair')}, up to isomorphism`;
}

/** Sentences that a paper can quote. A law is counted only on the instances that it could judge. */
export function exhaustSentences(
  parts: readonly LawProgress[],
  extent: Extent,
  method?: { name: string; domain?: readonly string[] },
): string[] {
  const held = parts.filter((part) => resultOf(part).verdict === 'held');
  const forMethod = !method || method.name === 'kls' ? '' : ` for the method ${method.name}`;
  const inDomain = method?.domain ? ` in the domain ${method.domain.join(', ')}` : '';
  return [...groupBy(held, ({ tally }) => `${tally.held}/${tally.runs}`).values()]
    .toSorted((a, b) => a[0].tally.held - b[0].tally.held)
    .map((group) => {
      const { held: judged, runs } = group[0].tally;
      const which =
        judged === runs
          ? `all ${counted(judged, 'instance')}${inDomain}`
          : `the ${counted(judged, 'instance')}${inDomain} that could be judged`;
      const ids = new Intl.ListFormat('en', { type: 'disjunction' }).format(group.map(({ id }) => id));
      return printable(
        `There is no counterexample to ${ids}${forMethod} among ${which}: ${describeExtent(extent)}.`,
      );
    });
}
