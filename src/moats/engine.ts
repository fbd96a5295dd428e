import type { Arithmetic, Column, ExactInt } from '../exact/exact-int.ts';
import type { Graph } from '../graph/graph.ts';
import { IndexedHeap } from '../graph/indexed-heap.ts';
import { EMPTY, PairingHeaps } from '../graph/pairing-heaps.ts';
import type { Instance } from '../instance/instance.ts';
import { byRank } from '../instance/ranking.ts';
import { int32s } from '../support/typed-arrays.ts';
import type { MoatHistory } from './history.ts';

/** A moat grows while it holds a terminal of a pair that has not retired. The rule says when a pair does. */
export type ActivityRule =
  | { readonly retire: 'at-death'; readonly deathTimes: Column }
  | { readonly retire: 'on-meeting' };

/**
 * Moat growing (Section 2), on integers and with no epsilon, in O(m log n) in practice.
 * Each edge's slack is split between its ends, and each moat keeps its halves in a mergeable heap
 * (Cole, Hariharan, Lewenstein and Porat; Hegde, Indyk and Schmidt).
 *
 * Ties: of the tight edges that leave a growing moat, the one listed first is taken next. Both halves of a
 * tight edge are due, so it is enough to take halves by time and then by position.
 */
export function growMoats(instance: Instance, rule: ActivityRule): MoatHistory {
  const growth = new Growth(instance, rule.retire === 'on-meeting');
  if (rule.retire === 'at-death') {
    for (const pair of byRank(rule.deathTimes)) {
      // Edges come before deaths at equal times: a lone pair meets exactly when it dies.
      growth.advanceTo(rule.deathTimes[pair]);
      growth.retire(pair);
    }
  } else growth.advanceTo(instance.graph.weights.infinity);
  return growth.finish();
}

const NONE = -1;

// The integers kept for each vertex. A moat is named by one of its vertices, and uses that vertex's fields.
const MOAT = 0;
const NEXT_MEMBER = 1;
/** 0 until the vertex is first in a growing moat. Only then do its halves enter a heap. */
const SIZE = 2;
const LIVE_TERMINALS = 3;
const HEAP = 4;
const NODE = 5;
/** A vertex that no moat has reached has no heap. It keeps here one more than the last half that was sent its way. */
const BEST_ARRIVAL = HEAP;
const FIELDS = 6;

class Growth {
  private readonly graph: Graph;
  private readonly arithmetic: Arithmetic;
  private readonly state: Int32Array;
  /** A moat's clock runs only while it grows. This holds its reading at rest, and its lag behind `now` otherwise. */
  private readonly clock: Column;
  /** The dual around a vertex is its moat's clock minus this. */
  private readonly origin: Column;
  /** Each half waits in its moat's heap for a reading of the clock. Only its newest entry counts. */
  private readonly halves: PairingHeaps;
  private readonly newestEntry: Int32Array;
  /** The growing moats, by the time and then the position of their next half. */
  private readonly agenda: IndexedHeap;
  private readonly nextHalf: Int32Array;
  /** The terminals on each vertex as linked lists, if pairs retire on meeting. */
  private readonly terminals: { first: Int32Array; next: Int32Array } | undefined;
  private readonly history: MoatHistory;
  private now: ExactInt;

  constructor(
    private readonly instance: Instance,
    retireOnMeeting: boolean,
  ) {
    const { vertexCount, edgeCount, weights } = (this.graph = instance.graph);
    const arithmetic = (this.arithmetic = weights.arithmetic);
    const pairCount = instance.pairs.length;
    this.now = arithmetic.zero;
    this.state = int32s(FIELDS * vertexCount);
    this.clock = arithmetic.column(vertexCount);
    this.origin = arithmetic.column(vertexCount);
    this.halves = new PairingHeaps(arithmetic);
    this.newestEntry = int32s(2 * edgeCount);
    this.nextHalf = int32s(vertexCount);
    this.agenda = new IndexedHeap(vertexCount, arithmetic, this.nextHalf);
    this.history = {
      merges: {
        count: 0,
        edge: int32s(vertexCount),
        time: arithmetic.column(vertexCount),
        children: int32s(2 * vertexCount),
      },
      growth: arithmetic.column(2 * vertexCount),
      retirements: {
        order: [],
        time: arithmetic.column(pairCount),
        node: int32s(pairCount),
        mergesBefore: int32s(pairCount),
      },
      edgeEvents: 0,
    };
    if (retireOnMeeting) {
      this.terminals = { first: int32s(vertexCount).fill(NONE), next: int32s(2 * pairCount) };
    }
    this.start();
  }

