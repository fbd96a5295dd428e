import { Graph } from '../graph/graph.ts';
import { range } from '../support/lists.ts';
import { float64s, int32s } from '../support/typed-arrays.ts';
import { letterName } from './draft.ts';
import { Instance, type Pair } from './instance.ts';

/** Many instances on one connected graph with integer costs, as plain data that is cheap to send to a worker. */
export interface Family {
  readonly vertexCount: number;
  readonly edges: readonly (readonly [u: number, v: number, cost: number])[];
  readonly pairSets: readonly (readonly Pair[])[];
}

export function instancesOf({ vertexCount, edges, pairSets }: Family): Instance[] {
  const ends = int32s(2 * edges.length);
  const costs = float64s(edges.length);
  edges.forEach(([u, v, cost], edge) => {
    ends[2 * edge] = u;
    ends[2 * edge + 1] = v;
    costs[edge] = cost;
  });
  const graph = new Graph(range(vertexCount).map(letterName), ends, costs);
  return pairSets.map((pairs) => new Instance(graph, pairs));
}
