import { Rational } from '../src/core/exact/rational.ts';
import { type Domain, hasLoop, hasParallelEdges, isConnected } from '../src/core/instance/domains.ts';
import type { Instance } from '../src/core/instance/instance.ts';
import type { Analysis } from '../src/law/analysis/analysis.ts';
import type { Space } from '../src/law/law.ts';

interface Kind {
  readonly label: string;
  /** The share of a law's runs that must be of this kind, where the space has room for it. */
  readonly share: number;
  readonly excludedBy?: Domain;
  readonly needs?: { readonly vertices?: number; readonly pairs?: number; readonly cost?: Rational };
  test(instance: Instance, analysis: Analysis): boolean;
}

const someCost = (test: (cost: Rational) => boolean) => (instance: Instance) =>
  instance.draft.edges.some((edge) => test(edge[2]));
const TINY = Rational.from('1e-9');
const HUGE = Rational.from('1e15');

const KINDS: readonly Kind[] = [
  {
    label: 'pairs that share a moat',
    share: 0.1,
    needs: { vertices: 4, pairs: 2 },
    test: (_, { kls }) => kls.total.lt(Rational.sum(kls.deathTimes).mul(2)),
  },
  {
    label: 'tied costs',
    share: 0.1,
    needs: { vertices: 4 },
    test: ({ graph }) => new Set(Array.from(graph.weights.ofEdge)).size < graph.edgeCount,
  },
  { label: 'zero costs', share: 0.01, excludedBy: 'positive-costs', test: someCost((cost) => cost.isZero) },
  { label: 'fractions', share: 0.01, excludedBy: 'integer-costs', test: someCost((cost) => !cost.isInteger) },
  {
    label: 'costs up to 1e-9',
    share: 0.005,
    excludedBy: 'integer-costs',
    test: someCost((cost) => !cost.isZero && cost.le(TINY)),
  },
  { label: 'costs from 1e15', share: 0.005, needs: { cost: HUGE }, test: someCost((cost) => cost.ge(HUGE)) },
  { label: 'parallel edges', share: 0.01, excludedBy: 'simple', test: hasParallelEdges },
  { label: 'loops', share: 0.005, excludedBy: 'simple', test: hasLoop },
  {
    label: 'several components',
    share: 0.005,
    excludedBy: 'connected',
    needs: { vertices: 4 },
    test: (instance) => !isConnected(instance),
  },
  {
    label: 'shared terminals',
    share: 0.01,
    excludedBy: 'distinct-terminals',
    needs: { pairs: 2 },
    test: ({ pairs }) => new Set(pairs.flat()).size < 2 * pairs.length,
  },
  {
    label: 's = t',
    share: 0.005,
    excludedBy: 'distinct-terminals',
    test: ({ pairs }) => pairs.some(([s, t]) => s === t),
  },
  {
    label: 'six or more pairs',
    share: 0.005,
    needs: { vertices: 14, pairs: 6 },
    test: ({ pairs }) => pairs.length >= 6,
  },
  {
    label: 'twelve or more vertices',
    share: 0.005,
    needs: { vertices: 14 },
    test: ({ graph }) => graph.vertexCount >= 12,
  },
];

export function labelsOf(analysis: Analysis): string[] {
  return KINDS.filter((kind) => kind.test(analysis.instance, analysis)).map((kind) => kind.label);
}

/** The kinds of instance that a run in this space must reach, with their shares. */
export function kindsRequiredIn({
  domain,
  vertices = Infinity,
  pairs = Infinity,
  maxCost,
}: Space): Record<string, number> {
  const reachable = KINDS.filter(
    ({ excludedBy, needs }) =>
      !(excludedBy && domain.includes(excludedBy)) &&
      vertices >= (needs?.vertices ?? 2) &&
      pairs >= (needs?.pairs ?? 1) &&
      !maxCost?.lt(needs?.cost ?? 0),
  );
  return Object.fromEntries(reachable.map(({ label, share }) => [label, share]));
}
