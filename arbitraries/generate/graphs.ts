import { toStringMethod } from 'fast-check';
import { MultiUndirectedGraph, UndirectedGraph } from 'graphology';
import type { Instance } from '../../src/core/instance/instance.ts';
import { type GraphWithPairs, graphWithPairs } from '../../src/formats/attributed/graph-with-pairs.ts';
import { fromGraphology } from '../../src/formats/attributed/graphology.ts';
import { portable, type PortableArbitrary } from '../fast-check.ts';
import { anyInstance, type InstanceOptions } from './instances.ts';

/** The cases of `instances()`, which shrink in the same way, as graphology graphs. */
export function graphs(options: InstanceOptions = {}): PortableArbitrary<GraphWithPairs> {
  const isSimple = options.domain?.includes('simple') ?? false;
  const withGraph = (instance: Instance): GraphWithPairs => {
    const value = graphWithPairs(instance, isSimple, { MultiUndirectedGraph, UndirectedGraph });
    // fast-check would print the graph's inner tables.
    return Object.defineProperty(value, toStringMethod, {
      value: () => JSON.stringify(instance),
    });
  };
  return portable(anyInstance(options)).map(withGraph, (value) => {
    const { graph, pairs } = value as GraphWithPairs;
    return fromGraphology(graph, { pairs, onWarning() {} });
  });
}
