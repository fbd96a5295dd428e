import * as fc from 'fast-check';
import type { InstanceJson } from '../../src/core/instance/instance.ts';
import { range } from '../../src/core/support/lists.ts';
import { Random, seedFrom } from '../../src/core/support/random.ts';
import { type InstanceInput, parseInstance } from '../../src/formats/json-instance.ts';
import { Chainable, portable, type PortableArbitrary } from '../fast-check.ts';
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
  const edgeLists = graphs.map(
    (instance) => instance.toJSON().edges,
    (edges) => parseInstance({ edges, pairs: [] }),
  );
  return portable(new Chainable(edgeLists));
}

/**
 * Lists of pairs that the given edges can join. `chain` draws them anew, by the same choices, for each smaller graph.
 * So a choice ranks the names and takes the first, which stays the same vertex when others are deleted.
 */
export function pairSets(
  edges: InstanceInput['edges'],
  mostPairs: number = DEFAULT_SIZE.pairs,
): PortableArbitrary<InstanceJson['pairs']> {
  const { graph } = parseInstance({ edges, pairs: [] });
  if (graph.vertexCount === 0) return portable(fc.constant([]));
  const firstBy = (choice: number, among: readonly number[]) => {
    const rank = (vertex: number) =>
      choice === 0 ? vertex : Random.seeded(seedFrom(choice, graph.name(vertex))).next();
    return among.reduce((a, b) => (rank(b) < rank(a) ? b : a));
  };
  const vertices = range(graph.vertexCount);
  const choice = fc.noBias(fc.nat(2 ** 20));
  const pair = fc.tuple(choice, choice).map(([first, second]): [string, string] => {
    const s = firstBy(first, vertices);
    const t = firstBy(
      second,
      vertices.filter((vertex) => graph.components.together(s, vertex)),
    );
    return [graph.name(s), graph.name(t)];
  });
  return portable(fc.array(pair, { minLength: 1, maxLength: mostPairs }));
}
