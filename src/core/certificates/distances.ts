import type { Instance } from '../instance/instance.ts';
import { groupBy } from '../support/lists.ts';
import { type Amounts, type Column, isSmall } from './amounts.ts';

const NONE = -1;
const UNREACHED = -2;

/** The distance between the terminals of each pair. Pairs that start at one vertex share a search. */
export function distancesOfPairs<Amount>(instance: Instance, amounts: Amounts<Amount>): Column<Amount> {
  const { pairs, players } = instance;
  const search = new Search(instance, amounts);
  const distances = amounts.zeros(pairs.length);
  for (const [source, members] of groupBy(players, (player) => pairs[player][0])) {
    const best = search.from(source, new Set(members.map((player) => pairs[player][1])));
    for (const player of members) distances[player] = best[pairs[player][1]];
  }
  return distances;
}

/**
 * Extends the paths that wait, until none can be improved. On a large graph the shortest goes first, as in
 * Dijkstra's algorithm. On a small one they take turns, as in Moore's, which compares only paths with the same
 * ends. That matters in a proof, where each comparison may split the space of costs.
 */
class Search<Amount> {
  /** Arc a leaves `ends[a]` along edge a / 2. The arcs that leave a vertex form a linked list. */
  private readonly firstArc: Int32Array;
  private readonly nextArc: Int32Array;
  private readonly lastEdge: Int32Array;
  private readonly best: Column<Amount>;
  private readonly waiting: Queue<Amount>;

  constructor(
    private readonly instance: Instance,
    private readonly amounts: Amounts<Amount>,
  ) {
    const { ends, vertexCount } = instance.graph;
    this.firstArc = new Int32Array(vertexCount).fill(NONE);
    this.nextArc = new Int32Array(ends.length);
    for (let arc = ends.length - 1; arc >= 0; arc--) {
      this.nextArc[arc] = this.firstArc[ends[arc]];
      this.firstArc[ends[arc]] = arc;
    }
    this.lastEdge = new Int32Array(vertexCount);
    this.best = amounts.zeros(vertexCount);
    this.waiting = isSmall(instance) ? new InTurn() : new ShortestFirst(amounts, ends.length + 1);
  }

  /** Only the distances of the targets need be final. */
  from(source: number, targets: Set<number>): Column<Amount> {
    const { waiting, best, lastEdge } = this;
    lastEdge.fill(UNREACHED);
    lastEdge[source] = NONE;
    best[source] = this.amounts.zero;
    waiting.clear();
    waiting.push(source, best[source]);
    while (waiting.size > 0 && targets.size > 0) {
      const length = waiting.firstLength;
      const vertex = waiting.shift();
      // No shortest path to the only target goes on from it.
      const isOnlyTarget = targets.size === 1 && targets.has(vertex);
      if (length !== best[vertex]) continue;
      if (waiting.isSorted) targets.delete(vertex);
      if (!isOnlyTarget) this.extend(vertex, source);
    }
    return best;
  }

  private extend(vertex: number, source: number): void {
    const { amounts, best, lastEdge, nextArc } = this;
    const { ends } = this.instance.graph;
    for (let arc = this.firstArc[vertex]; arc !== NONE; arc = nextArc[arc]) {
      const edge = arc >> 1;
      const head = ends[arc ^ 1];
      if (edge === lastEdge[vertex] || head === vertex || head === source) continue;
      const longer = amounts.add(best[vertex], amounts.costs[edge]);
      if (lastEdge[head] !== UNREACHED && amounts.isAtMost(best[head], longer)) continue;
      best[head] = longer;
      lastEdge[head] = edge;
      this.waiting.push(head, longer);
    }
  }
}

interface Queue<Amount> {
  readonly isSorted: boolean;
  readonly size: number;
  readonly firstLength: Amount;
  push(vertex: number, length: Amount): void;
  shift(): number;
  clear(): void;
}

class InTurn<Amount> implements Queue<Amount> {
  readonly isSorted = false;
  private paths: { vertex: number; length: Amount }[] = [];
  private taken = 0;

  get size() {
    return this.paths.length - this.taken;
  }

  get firstLength() {
    return this.paths[this.taken].length;
  }

  push(vertex: number, length: Amount) {
    this.paths.push({ vertex, length });
  }

  shift() {
    return this.paths[this.taken++].vertex;
  }

  clear() {
    this.taken = this.paths.length;
  }
}

/** A binary heap. */
class ShortestFirst<Amount> implements Queue<Amount> {
  readonly isSorted = true;
  size = 0;
  private readonly lengths: Column<Amount>;
  private readonly vertices: Int32Array;

  constructor(
    private readonly amounts: Amounts<Amount>,
    capacity: number,
  ) {
    this.lengths = amounts.zeros(capacity);
    this.vertices = new Int32Array(capacity);
  }

  get firstLength() {
    return this.lengths[0];
  }

  push(vertex: number, length: Amount) {
    this.raise(this.size++, vertex, length);
  }

  /** The gap at the root sinks to a leaf, and the last entry rises from there. */
  shift() {
    const { amounts, lengths, vertices } = this;
    const first = vertices[0];
    const last = --this.size;
    let gap = 0;
    for (let child = 1; child < last; child = 2 * gap + 1) {
      if (child + 1 < last && !amounts.isAtMost(lengths[child], lengths[child + 1])) child++;
      lengths[gap] = lengths[child];
      vertices[gap] = vertices[child];
      gap = child;
    }
    this.raise(gap, vertices[last], lengths[last]);
    return first;
  }

  clear() {
    this.size = 0;
  }

  private raise(from: number, vertex: number, length: Amount): void {
    const { amounts, lengths, vertices } = this;
    let gap = from;
    while (gap > 0) {
      const parent = (gap - 1) >> 1;
      if (amounts.isAtMost(lengths[parent], length)) break;
      lengths[gap] = lengths[parent];
      vertices[gap] = vertices[parent];
      gap = parent;
    }
    lengths[gap] = length;
    vertices[gap] = vertex;
  }
}
