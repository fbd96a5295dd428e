import type { Instance } from '../instance/instance.ts';
import { range } from '../support/lists.ts';
import type { Amounts, Column } from './amounts.ts';
import { type ListedDual, reject, type Rejection, type TreeDual } from './solutions.ts';

/** What a dual asks of the instance, whichever form it has. */
export interface Usage<Amount> {
  /** The sum over the cuts that each edge crosses. */
  readonly edgeLoads: Column<Amount>;
  /** For each cut, the terminal w with the cut in S_w, or −1 if it is no Steiner cut. */
  readonly separatedTerminal: ArrayLike<number>;
  /** For each cut that separates no pair, the highest-ranked pair inside, or −1. */
  readonly highestPairInside: ArrayLike<number>;
  verticesOf(cut: number): readonly number[];
}

export function usageOfList<Amount>(
  instance: Instance,
  { cuts }: ListedDual,
  highestFirst: readonly number[],
  amounts: Amounts<Amount>,
): Usage<Amount> | Rejection {
  const { graph, pairs } = instance;
  const edgeLoads = amounts.zeros(graph.edgeCount);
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
        edgeLoads[edge] = amounts.add(edgeLoads[edge], amounts.values[index]);
    }
    const separated = highestFirst.find((pair) => inside[pairs[pair][0]] !== inside[pairs[pair][1]]);
    separatedTerminal.push(separated === undefined ? -1 : 2 * separated + inside[pairs[separated][1]]);
    highestPairInside.push(highestFirst.find((pair) => inside[pairs[pair][0]]) ?? -1);
  }
  return { edgeLoads, separatedTerminal, highestPairInside, verticesOf: (cut) => cuts[cut].vertices };
}

/** The same in O((n + m) log n), without listing any moat's vertices. */
export function usageOfTree<Amount>(
  instance: Instance,
  dual: TreeDual,
  highestFirst: readonly number[],
  amounts: Amounts<Amount>,
): Usage<Amount> | Rejection {
  const { graph, pairs } = instance;
  const parents = underOneRoot(dual, graph.vertexCount);
  if (!parents) {
    return reject(
      'malformed',
      'the merge tree must start with the vertices, and put each parent after its children',
    );
  }
  const top = parents.length - 1;
  const meet = commonAncestors(parents);
  const edgeLoads = loadsOf(graph.ends, sumsFromTop(parents, amounts), meet, amounts);
  const separated = new Painter(parents);
  const inside = new Painter(parents);
  for (const pair of highestFirst) {
    const meeting = meet(pairs[pair][0], pairs[pair][1]);
    separated.paint(pairs[pair][0], meeting, 2 * pair);
    separated.paint(pairs[pair][1], meeting, 2 * pair + 1);
    // A node that holds only one of the two separates them.
    inside.paint(meeting, top, pair);
  }
  const verticesOf = (cut: number) => {
    const within = new Set([cut]);
    for (const node of range(cut).reverse()) if (within.has(parents[node])) within.add(node);
    return range(graph.vertexCount).filter((vertex) => within.has(vertex));
  };
  return {
    edgeLoads,
    separatedTerminal: separated.colours,
    highestPairInside: inside.colours,
    verticesOf,
  };
}

/** The parents, with one more node above all roots. Undefined if the tree is malformed. */
function underOneRoot({ parents, values }: TreeDual, vertexCount: number): Int32Array | undefined {
  const top = parents.length;
  if (top < vertexCount || values.length !== top) return undefined;
  const joined = new Int32Array(top + 1).fill(top);
  for (let node = 0; node < top; node++) {
    const parent = parents[node];
    if (parent === -1) continue;
    if (!(Number.isInteger(parent) && parent > node && parent >= vertexCount && parent < top))
      return undefined;
    joined[node] = parent;
  }
  return joined;
}

/** For each node, its value and those of all above it. */
function sumsFromTop<Amount>(parents: Int32Array, amounts: Amounts<Amount>): Column<Amount> {
  const sums = amounts.zeros(parents.length);
  for (let node = parents.length - 2; node >= 0; node--)
    sums[node] = amounts.add(sums[parents[node]], amounts.values[node]);
  return sums;
}

type Meet = (a: number, b: number) => number;

/** An edge crosses the cuts on the way from each end up to where the two meet. */
function loadsOf<Amount>(
  ends: Int32Array,
  fromTop: Column<Amount>,
  meet: Meet,
  amounts: Amounts<Amount>,
): Column<Amount> {
  const loads = amounts.zeros(ends.length / 2);
  for (let edge = 0; edge < loads.length; edge++) {
    const u = ends[2 * edge];
    const v = ends[2 * edge + 1];
    const above = fromTop[meet(u, v)];
    loads[edge] = amounts.add(amounts.sub(fromTop[u], above), amounts.sub(fromTop[v], above));
  }
  return loads;
}

/** Lowest common ancestors by heavy paths, in a tree whose parents come after their children. */
function commonAncestors(parents: Int32Array): Meet {
  const root = parents.length - 1;
  const pathTop = new Int32Array(parents.length).fill(root);
  const sizes = subtreeSizes(parents);
  for (let node = root - 1; node >= 0; node--) {
    // Stryker disable next-line ArithmeticOperator,EqualityOperator: any split into paths gives the same ancestors, and this one only gives them sooner
    pathTop[node] = 2 * sizes[node] > sizes[parents[node]] ? pathTop[parents[node]] : node;
  }
  return (first, second) => {
    let a = first;
    let b = second;
    while (pathTop[a] !== pathTop[b]) {
      // Stryker disable next-line EqualityOperator: the two differ here
      if (pathTop[a] < pathTop[b]) a = parents[pathTop[a]];
      else b = parents[pathTop[b]];
    }
    return Math.max(a, b);
  };
}

// Stryker disable all: the sizes only choose the paths
function subtreeSizes(parents: Int32Array): Int32Array {
  const sizes = new Int32Array(parents.length).fill(1);
  for (let node = 0; node < parents.length - 1; node++) sizes[parents[node]] += sizes[node];
  return sizes;
}
// Stryker restore all

/** Colours upward paths of a tree. A node keeps its first colour, and is passed over from then on. */
class Painter {
  readonly colours: Int32Array;
  /** For a node with a colour, an ancestor with no blank node on the way to it. */
  private readonly skipTo: Int32Array;

  constructor(parents: Int32Array) {
    this.colours = new Int32Array(parents.length).fill(-1);
    this.skipTo = parents.slice();
  }

  paint(from: number, below: number, colour: number): void {
    for (let node = this.firstBlank(from); node < below; node = this.firstBlank(this.skipTo[node]))
      this.colours[node] = colour;
  }

  private firstBlank(from: number): number {
    const { skipTo, colours } = this;
    let node = from;
    while (colours[node] >= 0) {
      if (colours[skipTo[node]] >= 0) skipTo[node] = skipTo[skipTo[node]];
      node = skipTo[node];
    }
    return node;
  }
}
