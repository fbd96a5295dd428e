import { Rational } from '../exact/rational.ts';
import type { Instance } from '../instance/instance.ts';
import { range } from '../support/lists.ts';
import { type Judgement, reject } from './solutions.ts';

/** Accepts distinct edges of the instance that form no cycle and join every pair. */
export function checkForest(instance: Instance, forest: readonly number[]): Judgement {
  const { graph, pairs } = instance;
  const leader = range(graph.vertexCount);
  const treeOf = (start: number) => {
    let vertex = start;
    while (leader[vertex] !== vertex) vertex = leader[vertex] = leader[leader[vertex]];
    return vertex;
  };
  const seen = new Set<number>();
  for (const edge of forest) {
    if (!Number.isInteger(edge) || edge < 0 || edge >= graph.edgeCount) {
      return reject('unknown-edge', `the forest names edge ${edge}, which the instance does not have`);
    }
    if (seen.has(edge))
      return reject('repeated-edge', `the forest lists ${instance.describeEdge(edge)} twice`);
    seen.add(edge);
    const [u, v] = graph.endsOf(edge).map(treeOf);
    if (u === v) return reject('cycle', `${instance.describeEdge(edge)} closes a cycle in the forest`);
    leader[u] = v;
  }
  const apart = pairs.findIndex(([s, t]) => treeOf(s) !== treeOf(t));
  if (apart >= 0) return reject('pair-apart', `the forest does not join ${instance.describePlayer(apart)}`);
  return { valid: true, value: Rational.sum(forest.map((edge) => graph.cost(edge))) };
}
