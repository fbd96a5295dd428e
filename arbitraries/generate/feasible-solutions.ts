import type { Arbitrary } from 'fast-check';
import { checkPrimal } from '../../src/core/certificates/check-primal.ts';
import type { ListedDual, Primal } from '../../src/core/certificates/solutions.ts';
import { Rational } from '../../src/core/exact/rational.ts';
import { pruneForest, withoutCycles } from '../../src/core/graph/pruning.ts';
import type { Instance } from '../../src/core/instance/instance.ts';
import { range } from '../../src/core/support/lists.ts';
import { drawn } from '../fast-check.ts';

// Feasible solutions that no algorithm would pick, for the lemmas that speak of every solution.

/** Any feasible forest: minimal, spanning, or between the two. */
export function feasibleForests({ graph, pairs }: Instance): Arbitrary<number[]> {
  return drawn((random) => {
    const spanning = withoutCycles(graph, random.shuffled(range(graph.edgeCount)));
    const needed = new Set(pruneForest(graph, spanning, pairs));
    const spare = random.pick([0, 0.5, 1]);
    return spanning.filter((edge) => needed.has(edge) || random.chance(spare)).toSorted((a, b) => a - b);
  });
}

/** Feasible solutions of (D). Cuts that are raised around one mate only make many of them lopsided. */
export function undirectedDuals(instance: Instance): Arbitrary<ListedDual> {
  const { graph, pairs } = instance;
  const vertices = range(graph.vertexCount);
  const edges = range(graph.edgeCount);
  return drawn((random) => {
    const slack = graph.listCosts();
    const cuts: ListedDual['cuts'][number][] = [];
    const favourite = random.pick(pairs.flat());
    for (let steps = pairs.length === 0 ? 0 : random.between(1, 10); steps > 0; steps--) {
      const tight = graph.joinedBy(edges.filter((edge) => slack[edge].isZero));
      const moatOf = vertices.map((vertex) => tight.find(vertex));
      const centre = random.chance(0.6) ? favourite : random.pick(pairs.flat());
      const moats = new Set([
        moatOf[centre],
        ...(random.chance(0.3) ? moatOf.filter(() => random.chance(0.3)) : []),
      ]);
      const inside = moatOf.map((moat) => moats.has(moat));
      if (pairs.every(([s, t]) => inside[s] === inside[t])) continue;
      const crossing = edges.filter(
        (edge) => inside[graph.endsOf(edge)[0]] !== inside[graph.endsOf(edge)[1]],
      );
      const value = crossing
        .map((edge) => slack[edge])
        .reduce((least, room) => least.min(room))
        .div(random.pick([1, 1, 1, 2, 3]));
      for (const edge of crossing) slack[edge] = slack[edge].sub(value);
      cuts.push({ vertices: vertices.filter((vertex) => inside[vertex]), value });
    }
    return { form: 'cuts', cuts };
  });
}

/** The edges and the terminals whose variable is 1. */
export interface IntegralPrimal {
  readonly edges: number[];
  readonly terminals: number[];
}

export function asPrimal({ graph, pairs }: Instance, { edges, terminals }: IntegralPrimal): Primal {
  const marks = (count: number, ones: readonly number[]) =>
    range(count).map((index) => Rational.of(Number(ones.includes(index))));
  return { edges: marks(graph.edgeCount, edges), terminals: marks(2 * pairs.length, terminals) };
}

/** Integral solutions of (LC-P). With x_w = 1 everywhere any edges will do; then terminals are released while that stays so. */
export function integralPrimals(instance: Instance): Arbitrary<IntegralPrimal> {
  return drawn((random) => {
    const density = random.pick([0, 0.3, 0.6, 0.9]);
    const edges = range(instance.graph.edgeCount).filter(() => random.chance(density));
    let terminals = range(2 * instance.pairs.length);
    for (const released of random.shuffled(terminals)) {
      const fewer = terminals.filter((terminal) => terminal !== released);
      if (
        random.chance(0.9) &&
        checkPrimal(instance, 'lifted', asPrimal(instance, { edges, terminals: fewer })).valid
      )
        terminals = fewer;
    }
    return { edges, terminals };
  });
}
