import type { ExactInt } from '../exact/exact-int.ts';
import type { Instance } from '../instance/instance.ts';
import type { MoatHistory } from './history.ts';

// The integers kept for each vertex. A moat is named by one of its vertices, and uses that vertex's fields.
const MOAT = 0;
const NEXT_MEMBER = 1;
/** 0 until the vertex is first in a growing moat. */
const SIZE = 2;
const LIVE_TERMINALS = 3;
const NODE = 4;
export const FIELDS = 5;

/** The moats at the time `now`. It writes each change into the history. */
export class Partition {
  now: ExactInt;
  growingCount = 0;
  private retiredCount = 0;
  private readonly vertexCount: number;

  constructor(
    private readonly instance: Instance,
    /** Room for `FIELDS` integers a vertex. */
    private readonly state: Int32Array,
    readonly history: MoatHistory,
  ) {
    const { vertexCount } = instance.graph;
    this.vertexCount = vertexCount;
    this.now = instance.graph.weights.arithmetic.zero;
    history.merges.count = 0;
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      const at = vertex * FIELDS;
      state[at + MOAT] = vertex;
      state[at + NEXT_MEMBER] = vertex;
      state[at + NODE] = vertex;
      state[at + SIZE] = 0;
      state[at + LIVE_TERMINALS] = 0;
    }
    for (let terminal = 0; terminal < 2 * instance.pairs.length; terminal++) {
      const at = instance.vertexOf(terminal) * FIELDS;
      if (state[at + LIVE_TERMINALS]++ === 0) this.growingCount++;
      state[at + SIZE] = 1;
    }
  }

  moatOf(vertex: number): number {
    return this.state[vertex * FIELDS + MOAT];
  }

  /** The members of a moat form a ring. */
  nextMember(vertex: number): number {
    return this.state[vertex * FIELDS + NEXT_MEMBER];
  }

  /** 0 for a vertex that no moat has reached. */
  sizeOf(moat: number): number {
    return this.state[moat * FIELDS + SIZE];
  }

  grows(moat: number): boolean {
    return this.state[moat * FIELDS + LIVE_TERMINALS] > 0;
  }

  /** One of the two moats grows. The work is the size of `lost`. */
  merge(kept: number, lost: number, edge: number): void {
    const { state } = this;
    const { merges } = this.history;
    const keptAt = kept * FIELDS;
    const lostAt = lost * FIELDS;
    const index = merges.count++;
    merges.edge[index] = edge;
    merges.time[index] = this.now;
    merges.children[2 * index] = state[keptAt + NODE];
    merges.children[2 * index + 1] = state[lostAt + NODE];
    state[keptAt + NODE] = this.vertexCount + index;

    let member = lost;
    do {
      state[member * FIELDS + MOAT] = kept;
      member = this.nextMember(member);
    } while (member !== lost);
    const afterKept = state[keptAt + NEXT_MEMBER];
    state[keptAt + NEXT_MEMBER] = state[lostAt + NEXT_MEMBER];
    state[lostAt + NEXT_MEMBER] = afterKept;
    state[keptAt + SIZE] += state[lostAt + SIZE] || 1;
    if (this.grows(kept) && this.grows(lost)) this.growingCount--;
    state[keptAt + LIVE_TERMINALS] += state[lostAt + LIVE_TERMINALS];
  }

  /** For a pair whose terminals have met. Gives their moat. */
  retire(pair: number): number {
    const { retirements, merges } = this.history;
    const moat = this.moatOf(this.instance.pairs[pair][0]);
    retirements.order[this.retiredCount++] = pair;
    retirements.time[pair] = this.now;
    retirements.node[pair] = this.state[moat * FIELDS + NODE];
    retirements.mergesBefore[pair] = merges.count;
    this.state[moat * FIELDS + LIVE_TERMINALS] -= 2;
    if (this.state[moat * FIELDS + LIVE_TERMINALS] === 0) this.growingCount--;
    return moat;
  }
}

export const NONE = -1;

/** Watches a partition for the edges that go tight. */
export interface EdgeWatch {
  /**
   * Moves `now` on until an edge that leaves a growing moat is tight, and gives the first listed of those.
   * If none is by `limit`, it moves `now` there and gives NONE.
   */
  nextTightEdge(limit: ExactInt): number;
  /** Stands in for the partition's `merge`. */
  merge(kept: number, lost: number, edge: number): void;
  cameToRest(moat: number): void;
}
