import * as fc from 'fast-check';
import { type InstanceInput, parseInstance } from '../../src/formats/json-instance.ts';
import type { InstanceJson } from '../../src/instance/instance.ts';
import { groupBy, range } from '../../src/support/lists.ts';
import { portable, type PortableArbitrary } from '../fast-check.ts';
import { anyInstance, DEFAULT_SIZE, drawDraft, type InstanceOptions, shrinkingAsGraph } from './instances.ts';

// The arbitraries for a bare `fc.assert`. Their values are in the JSON form that a method receives.

export function instances(options: InstanceOptions = {}): PortableArbitrary<InstanceJson> {
  return portable(anyInstance(options)).map((instance) => instance.toJSON(), parseInstance);
}

/** Lists of edges. */
export function weightedGraphs(
  options: Omit<InstanceOptions, 'pairs'> = {},
): PortableArbitrary<InstanceJson['edges']> {
  const domain = options.domain?.filter((name) => name !== 'rooted');
  const graphs = shrinkingAsGraph((random) => ({ edges: drawDraft(random, options).edges, pairs: [] }), {
    ...options,
    domain,
  });
  return portable(graphs).map(
    (instance) => instance.toJSON().edges,
    (edges) => parseInstance({ edges, pairs: [] }),
  );
}

/** Lists of pairs that the given edges can join. */
export function pairSets(
  edges: InstanceInput['edges'],
  mostPairs: number = DEFAULT_SIZE.pairs,
): PortableArbitrary<InstanceJson['pairs']> {
  const { graph } = parseInstance({ edges, pairs: [] });
  const components = [
    ...groupBy(range(graph.vertexCount), (vertex) => graph.components.find(vertex)).values(),
  ];
  if (components.length === 0) return portable(fc.constant([]));
  const pairs = components.map((vertices) => {
    const terminal = fc.nat(vertices.length - 1).map((index) => graph.name(vertices[index]));
    return fc.tuple(terminal, terminal);
  });
  return portable(fc.array(fc.oneof(...pairs), { minLength: 1, maxLength: mostPairs }));
}
