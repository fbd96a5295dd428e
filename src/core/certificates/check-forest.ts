import type { Instance } from '../instance/instance.ts';
import { amountsOf } from './amounts.ts';
import { type Judgement, reject } from './solutions.ts';

/** Accepts distinct edges of the instance that form no cycle and join every pair. */
export function checkForest(instance: Instance, forest: readonly number[]): Judgement {
  const { graph, pairs } = instance;
  // A vertex that leads its own tree holds −1.
  const leader = new Int32Array(graph.vertexCount).fill(-1);
  const treeOf = (start: number) => {
    let vertex = start;
    while (leader[vertex] >= 0) {
      if (leader[leader[vertex]] >= 0) leader[vertex] = leader[leader[vertex]];
      vertex = leader[vertex];
    }
    return vertex;
  };
  const seen = new Uint8Array(graph.edgeCount);
  const amounts = amountsOf(instance);
  let cost = amounts.zero;
  for (const edge of forest) {
    if (!Number.isInteger(edge) || edge < 0 || edge >= graph.edgeCount) {
      return reject('unknown-edge', `the forest names edge ${edge}, which the instance does not have`);
    }
    if (seen[edge]) return reject('repeated-edge', `the forest lists ${instance.describeEdge(edge)} twice`);
    seen[edge] = 1;
    const u = treeOf(graph.ends[2 * edge]);
    const v = treeOf(graph.ends[2 * edge + 1]);
    if (u === v) return reject('cycle', `${instance.describeEdge(edge)} closes a cycle in the forest`);
    leader[u] = v;
    cost = amounts.add(cost, amounts.costs[edge]);
  }
  const apart = pairs.findIndex((pair) => treeOf(pair[0]) !== treeOf(pair[1]));
  if (apart >= 0) return reject('pair-apart', `the forest does not join ${instance.describePlayer(apart)}`);
  return { valid: true, value: amounts.asRational(cost) };
}
