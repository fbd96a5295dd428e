import { twosOf } from '../../checker/lists.ts';
import { Points } from '../../checker/points.ts';
import { RULES } from '../../checker/rule.ts';
import type { Rational } from '../../src/core/exact/rational.ts';
import type { DraftEdge } from '../../src/core/instance/draft.ts';
import { Instance } from '../../src/core/instance/instance.ts';
import type { Moats } from '../../src/core/moats/moats.ts';
import { distance } from '../../src/core/reference/paths.ts';
import { assume } from '../../src/core/support/errors.ts';
import { once, range } from '../../src/core/support/lists.ts';
import type { Analysis } from '../../src/law/analysis/analysis.ts';
import { Growth } from '../../src/law/rule/growth.ts';
import { parseRule } from '../../src/law/rule/rule.ts';
import { MODEST } from '../common.ts';

// What the laws for the lemmas of docs/checker.md share. M is the complete graph on the terminals.

const STEINER = 'a Steiner vertex';
export const lemma = {
  status: 'theorem',
  scope: 'paper',
  runs: 300,
  instances: MODEST,
  limit: { edges: 300, pairs: 8 },
  requires: { [STEINER]: 0.1 },
} as const;
export const notTraced = () => 'it builds a solution, which a proof does not trace';

export function coverSteiner(analysis: Analysis): void {
  const { graph, pairs } = analysis.instance;
  analysis.cover(STEINER, new Set(pairs.flat()).size < graph.vertexCount);
}

/** The analysis of M. Terminals that no path joins get no edge. */
export function onTerminals(analysis: Analysis): Analysis {
  coverSteiner(analysis);
  const { graph, pairs, draft } = analysis.instance;
  const terminals = [...new Set(pairs.flat())];
  const edges = twosOf(terminals)
    .filter(([u, v]) => graph.components.together(u, v))
    .map(([u, v]): DraftEdge => [graph.name(u), graph.name(v), distance(graph, u, v)]);
  return analysis.of(Instance.from({ edges, pairs: draft.pairs }));
}

/** A point for each terminal, and their distances. Separate components are joined by an edge too dear to matter. */
export function metricOf(instance: Instance): { metric: Points; distances: Rational[] } {
  const { graph, pairs } = instance;
  assume(pairs.length > 0, 'it has no pair');
  const metric = new Points(pairs.length, false);
  const dear = graph.costOf(range(graph.edgeCount)).add(1);
  const distances = metric.edges
    .map((ends) => ends.map((terminal) => instance.vertexOf(terminal)))
    .map(([u, v]) => (graph.components.together(u, v) ? distance(graph, u, v) : dear));
  return { metric, distances };
}

/** The fast engine's two rules, and others that use every field and variable between them. */
export const GROWTHS: readonly { text: string; runOn(analysis: Analysis): Omit<Moats, 'history'> }[] = [
  { text: RULES.kls, runOn: (analysis) => analysis.kls },
  { text: RULES.akr, runOn: (analysis) => analysis.akr },
  ...[
    'death = 3/8 * distance; budget = 1/2',
    'death = max(3/4 * distance, longest / 2); split = rank',
    'death = distance - shortest / 2; speed = 2 / (live + 1)',
    'speed = live; budget = 1/3',
  ].map((text) => {
    const growth = once(() => new Growth(parseRule(text), {}));
    return { text, runOn: ({ instance }: Analysis) => growth().runOn(instance) };
  }),
];
