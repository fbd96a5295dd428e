import { OF_THE_METHOD } from '../../../checker/header.ts';
import { groupBy } from '../../core/support/lists.ts';
import { counted, joinedWith, printable } from '../../core/support/text.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { claimOf } from '../../law/analysis/claim.ts';
import { titleOfMethod } from '../../law/method/method.ts';
import { describeParams } from '../../law/method/params.ts';
import type { Description, Extent } from '../../law/results/description.ts';
import { acceptedTheorems, type LawProgress } from '../../law/results/law-progress.ts';
import type { AnyScope, EveryGraph, Scope } from '../../law/results/scope.ts';
import { resultOf } from '../../law/results/verdict.ts';

// Sentences that a paper can quote. Each is complete by itself.

const NEVER_VARIED = ['one labelling of the vertices', 'one edge order', 'one direction of each pair'];

const describePairs = (most: number) =>
  `${counted(most, 'distinct pair')} (at least one, and none with s = t)`;

export function describeExtent({ vertices, maxCost, pairs }: Extent): string {
  const costs = maxCost === 1 ? 'unit costs' : `integer costs from 1 to ${maxCost}`;
  return `connected simple graphs on at most ${vertices} vertices, with ${costs} and at most ${describePairs(pairs)}, up to isomorphism`;
}

/** "for KLS ", or "for the method mine.ts, with the factor 3, ". A method that played no part is not named. */
export function describeTerms(
  method: Description['method'],
  { terms = [], tally, tolerance }: Partial<LawProgress> = {},
  usedMethod = !tally || tally.withoutMethod !== tally.runs,
): string {
  const { factor, domain, maxCost, sameAs } = method;
  const all = [
    ...describeParams(usedMethod ? method.params : undefined),
    tally?.usedFactor && factor && `the factor ${factor}`,
    tally?.usedReference && sameAs && `the reference ${sameAs}`,
    domain && `the domain ${domain.join(', ')}`,
    maxCost && `no cost above ${maxCost}`,
    ...terms,
    tally?.floats && `floats compared to a relative tolerance of ${tolerance}`,
  ].filter((term) => typeof term === 'string');
  const conditions = all.length === 0 ? [] : [`with ${joinedWith('and', all)},`];
  const subject = usedMethod ? [`for ${titleOfMethod(method)}`] : [];
  const phrase = [...subject, ...conditions].join(', ');
  return phrase && `${phrase} `;
}

export const DETERMINISM = ', provided that the user’s code is deterministic';

function withStatement({ id, statement = id }: LawProgress): string {
  if (claimOf(id, statement)) return `“${statement}”`;
  return statement === id ? id : `${id} (“${statement.replace(/\.$/, '')}”)`;
}

/** One sentence for all the laws with this verdict of which the same is to be said. */
function sentencesFor(
  parts: readonly LawProgress[],
  verdict: 'held' | 'proved',
  sentence: (laws: readonly string[], part: LawProgress) => string,
): string[] {
  const passed = parts.filter((part) => resultOf(part).verdict === verdict);
  return [...groupBy(passed, (part) => sentence([], part)).values()]
    .toSorted((a, b) => a[0].tally.held - b[0].tally.held)
    .map((group) => printable(sentence(group.map(withStatement), group[0])));
}

/** A law is counted only on the instances that it could judge. */
export function exhaustSentences(
  parts: readonly LawProgress[],
  extent: Extent,
  method: Description['method'],
): string[] {
  return sentencesFor(parts, 'held', (laws, part) => {
    const { held, runs } = part.tally;
    const which =
      held === runs
        ? `all ${counted(held, 'instance')}`
        : `the ${counted(held, 'instance')} that could be judged`;
    const { varied = [] } = part;
    const pairOrder =
      varied.find((way) => way === 'every order of the pairs') ??
      `one order of the pairs${varied.includes('every ranking of ties') ? ' apart from ties' : ''}`;
    const each = joinedWith('and', [...new Set([...NEVER_VARIED, pairOrder, ...varied])]);
    return `There is no counterexample to ${joinedWith('or', laws)} ${describeTerms(method, part)}among ${which}, each tried with ${each}: ${describeExtent(extent)}.${part.tally.remark ? ` Note: ${part.tally.remark.text}.` : ''}`;
  });
}

