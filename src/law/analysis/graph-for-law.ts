import type { UndirectedGraph } from 'graphology';
import { Rational, untraced } from '../../core/exact/rational.ts';
import { Instance } from '../../core/instance/instance.ts';
import { running } from '../../core/support/running-trial.ts';
import { graphWithPairs } from '../../formats/attributed/graph-with-pairs.ts';

function noteFloats(): void {
  running.tracer?.escape(
    'a weight of the graphology graph was read, which is a float',
    'take the exact costs from edges',
  );
  if (running.userCode) running.userCode.usedFloats = true;
}

function noting<Arguments extends unknown[], T>(read: (...given: Arguments) => T) {
  return (...given: Arguments): T => {
    noteFloats();
    return read(...given);
  };
}

/** Even the names of an edge's attributes tell something of its cost, so every way of reading them counts. */
const WATCHED: ProxyHandler<object> = {
  get: noting(Reflect.get),
  has: noting(Reflect.has),
  ownKeys: noting(Reflect.ownKeys),
  getOwnPropertyDescriptor: noting(Reflect.getOwnPropertyDescriptor),
};

/** The graph that a law receives. Its structure is exact, but to read a weight is to compute in floats. */
export function graphForLaw({ graph: own, pairs, name }: Instance, isSimple: boolean): UndirectedGraph {
  const costs = own.listCosts();
  // A symbolic cost has no double. What stands in for it must not depend on the point being tried.
  const known = costs.map((cost) => (untraced(cost) === cost ? cost : Rational.ONE));
  const { graph } = graphWithPairs(new Instance(own.withCosts(known), pairs, name), isSimple);
  graph.updateEachEdgeAttributes((edge, attributes) => {
    // `inspect` goes round a proxy. Under a proof it then meets the symbolic cost, which notices.
    const hidden = running.tracer && { cost: costs[Number(edge)] };
    return new Proxy({ ...attributes, ...hidden }, WATCHED);
  });
  return graph;
}
