import { match } from 'ts-pattern';
import { range } from '../support/lists.ts';
import { linkKey } from './draft.ts';
import { Instance } from './instance.ts';

export const DOMAINS = [
  'connected',
  'simple',
  'positive-costs',
  'integer-costs',
  'rooted',
  'distinct-terminals',
] as const;

export type Domain = (typeof DOMAINS)[number];

export function hasLoop({ draft }: Instance): boolean {
  return draft.edges.some(([u, v]) => u === v);
}

export function hasParallelEdges({ draft }: Instance): boolean {
  return new Set(draft.edges.map(([u, v]) => linkKey(u, v))).size < draft.edges.length;
}

export function isConnected({ graph }: Instance): boolean {
  return (
    graph.vertexCount > 0 && range(graph.vertexCount).every((vertex) => graph.components.together(0, vertex))
  );
}

export function isRooted({ pairs }: Instance): boolean {
  return pairs.length > 0 && pairs.every(([s]) => s === pairs[0][0]);
}

/** The first of `domains` that the instance is outside of, if any. */
export function outsideOf(instance: Instance, domains: readonly Domain[]): Domain | undefined {
  return domains.find((domain) =>
    match(domain)
      .with('connected', () => !isConnected(instance))
      .with('simple', () => hasLoop(instance) || hasParallelEdges(instance))
      .with('positive-costs', () => instance.draft.edges.some((edge) => edge[2].isZero))
      .with('integer-costs', () => instance.draft.edges.some((edge) => !edge[2].isInteger))
      .with('rooted', () => !isRooted(instance))
      .with('distinct-terminals', () => {
        // A rooted instance has to share its root.
        const count = domains.includes('rooted') ? instance.pairs.length + 1 : 2 * instance.pairs.length;
        return new Set(instance.pairs.flat()).size < count;
      })
      .exhaustive(),
  );
}

/** The same instance with every pair starting at one vertex, if they have one in common. */
export function turnedToRoot(instance: Instance): Instance {
  const root = instance.pairs[0]?.find((vertex) => instance.pairs.every((pair) => pair.includes(vertex)));
  return root === undefined
    ? instance
    : new Instance(
        instance.graph,
        instance.pairs.map(([s, t]) => [root, s + t - root]),
      );
}
