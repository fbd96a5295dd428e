import { arithmeticUpTo, type ExactInt } from '../exact/exact-int.ts';
import { OutOfTime } from '../exact/simplex.ts';
import { FlowNetwork } from '../graph/flow-network.ts';
import type { Instance } from '../instance/instance.ts';
import type { Deadline } from '../support/deadline.ts';
import { int32s } from '../support/typed-arrays.ts';
import { cutsPerRound, type Point } from './point.ts';

/**
 * Sets whose constraint the point violates; with no creep, none means that there are none.
 * S_w: contract the higher-ranked pairs, and cut w from its mate.
 * N_w: contract all pairs, and cut w from the higher-ranked ones.
 */
export function violatedCuts(
  {
    instance,
    highestFirst,
    lifted,
  }: { instance: Instance; highestFirst: readonly number[]; lifted: boolean },
  point: Point,
  deadline: Deadline,
): Uint8Array[] {
  const { graph, pairs } = instance;
  const arithmetic = arithmeticUpTo(4 * Number(point.one));
  const one = arithmetic.from(point.one);
  const creep = arithmetic.from(point.creep);
  const enough = arithmetic.sub(one, arithmetic.from(point.forgiven));
  const valueOf = (column: number) =>
    point.values[column] < one ? arithmetic.from(point.values[column]) : one;

  // Each pair adds two links, which get capacity 1 to contract it and to tie it to the sink.
  const sink = graph.vertexCount;
  const ends: number[] = [];
  if (lifted) for (const [s, t] of pairs) ends.push(s, t, s, sink);
  const firstEdge = ends.length / 2;
  const capacities: ExactInt[] = [];
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    if (creep <= 0 && point.values[edge] <= 0) continue;
    ends.push(graph.ends[2 * edge], graph.ends[2 * edge + 1]);
    capacities.push(arithmetic.add(valueOf(edge), creep));
  }
  const packed = int32s(ends.length);
  for (let half = 0; half < ends.length; half++) packed[half] = ends[half];
  const network = new FlowNetwork(sink + 1, packed, arithmetic);
  capacities.forEach((capacity, index) => network.setBothWays(firstEdge + index, capacity));

  const found: Uint8Array[] = [];
  const most = cutsPerRound(instance);
  const paidBy = (pair: number) => (lifted ? valueOf(graph.edgeCount + pair) : arithmetic.zero);
  for (const pair of highestFirst) {
    if (deadline.passed) throw new OutOfTime();
    if (found.length >= most) return found;
    const [s, t] = pairs[pair];
    if (s !== t) found.push(...network.cutsBelow(s, t, arithmetic.sub(enough, paidBy(pair))));
    if (lifted) network.setBothWays(2 * pair, one);
  }
  for (const pair of lifted ? highestFirst : []) {
    if (deadline.passed) throw new OutOfTime();
    if (found.length >= most) return found;
    const demand = arithmetic.sub(enough, arithmetic.add(paidBy(pair), paidBy(pair)));
    found.push(...network.cutsBelow(pairs[pair][0], sink, demand));
    network.setBothWays(2 * pair + 1, one);
  }
  return found;
}
