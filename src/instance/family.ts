import { Graph } from '../graph/graph.ts';
import { range } from '../support/lists.ts';
import { letterName } from './draft.ts';
import { Instance, type Pair } from './instance.ts';

/** Many instances on one connected graph with integer costs, as plain data that is cheap to send to a worker. */
export interface Family {
  readonly vertexCount: number;
  readonly edges: readonly (readonly [u: number, v: number, cost: number])[];
  readonly pairSets: readonly (readonly Pair[])[];
}

export function instancesOf({ vertexCount, edges, pairSets }: Family): Instance[] {
  const ends = Int32Array.from(edges.flatMap(([u, v]) => [u, v]));
  const graph = new Graph(
    range(vertexCount).map(letterName),
    ends,
    Float64Array.from(edges, (edge) => edge[2]),
  );
  return pairSets.map((pairs) => new Instance(graph, pairs));
}
