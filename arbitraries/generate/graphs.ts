import { toStringMethod } from 'fast-check';
import { MultiUndirectedGraph, UndirectedGraph } from 'graphology';
import { fromGraphology, toGraphology } from '../../src/formats/attributed/graphology.ts';
import type { Instance, InstanceJson } from '../../src/instance/instance.ts';
import { portable, type PortableArbitrary } from '../fast-check.ts';
import { anyInstance, type InstanceOptions } from './instances.ts';

export interface GraphWithPairs {
  /** Undirected, with the nearest double to each cost under `weight`. It is a multigraph unless the domain is `simple`. */
  readonly graph: UndirectedGraph;
  readonly pairs: InstanceJson['pairs'];
}

/** The cases of `instances()`, which shrink in the same way, as graphology graphs. */
export function graphs(options: InstanceOptions = {}): PortableArbitrary<GraphWithPairs> {
  const multi = !options.domain?.includes('simple');
  const withGraph = (instance: Instance): GraphWithPairs => {
    const { nodes, edges, attributes } = toGraphology(instance, { onWarning() {} }).export();
    const graph = (multi ? new MultiUndirectedGraph() : new UndirectedGraph()).import({
      nodes,
      edges,
      attributes,
    });
    const json = instance.toJSON();
    // fast-check would print the graph's inner tables.
    return Object.defineProperty({ graph, pairs: json.pairs }, toStringMethod, {
      value: () => JSON.stringify(json),
    });
  };
  return portable(anyInstance(options)).map(withGraph, (value) => {
    const { graph, pairs } = value as GraphWithPairs;
    return fromGraphology(graph, { pairs, onWarning() {} });
  });
}
