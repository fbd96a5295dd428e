import type { Arithmetic, Column, Whole } from '../exact/whole.ts';
import type { Graph } from '../graph/graph.ts';
import { IndexedHeap } from '../graph/indexed-heap.ts';
import { EMPTY, PairingHeaps } from '../graph/pairing-heaps.ts';
import type { Instance } from '../instance/instance.ts';
import { byRank } from '../instance/ranking.ts';
import type { MoatHistory } from './history.ts';

/** A moat grows while it holds a terminal of a pair that has not retired. The rule says when a pair does. */
export type ActivityRule =
  | { readonly retire: 'at-death'; readonly deathTimes: Column }
  | { readonly retire: 'on-meeting' };

/**
 * Moat growing (Section 2), on integers and with no epsilon, in O(m log n) in practice.
 * Each edge's slack is split between its ends, and each moat keeps its halves in a mergeable heap
 * (Cole, Hariharan, Lewenstein and Porat; Hegde, Indyk and Schmidt).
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
  /** The growing moats, by the time of their next half. */
  private readonly agenda: IndexedHeap;
  /** The terminals on each vertex as linked lists, if pairs retire on meeting. */
  private readonly terminals: { first: Int32Array; next: Int32Array } | undefined;
  private readonly history: MoatHistory;
  private now: Whole;

  constructor(
    private readonly instance: Instance,
    retireOnMeeting: boolean,
  ) {
    const { vertexCount, edgeCount, weights } = (this.graph = instance.graph);
    const arithmetic = (this.arithmetic = weights.arithmetic);
    const pairCount = instance.pairs.length;
    this.now = arithmetic.zero;
    this.state = new Int32Array(FIELDS * vertexCount);
    this.clock = arithmetic.column(vertexCount);
    this.origin = arithmetic.column(vertexCount);
    this.halves = new PairingHeaps(arithmetic);
    this.newestEntry = new Int32Array(2 * edgeCount);
    this.agenda = new IndexedHeap(vertexCount, arithmetic);
    this.history = {
      merges: {
        count: 0,
        edge: new Int32Array(vertexCount),
        time: arithmetic.column(vertexCount),
        children: new Int32Array(2 * vertexCount),
      },
      growth: arithmetic.column(2 * vertexCount),
      retirements: {
        order: [],
        time: arithmetic.column(pairCount),
        node: new Int32Array(pairCount),
        mergesBefore: new Int32Array(pairCount),
      },
      edgeEvents: 0,
    };
    if (retireOnMeeting) {
      this.terminals = { first: new Int32Array(vertexCount).fill(NONE), next: new Int32Array(2 * pairCount) };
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
      if (!terminals) continue;
      terminals.next[terminal] = terminals.first[vertex];
      terminals.first[vertex] = terminal;
    }
    for (let terminal = 0; terminal < 2 * instance.pairs.length; terminal++) {
      const vertex = instance.vertexOf(terminal);
      if (state[vertex * FIELDS + SIZE] > 0) continue;
      state[vertex * FIELDS + SIZE] = 1;
      this.scheduleEdgesOf(vertex);
      this.plan(vertex);
    }
    if (terminals) instance.pairs.forEach(([s, t], pair) => s === t && this.retire(pair));
  }

  advanceTo(time: Whole): void {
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
      if (this.state[vertex * FIELDS + MOAT] === vertex) this.closeNode(vertex);
    }
    return this.history;
  }

  private grows(moat: number): boolean {
    return this.state[moat * FIELDS + LIVE_TERMINALS] > 0;
  }

  private reading(moat: number): Whole {
    return this.grows(moat) ? this.arithmetic.sub(this.now, this.clock[moat]) : this.clock[moat];
  }

  private setLiveTerminals(moat: number, count: number): void {
    if (this.grows(moat) !== count > 0) this.clock[moat] = this.arithmetic.sub(this.now, this.clock[moat]);
    this.state[moat * FIELDS + LIVE_TERMINALS] = count;
  }

  private dualAround(vertex: number): Whole {
    return this.arithmetic.sub(this.reading(this.state[vertex * FIELDS + MOAT]), this.origin[vertex]);
  }

  private slackOf(half: number): Whole {
    const { ends, weights } = this.graph;
    const load = this.arithmetic.add(this.dualAround(ends[half]), this.dualAround(ends[half ^ 1]));
    return this.arithmetic.sub(weights.ofEdge[half >> 1], load);
  }

  private plan(moat: number): void {
    const heap = this.state[moat * FIELDS + HEAP];
    if (heap === EMPTY || !this.grows(moat)) this.agenda.remove(moat);
    else this.agenda.set(moat, this.arithmetic.add(this.halves.firstKey(heap), this.clock[moat]));
  }

  private scheduleEdgesOf(vertex: number): void {
    const { first, half, neighbour } = this.graph.adjacency;
    const moat = this.state[vertex * FIELDS + MOAT];
    for (let slot = first[vertex]; slot < first[vertex + 1]; slot++) {
      if (this.state[neighbour[slot] * FIELDS + MOAT] !== moat) this.schedule(half[slot]);
    }
  }

  /** Splits the slack of an edge that leaves a growing moat. A moat at rest gets none, so it looks again when it wakes. */
  private schedule(half: number): void {
    const other = this.state[this.graph.ends[half ^ 1] * FIELDS + MOAT];
    const slack = this.slackOf(half);
    const shared = this.grows(other);
    // The dual around every vertex of a growing moat has the parity of `now`, so this slack is even.
    const own = shared ? this.arithmetic.half(slack) : slack;
    this.enqueue(half, own);
    if (this.state[other * FIELDS + SIZE] === 0) return;
    this.enqueue(half ^ 1, shared ? own : this.arithmetic.zero);
    if (shared) this.plan(other);
  }

  private enqueue(half: number, wait: Whole): void {
    const moat = this.state[this.graph.ends[half] * FIELDS + MOAT];
    const entry = this.halves.singleton(half, this.arithmetic.add(this.reading(moat), wait));
    this.newestEntry[half] = entry;
    this.state[moat * FIELDS + HEAP] = this.halves.meld(this.state[moat * FIELDS + HEAP], entry);
  }

  /** A node's entry in `growth` holds its first reading until it is closed. */
  private closeNode(moat: number): number {
    const node = this.state[moat * FIELDS + NODE];
    this.history.growth[node] = this.arithmetic.sub(this.reading(moat), this.history.growth[node]);
    return node;
  }

  private merge(growing: number, other: number, edge: number): void {
    const { state, arithmetic, halves } = this;
    const { merges, growth } = this.history;
    const untouched = state[other * FIELDS + SIZE] === 0;
    const kept = state[other * FIELDS + SIZE] > state[growing * FIELDS + SIZE] ? other : growing;
    const lost = growing + other - kept;
    const [keptAt, lostAt] = [kept * FIELDS, lost * FIELDS];

    const index = merges.count++;
    merges.edge[index] = edge;
    merges.time[index] = this.now;
    merges.children[2 * index] = this.closeNode(kept);
    merges.children[2 * index + 1] = this.closeNode(lost);
    state[keptAt + NODE] = this.graph.vertexCount + index;
    growth[this.graph.vertexCount + index] = this.reading(kept);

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
    state[keptAt + SIZE] += untouched ? 1 : state[lostAt + SIZE];
    this.setLiveTerminals(kept, state[keptAt + LIVE_TERMINALS] + state[lostAt + LIVE_TERMINALS]);

    if (untouched) this.scheduleEdgesOf(lost);
    else {
      halves.shift(state[lostAt + HEAP], shift);
      state[keptAt + HEAP] = halves.meld(state[keptAt + HEAP], state[lostAt + HEAP]);
      this.agenda.remove(lost);
    }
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
    return pairs;
  }
}
