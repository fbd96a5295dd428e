import { type Family, instancesOf } from '../../src/core/instance/family.ts';
import type { Instance } from '../../src/core/instance/instance.ts';
import { filled, groupBy, inBatches, range, subsetsOf } from '../../src/core/support/lists.ts';
import type { Extent } from '../../src/law/results/description.ts';
import { clique, type Link } from '../generate/skeleton.ts';
import { connectedGraphs, MOST_VERTICES, type SmallGraph } from './small-graphs.ts';

/** Part of the meaning of a shard and of a checkpoint. */
const PAIR_SETS_A_FAMILY = 128;

/** How a relabelling of the vertices permutes a list of links. */
function actionOn(links: readonly Link[]): (image: readonly number[]) => number[] {
  const placeOf = new Int8Array(1 << MOST_VERTICES);
  links.forEach(([u, v], place) => {
    placeOf[(1 << u) | (1 << v)] = place;
  });
  return (image) => links.map((link) => placeOf[(1 << image[link[0]]) | (1 << image[link[1]])]);
}

function actionsOf({ vertexCount, links, automorphisms }: SmallGraph) {
  const onEdges = actionOn(links);
  const onPairs = actionOn(clique(vertexCount));
  return automorphisms.map((image) => ({ onEdges: onEdges(image), onPairs: onPairs(image) }));
}

/**
 * Every connected simple graph with every assignment of costs and every set of distinct pairs, once for each
 * isomorphism class, by rising (vertices, edges, pairs). A case is kept if it is the least in its orbit.
 */
export function* enumerateFamilies({
  vertices,
  maxCost,
  pairs,
  edges = Infinity,
}: Extent & { edges?: number }): Generator<() => Family> {
  for (let vertexCount = 2; vertexCount <= vertices; vertexCount++) {
    const candidates = clique(vertexCount);
    for (const graphs of groupBy(connectedGraphs(vertexCount), (graph) => graph.links.length).values()) {
      if (graphs[0].links.length > edges) break;
      for (let pairCount = 1; pairCount <= Math.min(pairs, candidates.length); pairCount++) {
        for (const graph of graphs) {
          for (const { costs, symmetries } of distinctCosts(graph, maxCost)) {
            const isLeast = (set: readonly number[]) =>
              symmetries.every((onPairs) => maskOf(set.map((pair) => onPairs[pair])) >= maskOf(set));
            for (const sets of inBatches(subsetsOf(candidates.length, pairCount), PAIR_SETS_A_FAMILY)) {
              yield () => ({
                vertexCount,
                edges: graph.links.map(([u, v], edge) => [u, v, costs[edge]]),
                pairSets: sets.filter(isLeast).map((set) => set.map((pair) => candidates[pair])),
              });
            }
          }
        }
      }
    }
  }
}

export function* enumerateInstances(extent: Extent & { edges?: number }): Generator<Instance> {
  for (const family of enumerateFamilies(extent)) yield* instancesOf(family());
}

const maskOf = (set: readonly number[]) => set.reduce((mask, member) => mask | (1 << member), 0);

function* distinctCosts(
  graph: SmallGraph,
  maxCost: number,
): Generator<{ costs: number[]; symmetries: number[][] }> {
  const actions = actionsOf(graph);
  const costs = filled(graph.links.length, 1);
  const change = ({ onEdges }: (typeof actions)[number]) => {
    const edge = costs.findIndex((cost, index) => costs[onEdges[index]] !== cost);
    return edge < 0 ? 0 : costs[onEdges[edge]] - costs[edge];
  };
  for (let last = 0; last >= 0;) {
    if (actions.every((action) => change(action) >= 0)) {
      yield {
        costs: [...costs],
        symmetries: actions.filter((action) => change(action) === 0).map((action) => action.onPairs),
      };
    }
    for (last = costs.length - 1; last >= 0 && ++costs[last] > maxCost; last--) costs[last] = 1;
  }
}

function cycleLengths(permutation: readonly number[]): number[] {
  const lengths: number[] = [];
  for (let start = 0, seen = 0; start < permutation.length; start++) {
    let length = 0;
    for (let item = start; !((seen >> item) & 1); item = permutation[item]) {
      seen |= 1 << item;
      length++;
    }
    if (length > 0) lengths.push(length);
  }
  return lengths;
}

/** The number of instances in the extent, by Burnside's lemma and without listing them. */
export function countInstances({ vertices, maxCost, pairs }: Extent): bigint {
  let total = 0n;
  for (const graph of range(vertices - 1).flatMap((index) => connectedGraphs(index + 2))) {
    let fixed = 0n;
    for (const { onEdges, onPairs } of actionsOf(graph)) {
      // A set of pairs is fixed if it is a union of cycles.
      const setsOfSize = [1, ...filled(Math.min(pairs, onPairs.length), 0)];
      for (const length of cycleLengths(onPairs)) {
        for (let size = setsOfSize.length - 1; size >= length; size--)
          setsOfSize[size] += setsOfSize[size - length];
      }
      fixed +=
        BigInt(maxCost) ** BigInt(cycleLengths(onEdges).length) *
        BigInt(setsOfSize.reduce((sum, sets) => sum + sets) - 1);
    }
    total += fixed / BigInt(graph.automorphisms.length);
  }
  return total;
}
