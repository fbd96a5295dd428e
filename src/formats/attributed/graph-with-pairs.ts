import type { UndirectedGraph } from 'graphology';
import type { Instance, InstanceJson } from '../../core/instance/instance.ts';
import { graphologyJson, nodeKeys } from './graphology-json.ts';
import { graphology as loadGraphology } from '#platform';

export interface GraphWithPairs {
  /** Undirected, with the nearest double to each cost under `weight`. It is a multigraph unless the domain is `simple`. */
  readonly graph: UndirectedGraph;
  readonly pairs: InstanceJson['pairs'];
}

/** An edge's key is its position. By default graphology is loaded only now, so that no command waits for it in vain. */
export function graphWithPairs(
  instance: Instance,
  isSimple: boolean,
  graphology = loadGraphology(),
): GraphWithPairs {
  const { nodes, edges, attributes } = graphologyJson(instance, () => {});
  const empty = isSimple ? new graphology.UndirectedGraph() : new graphology.MultiUndirectedGraph();
  const keyOf = nodeKeys(instance);
  return {
    graph: empty.import({ nodes, edges, attributes }),
    pairs: instance.draft.pairs.map(([s, t]) => [keyOf(s), keyOf(t)]),
  };
}
