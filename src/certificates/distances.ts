import { overCommonDenominator, Rational, TRACE } from '../exact/rational.ts';
import type { Instance } from '../instance/instance.ts';
import { filled, groupBy, range } from '../support/lists.ts';

interface Arc<Length> {
  readonly edge: number;
  readonly head: number;
  readonly cost: Length;
}

/** The distances from a source. Only those of the targets need be final. */
type Search = (source: number, targets: Set<number>) => (target: number) => Rational;

export function distancesOfPairs(instance: Instance, asIfSymbolic = false): Rational[] {
  const { graph, pairs, players } = instance;
  const costs = range(graph.edgeCount).map((edge) => graph.cost(edge));
  const search = (asIfSymbolic || costs.some((cost) => cost[TRACE]) ? moore : dijkstra)(instance, costs);
  const distances = filled(pairs.length, Rational.ZERO);
  for (const [source, members] of groupBy(players, (player) => pairs[player][0])) {
    const distanceTo = search(source, new Set(members.map((player) => pairs[player][1])));
    for (const player of members) distances[player] = distanceTo(pairs[player][1]);
  }
  return distances;
}

function arcsLeaving<Length>({ graph }: Instance, costs: readonly Length[]): Arc<Length>[][] {
  const leaving = range(graph.vertexCount).map((): Arc<Length>[] => []);
  costs.forEach((cost, edge) => {
    const [u, v] = graph.endsOf(edge);
    if (u === v) return;
    leaving[u].push({ edge, head: v, cost });
    leaving[v].push({ edge, head: u, cost });
  });
  return leaving;
}

/**
 * For a proof, where each comparison may split the space of costs. First in, first out compares only paths
 * with the same ends: on a tree, none.
 */
function moore(instance: Instance, costs: readonly Rational[]): Search {
  const leaving = arcsLeaving(instance, costs);
  return (source, targets) => {
    const waiting = [{ end: source, lastEdge: -1, length: Rational.ZERO }];
    const best = new Map([[source, waiting[0]]]);
    for (const path of waiting) {
      // No shortest path to the only target goes on from it.
      if (best.get(path.end) !== path || (targets.size === 1 && targets.has(path.end))) continue;
      for (const { edge, head, cost } of leaving[path.end]) {
        if (edge === path.lastEdge || head === source) continue;
        const longer = { end: head, lastEdge: edge, length: path.length.add(cost) };
        if (best.get(head)?.length.le(longer.length)) continue;
        best.set(head, longer);
        waiting.push(longer);
      }
    }
    return (target) => best.get(target)!.length;
  };
}

/** All lengths of one search are of one of these types. Doubles are used only where every sum is exact. */
type Whole = number | bigint;
const plus = (a: Whole, b: Whole): Whole => (a as number) + (b as number);

function dijkstra(instance: Instance, costs: readonly Rational[]): Search {
  const { values, denominator } = overCommonDenominator(costs);
  const beyond = values.reduce((total, value) => total + value, 1n);
  // Stryker disable next-line ConditionalExpression,EqualityOperator: bigints are always right, and either bound is safe
  const whole: (value: bigint) => Whole = beyond < 2 ** 52 ? Number : BigInt;
  const leaving = arcsLeaving(instance, values.map(whole));
  const best = filled(leaving.length, whole(beyond));
  return (source, targets) => {
    best.fill(whole(beyond));
    const waiting = new ShortestFirst();
    waiting.push(source, (best[source] = whole(0n)));
    while (targets.size > 0) {
      const length = waiting.lengths[0];
      const vertex = waiting.shift();
      // Stryker disable next-line ConditionalExpression: a stale entry improves nothing
      if (length > best[vertex]) continue;
      targets.delete(vertex);
      for (const { head, cost } of leaving[vertex]) {
        const longer = plus(length, cost);
        if (longer < best[head]) waiting.push(head, (best[head] = longer));
      }
    }
    return (target) => Rational.of(best[target], denominator);
  };
}

/** A binary heap. */
class ShortestFirst {
  readonly lengths: Whole[] = [];
  // Stryker disable next-line ArrayDeclaration: the first push overwrites it
  private readonly vertices: number[] = [];

  push(vertex: number, length: Whole): void {
    this.raise(this.lengths.length, vertex, length);
  }

  /** The gap at the root sinks to a leaf, and the last entry rises from there. */
  shift(): number {
    const { lengths, vertices } = this;
    const first = vertices[0];
    let gap = 0;
    for (let child = 1; child < lengths.length; gap = child, child = 2 * gap + 1) {
      // Stryker disable next-line ConditionalExpression,EqualityOperator,ArithmeticOperator: either of two equal lengths may go first, and past the end a comparison is false
      if (child + 1 < lengths.length && lengths[child + 1] < lengths[child]) child++;
      lengths[gap] = lengths[child];
      vertices[gap] = vertices[child];
    }
    const vertex = vertices.pop()!;
    const length = lengths.pop()!;
    if (gap < lengths.length) this.raise(gap, vertex, length);
    return first;
  }

  private raise(gap: number, vertex: number, length: Whole): void {
    const { lengths, vertices } = this;
    // Stryker disable next-line ConditionalExpression,EqualityOperator: as in `shift`
    for (let parent; gap > 0 && length < lengths[(parent = (gap - 1) >> 1)]; gap = parent) {
      lengths[gap] = lengths[parent];
      vertices[gap] = vertices[parent];
    }
    lengths[gap] = length;
    vertices[gap] = vertex;
  }
}