  private start(): void {
    const { state, instance, terminals } = this;
    for (let vertex = 0, at = 0; at < state.length; vertex++, at += FIELDS) {
      state[at + MOAT] = state[at + NEXT_MEMBER] = state[at + NODE] = vertex;
    }
    for (let terminal = 0; terminal < 2 * instance.pairs.length; terminal++) {
      const vertex = instance.vertexOf(terminal);
      state[vertex * FIELDS + LIVE_TERMINALS]++;
      state[vertex * FIELDS + SIZE] = 1;
      if (!terminals) continue;
      terminals.next[terminal] = terminals.first[vertex];
      terminals.first[vertex] = terminal;
    }

    for (let vertex = 0; vertex < this.graph.vertexCount; vertex++) {
      if (state[vertex * FIELDS + SIZE] === 0) continue;
      this.scheduleEdgesOf(vertex, vertex);
      this.plan(vertex);
    }
    if (terminals) instance.pairs.forEach(([s, t], pair) => s === t && this.retire(pair));
  }

  advanceTo(time: ExactInt): void {
    const { agenda, halves, state } = this;
    while (agenda.size > 0 && agenda.firstKey <= time) {
      const moat = agenda.firstItem;
      const heap = state[moat * FIELDS + HEAP];
      const half = halves.firstItem(heap);
      this.now = agenda.firstKey;
      this.history.edgeEvents++;
      state[moat * FIELDS + HEAP] = halves.withoutFirst(heap);
      const other = state[this.graph.ends[half ^ 1] * FIELDS + MOAT];
      if (this.newestEntry[half] !== heap || other === moat) this.plan(moat);
      else if (state[other * FIELDS + SIZE] === 0) this.absorb(moat, other, half >> 1);
      else if (this.slackOf(half) > 0) {
        this.schedule(half);
        this.plan(moat);
      } else this.merge(moat, other, half >> 1);
    }
    this.now = time;
  }

  retire(pair: number): void {
    const { retirements, merges } = this.history;
    const moat = this.state[this.instance.pairs[pair][0] * FIELDS + MOAT];
    retirements.order.push(pair);
    retirements.time[pair] = this.now;
    retirements.node[pair] = this.state[moat * FIELDS + NODE];
    retirements.mergesBefore[pair] = merges.count;
    this.setLiveTerminals(moat, this.state[moat * FIELDS + LIVE_TERMINALS] - 2);
    this.plan(moat);
  }

  finish(): MoatHistory {
    for (let vertex = 0; vertex < this.graph.vertexCount; vertex++) {
      if (this.state[vertex * FIELDS + MOAT] === vertex) this.closeNode(vertex, this.reading(vertex));
    }
    return this.history;
  }

  private grows(moat: number): boolean {
    return this.state[moat * FIELDS + LIVE_TERMINALS] > 0;
  }

  private reading(moat: number): ExactInt {
    return this.grows(moat) ? this.arithmetic.sub(this.now, this.clock[moat]) : this.clock[moat];
  }

  private setLiveTerminals(moat: number, count: number): void {
    if (this.grows(moat) !== count > 0) this.clock[moat] = this.arithmetic.sub(this.now, this.clock[moat]);
    this.state[moat * FIELDS + LIVE_TERMINALS] = count;
  }

  private dualAround(vertex: number): ExactInt {
    return this.arithmetic.sub(this.reading(this.state[vertex * FIELDS + MOAT]), this.origin[vertex]);
  }

  private slackOf(half: number): ExactInt {
    const { ends, weights } = this.graph;
    const load = this.arithmetic.add(this.dualAround(ends[half]), this.dualAround(ends[half ^ 1]));
    return this.arithmetic.sub(weights.ofEdge[half >> 1], load);
  }

  private plan(moat: number): void {
    const heap = this.state[moat * FIELDS + HEAP];
    if (heap === EMPTY || !this.grows(moat)) return this.agenda.remove(moat);
    this.nextHalf[moat] = this.halves.firstItem(heap);
    this.agenda.set(moat, this.arithmetic.add(this.halves.firstKey(heap), this.clock[moat]));
  }

  /** For a vertex with no dual around it yet. Moats numbered below `from` have already seen to their edges. */
  private scheduleEdgesOf(vertex: number, from = 0): void {
    const { state, origin, arithmetic, graph } = this;
    const { first, half, neighbour } = graph.adjacency;
    const { ofEdge } = graph.weights;
    const moat = state[vertex * FIELDS + MOAT];
    for (let slot = first[vertex]; slot < first[vertex + 1]; slot++) {
      const at = neighbour[slot] * FIELDS;
      if (state[at + MOAT] === moat) continue;
      if (state[at + SIZE] > 0) {
        if (neighbour[slot] >= from) this.schedule(half[slot]);
        continue;
      }
      // As in Dijkstra's algorithm, a half is of no use if another of the same moat arrives sooner.
      const due = arithmetic.add(origin[vertex], ofEdge[half[slot] >> 1]);
      const rival = state[at + BEST_ARRIVAL] - 1;
      if (rival >= 0 && state[graph.ends[rival] * FIELDS + MOAT] === moat) {
        const rivalDue = arithmetic.add(origin[graph.ends[rival]], ofEdge[rival >> 1]);
        if (rivalDue < due || (rivalDue === due && rival < half[slot])) continue;
      }
      state[at + BEST_ARRIVAL] = half[slot] + 1;
      this.enqueue(moat, half[slot], due);
    }
  }

