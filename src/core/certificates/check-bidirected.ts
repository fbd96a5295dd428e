import { overCommonDenominator, Rational } from '../exact/rational.ts';
import type { Instance } from '../instance/instance.ts';
import { filled, range } from '../support/lists.ts';
import { cutBelow, type Link } from './check-primal.ts';
import { describeCut } from './rank-pairs.ts';
import { type Judgement, reject } from './solutions.ts';

// Forest-BCR. Each vertex r has arc values x^r ≥ 0, and each pair P with s ≠ t has z^r_P ≥ 0 with Σ_r z^r_P = 1.
// A set that meets P but omits r has x^r(leaving arcs) ≥ z^r_P. Minimise Σ_r c·x^r.

/** The vertices that are not listed as roots have x^r = 0 and z^r = 0. */
export interface BidirectedPrimal {
  readonly roots: readonly {
    readonly root: number;
    /** x^r. Arc 2e runs from the first end of edge e to the second, and arc 2e + 1 back. */
    readonly arcs: readonly Rational[];
    /** z^r, for each pair. */
    readonly pairs: readonly Rational[];
  }[];
}

export interface BidirectedCut {
  readonly pair: number;
  readonly vertices: readonly number[];
  readonly value: Rational;
}

/** Each root packs cuts into the arcs by itself. A pair is worth the least that any root packs for it. */
export interface BidirectedDual {
  readonly roots: readonly { readonly root: number; readonly cuts: readonly BidirectedCut[] }[];
}

const isVertex = ({ graph }: Instance, vertex: number) =>
  Number.isInteger(vertex) && vertex >= 0 && vertex < graph.vertexCount;

const properPairs = ({ players, pairs }: Instance) =>
  players.filter((pair) => pairs[pair][0] !== pairs[pair][1]);

/** Accepts a feasible solution of Forest-BCR. Minimum cuts stand in for all cuts. */
export function checkBidirectedPrimal(instance: Instance, { roots }: BidirectedPrimal): Judgement {
  const { graph } = instance;
  const arcCount = 2 * graph.edgeCount;
  let value = Rational.ZERO;
  for (const { root, arcs, pairs } of roots) {
    if (!isVertex(instance, root) || arcs.length !== arcCount || pairs.length !== instance.pairs.length)
      return reject('malformed', 'each root must be a vertex, with one value for each arc and each pair');
    const { values, denominator } = overCommonDenominator([...arcs, ...pairs]);
    if (values.some((scaled) => scaled < 0n)) return reject('negative', 'the solution has a negative value');
    const links = range(graph.edgeCount).map((edge): Link => [
      ...graph.endsOf(edge),
      values[2 * edge],
      values[2 * edge + 1],
    ]);
    for (const pair of properPairs(instance)) {
      for (const terminal of instance.pairs[pair]) {
        const cut = cutBelow(graph.vertexCount, links, terminal, root, values[arcCount + pair]);
        if (!cut) continue;
        return reject(
          'directed-cut',
          `${instance.describePlayer(pair)} sends ${pairs[pair]} to the root ${instance.describeVertex(root)}, but only ${Rational.of(cut.capacity, denominator)} leaves ${describeCut(instance, cut.vertices)}`,
        );
      }
    }
    value = value.add(Rational.sum(arcs.map((x, arc) => x.mul(graph.cost(arc >> 1)))));
  }
  for (const pair of properPairs(instance)) {
    const sent = Rational.sum(roots.map(({ pairs }) => pairs[pair]));
    if (!sent.eq(1))
      return reject('pair-unassigned', `${instance.describePlayer(pair)} sends ${sent} in all, not 1`);
  }
  return { valid: true, value };
}

/**
 * Accepts a dual whose roots hold a terminal of every pair. It bounds the programme with all vertices as roots,
 * because restricting the roots to such a set leaves the optimum as it is:
 *
 * Take any root r, the pair P with the largest z^r_P =: λ, and a terminal s of P in the set. By the cuts, x^r
 * holds a flow of λ from s to r. Turn that flow round, at no change in cost. A set that omits both s and r loses
 * as much leaving capacity as it gains, for the flow enters it as much as it leaves. A set that holds r but not s
 * gains the flow that entered it, which is at least λ, and so at least every z^r. So the new arc values serve z^r
 * with the root s, and can be added to x^s, and z^r to z^s.
 */
export function checkBidirectedDual(instance: Instance, { roots }: BidirectedDual): Judgement {
  const { graph, pairs } = instance;
  if (!roots.every(({ root }) => isVertex(instance, root)))
    return reject('malformed', 'a root is not a vertex');
  const proper = properPairs(instance);
  const rootless = proper.find((pair) => !roots.some(({ root }) => pairs[pair].includes(root)));
  if (rootless !== undefined)
    return reject('missing-root', `no terminal of ${instance.describePlayer(rootless)} is among the roots`);

  const packedByRoot: Rational[][] = [];
  for (const { root, cuts } of roots) {
    const loads = filled(2 * graph.edgeCount, Rational.ZERO);
    const packed = filled(pairs.length, Rational.ZERO);
    const forRoot = `for the root ${instance.describeVertex(root)}`;
    for (const { pair, vertices, value } of cuts) {
      if (!proper.includes(pair) || !vertices.every((vertex) => isVertex(instance, vertex)))
        return reject(
          'malformed',
          `${forRoot}, a cut names a pair or a vertex that the programme does not have`,
        );
      const inside = new Set(vertices);
      const carries = () => `${forRoot}, the set ${describeCut(instance, vertices)} carries ${value}`;
      if (value.lt(0)) return reject('negative', `${carries()}, which is negative`);
      if (inside.has(root)) return reject('holds-root', `${carries()} but holds the root`);
      if (!pairs[pair].some((terminal) => inside.has(terminal)))
        return reject(
          'no-terminal',
          `${carries()} but holds no terminal of ${instance.describePlayer(pair)}`,
        );
      packed[pair] = packed[pair].add(value);
      for (const arc of loads.keys())
        if (inside.has(graph.ends[arc]) && !inside.has(graph.ends[arc ^ 1]))
          loads[arc] = loads[arc].add(value);
    }
    const arc = loads.findIndex((load, index) => load.gt(graph.cost(index >> 1)));
    if (arc >= 0) {
      return reject(
        'arc-overloaded',
        `${instance.describeEdge(arc >> 1)} costs ${graph.cost(arc >> 1)}, but ${forRoot} the cuts that it leaves from ${instance.describeVertex(graph.ends[arc])} carry ${loads[arc]}`,
      );
    }
    packedByRoot.push(packed);
  }
  const worth = (pair: number) => packedByRoot.map((packed) => packed[pair]).reduce((a, b) => a.min(b));
  return { valid: true, value: Rational.sum(proper.map(worth)) };
}