export function describeScope(scope: Scope): string {
  if ('vertices' in scope) {
    const edges = scope.edges === undefined ? '' : `, ${counted(scope.edges, 'edge')}`;
    return `every connected simple graph with at most ${scope.vertices} vertices${edges} and ${describePairs(scope.pairs)}`;
  }
  const { edges, pairs } = parseInstance(scope.graph).draft;
  return `the graph ${edges.map(([u, v]) => `${u}-${v}`).join(' ')} with ${pairs.length === 0 ? 'no pairs' : `the pairs ${pairs.map(([s, t]) => `(${s}, ${t})`).join(' ')}`}`;
}

export function describeCosts(
  { domain = [] }: Description['method'],
  lawTerms: readonly string[] = [],
): string {
  const positive = [...domain, ...lawTerms].some((term) => term.includes('positive-costs'));
  return `all ${positive ? 'positive' : 'non-negative'} real costs`;
}

/** Two sentences for each group of laws: what was proved, and which ways of writing a graph down that covers. */
export function proofSentences(
  parts: readonly LawProgress[],
  scope: AnyScope,
  method: Description['method'],
): string[] {
  if ('everyGraph' in scope) return theoremsForEveryGraph(parts, scope, method);
  return sentencesFor(parts, 'proved', (laws, part) => {
    const condition = claimOf(part.id, part.statement)
      ? `the players that it names exist${part.statement?.includes('implies') ? ', its hypotheses hold' : ''} and it does not divide by 0`
      : 'the law’s own `assume` is met';
    const assuming = part.tally.held < part.tally.runs ? `, wherever ${condition}` : '';
    const ownCode =
      part.isOwn || (method.origin !== 'built-in' && part.tally.withoutMethod !== part.tally.runs);
    const claim = `${joinedWith('and', laws)} ${laws.length > 1 ? 'hold' : 'holds'} ${describeTerms(method, part)}on ${describeScope(scope)}`;
    return `${claim}, for ${describeCosts(method, part.terms)}${assuming}${ownCode ? DETERMINISM : ''}. ${describeWriting(scope, part.varied ?? [])}`;
  });
}

export function describeWriting(scope: Scope, varied: readonly string[]): string {
  return `${'graph' in scope ? 'It' : 'Each graph'} was taken with ${joinedWith('and', [...NEVER_VARIED, ...varied])}.`;
}

export function describeEveryGraph(
  { pairs }: EveryGraph,
  { domain }: Partial<Description['method']> = {},
): string {
  return `every graph with at most ${counted(pairs, 'pair')}${domain?.includes('rooted') ? ' from one root' : ''}`;
}

/** "for KLS ", if the expressions speak of the method. */
export function describeMethodIn(
  expressions: readonly string[],
  method: Description['method'],
  part?: LawProgress,
): string {
  const usesMethod = expressions.some((text) => OF_THE_METHOD.test(text));
  return describeTerms({ ...method, domain: undefined }, part, usesMethod);
}

/** A claim's sentence is the checker's own. A law that stands for claims is given by its statement. */
function theoremsForEveryGraph(
  parts: readonly LawProgress[],
  scope: EveryGraph,
  method: Description['method'],
): string[] {
  return parts.flatMap((part) => {
    const { id, statement, everyGraph } = part;
    if (!everyGraph || resultOf(part).verdict !== 'proved') return [];
    if (claimOf(id, statement)) return acceptedTheorems(everyGraph) ?? [];
    const where = `${describeMethodIn(everyGraph.claims, method, part)}on ${describeEveryGraph(scope, method)}`;
    const ties = everyGraph.claims.some((claim) => claim.includes('forestCost'))
      ? ' and every order of tied edges'
      : '';
    return printable(`${withStatement(part)} holds ${where}, for all non-negative real costs${ties}.`);
  });
}