  /** Splits the slack of an edge that leaves a growing moat. A moat at rest gets none, so it looks again when it wakes. */
  private schedule(half: number): void {
    const moat = this.state[this.graph.ends[half] * FIELDS + MOAT];
    const other = this.state[this.graph.ends[half ^ 1] * FIELDS + MOAT];
    const slack = this.slackOf(half);
    const shared = this.grows(other);
    // The dual around every vertex of a growing moat has the parity of `now`, so this slack is even.
    const own = shared ? this.arithmetic.divide(slack, 2) : slack;
    this.enqueue(moat, half, this.arithmetic.add(this.reading(moat), own));
    this.enqueue(
      other,
      half ^ 1,
      shared ? this.arithmetic.add(this.reading(other), own) : this.reading(other),
    );
    if (shared) this.plan(other);
  }

  private enqueue(moat: number, half: number, due: ExactInt): void {
    const entry = this.halves.singleton(half, due);
    this.newestEntry[half] = entry;
    this.state[moat * FIELDS + HEAP] = this.halves.meld(this.state[moat * FIELDS + HEAP], entry);
  }

  /** Adds a node to the merge tree. Its entry in `growth` holds its moat's reading until it is closed. */
  private recordMerge(kept: number, lostNode: number, edge: number, reading: ExactInt): void {
    const { merges, growth } = this.history;
    const index = merges.count++;
    merges.edge[index] = edge;
    merges.time[index] = this.now;
    merges.children[2 * index] = this.closeNode(kept, reading);
    merges.children[2 * index + 1] = lostNode;
    growth[(this.state[kept * FIELDS + NODE] = this.graph.vertexCount + index)] = reading;
  }

  private closeNode(moat: number, reading: ExactInt): number {
    const node = this.state[moat * FIELDS + NODE];
    this.history.growth[node] = this.arithmetic.sub(reading, this.history.growth[node]);
    return node;
  }

  /** By far the most common merge: a growing moat takes in a vertex that none has reached. */
  private absorb(moat: number, vertex: number, edge: number): void {
    const { state } = this;
    const at = vertex * FIELDS;
    const reading = this.arithmetic.sub(this.now, this.clock[moat]);
    this.recordMerge(moat, vertex, edge, reading);
    this.origin[vertex] = reading;
    state[at + MOAT] = moat;
    state[at + SIZE] = 1;
    state[at + NEXT_MEMBER] = state[moat * FIELDS + NEXT_MEMBER];
    state[moat * FIELDS + NEXT_MEMBER] = vertex;
    state[moat * FIELDS + SIZE]++;
    this.scheduleEdgesOf(vertex);
    this.plan(moat);
  }

  private merge(growing: number, other: number, edge: number): void {
    const { state, arithmetic, halves } = this;
    const kept = state[other * FIELDS + SIZE] > state[growing * FIELDS + SIZE] ? other : growing;
    const lost = growing + other - kept;
    const [keptAt, lostAt] = [kept * FIELDS, lost * FIELDS];
    this.recordMerge(kept, this.closeNode(lost, this.reading(lost)), edge, this.reading(kept));

    // The smaller moat moves to the larger one's clock.
    const met = this.terminals && this.pairsBetween(lost, kept, this.terminals);
    const shift = arithmetic.sub(this.reading(kept), this.reading(lost));
    let member = lost;
    do {
      state[member * FIELDS + MOAT] = kept;
      this.origin[member] = arithmetic.add(this.origin[member], shift);
      member = state[member * FIELDS + NEXT_MEMBER];
    } while (member !== lost);
    const afterKept = state[keptAt + NEXT_MEMBER];
    state[keptAt + NEXT_MEMBER] = state[lostAt + NEXT_MEMBER];
    state[lostAt + NEXT_MEMBER] = afterKept;
    state[keptAt + SIZE] += state[lostAt + SIZE];
    this.setLiveTerminals(kept, state[keptAt + LIVE_TERMINALS] + state[lostAt + LIVE_TERMINALS]);

    halves.shift(state[lostAt + HEAP], shift);
    state[keptAt + HEAP] = halves.meld(state[keptAt + HEAP], state[lostAt + HEAP]);
    this.agenda.remove(lost);
    this.plan(kept);
    if (met) for (const pair of met) this.retire(pair);
  }

  private pairsBetween(
    smaller: number,
    larger: number,
    { first, next }: Record<'first' | 'next', Int32Array>,
  ): number[] {
    const pairs: number[] = [];
    let member = smaller;
    do {
      for (let terminal = first[member]; terminal !== NONE; terminal = next[terminal]) {
        if (this.state[this.instance.vertexOf(terminal ^ 1) * FIELDS + MOAT] === larger)
          pairs.push(terminal >> 1);
      }
      member = this.state[member * FIELDS + NEXT_MEMBER];
    } while (member !== smaller);
    return pairs.sort((a, b) => a - b);
  }
}
