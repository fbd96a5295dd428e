import { Rational } from '../exact/rational.ts';
import type { Instance } from '../instance/instance.ts';
import { filled, range } from '../support/lists.ts';
import { type ListedDual, reject, type Rejection, type TreeDual } from './solutions.ts';

/** What a dual asks of the instance, whichever form it has. */
export interface Usage {
  readonly values: readonly Rational[];
  /** The sum over the cuts that each edge crosses. */
  readonly edgeLoads: readonly Rational[];
  /** For each cut, the terminal w with the cut in S_w, or −1 if it is no Steiner cut. */
  readonly separatedTerminal: readonly number[];
  /** For each cut that separates no pair, the highest-ranked pair inside, or −1. */
  readonly highestPairInside: readonly number[];
  verticesOf(cut: number): readonly number[];
}

/** A load to which no cut adds is this very object. It can be passed over with no comparison. */
export const NO_LOAD = Rational.ZERO;

export function loaded(load: Rational, value: Rational): Rational {
  return value === NO_LOAD ? load : load.add(value);
}

export function usageOfList(
  instance: Instance,
  { cuts }: ListedDual,
  highestFirst: readonly number[],
): Usage | Rejection {
  const { graph, pairs } = instance;
  const values = cuts.map((cut) => cut.value);
  const edgeLoads = filled(graph.edgeCount, NO_LOAD);
  const separatedTerminal: number[] = [];
  const highestPairInside: number[] = [];
  for (const [index, { vertices }] of cuts.entries()) {
    if (vertices.some((vertex) => !Number.isInteger(vertex) || vertex < 0 || vertex >= graph.vertexCount)) {
      return reject('malformed', `cut ${index} names a vertex that the instance does not have`);
    }
    const inside = new Uint8Array(graph.vertexCount);
    for (const vertex of vertices) inside[vertex] = 1;
    // Stryker disable next-line EqualityOperator: an edge past the last has no ends, so it crosses no cut
    for (let edge = 0; edge < graph.edgeCount; edge++) {
      if (inside[graph.ends[2 * edge]] !== inside[graph.ends[2 * edge + 1]])
        edgeLoads[edge] = loaded(edgeLoads[edge], values[index]);
    }
    const separated = highestFirst.find((pair) => inside[pairs[pair][0]] !== inside[pairs[pair][1]]);
    separatedTerminal.push(separated === undefined ? -1 : 2 * separated + inside[pairs[separated][1]]);
    highestPairInside.push(highestFirst.find((pair) => inside[pairs[pair][0]]) ?? -1);
  }
  return { values, edgeLoads, separatedTerminal, highestPairInside, verticesOf: (cut) => cuts[cut].vertices };
}

/** The same in O((n + m) log n), without listing any moat's vertices. */
export function usageOfTree(
  instance: Instance,
  dual: TreeDual,
  highestFirst: readonly number[],
): Usage | Rejection {
  const { graph, pairs } = instance;
  const top = dual.parents.length;
  const misplaced = (parent: number, node: number) =>
    parent !== -1 &&
    !(Number.isInteger(parent) && parent > node && parent >= graph.vertexCount && parent < top);
  if (top < graph.vertexCount || dual.values.length !== top || dual.parents.some(misplaced)) {
    return reject(
      'malformed',
      'the merge tree must start with the vertices, and put each parent after its children',
    );
  }
  // One more node stands above all roots.
  const parents = [...dual.parents.map((parent) => (parent === -1 ? top : parent)), top];
  const { values } = dual;
  const fromTop = filled(top + 1, NO_LOAD);
  for (let node = top - 1; node >= 0; node--) fromTop[node] = loaded(fromTop[parents[node]], values[node]);

  const meet = commonAncestors(parents);
  const edgeLoads = range(graph.edgeCount).map((edge) => {
    const [u, v] = graph.endsOf(edge);
    const above = fromTop[meet(u, v)];
    const around = (vertex: number) => (fromTop[vertex] === above ? NO_LOAD : fromTop[vertex].sub(above));
    return loaded(around(u), around(v));
  });
  const [separated, inside] = [new Painter(parents), new Painter(parents)];
  for (const pair of highestFirst) {
    pairs[pair].forEach((vertex, side) => {
      separated.paint(vertex, meet(...pairs[pair]), 2 * pair + side);
      inside.paint(vertex, top, pair);
    });
  }
  const verticesOf = (cut: number) => {
    const within = new Set([cut]);
    for (const node of range(cut).reverse()) if (within.has(parents[node])) within.add(node);
    return range(graph.vertexCount).filter((vertex) => within.has(vertex));
  };
  return {
    values,
    edgeLoads,
    separatedTerminal: separated.colours,
    highestPairInside: inside.colours,
    verticesOf,
  };
}

/** Lowest common ancestors by heavy paths, in a tree whose parents come after their children. */
function commonAncestors(parents: readonly number[]): (a: number, b: number) => number {
  const pathTop = range(parents.length);
  // Stryker disable all: any split into paths gives the same ancestors, and this one only gives them sooner
  const belowRoot = range(parents.length - 1);
  const sizes = filled(parents.length, 1);
  for (const node of belowRoot) sizes[parents[node]] += sizes[node];
  for (const node of belowRoot.reverse()) {
    if (2 * sizes[node] > sizes[parents[node]]) pathTop[node] = pathTop[parents[node]];
  }
  // Stryker restore all
  return (first, second) => {
    let [a, b] = [first, second];
    while (pathTop[a] !== pathTop[b]) {
      // Stryker disable next-line EqualityOperator: the two differ here
      if (pathTop[a] < pathTop[b]) a = parents[pathTop[a]];
      else b = parents[pathTop[b]];
    }
    return Math.max(a, b);
  };
}

/** Colours upward paths of a tree. A node keeps its first colour, and is passed over from then on. */
class Painter {
  readonly colours: number[];
  private readonly skipTo: number[];

  constructor(private readonly parents: readonly number[]) {
    this.colours = filled(parents.length, -1);
    this.skipTo = range(parents.length);
  }

  paint(from: number, below: number, colour: number): void {
    for (let node = this.firstBlank(from); node < below; node = this.firstBlank(node)) {
      this.colours[node] = colour;
      this.skipTo[node] = this.parents[node];
    }
  }

  private firstBlank(from: number): number {
    const { skipTo } = this;
    let node = from;
    while (skipTo[node] !== node) node = skipTo[node] = skipTo[skipTo[node]];
    return node;
  }
}
