import type { Arithmetic, Column, ExactInt } from '../exact/exact-int.ts';
import type { Graph } from '../graph/graph.ts';
import { IndexedHeap } from '../graph/indexed-heap.ts';
import { EMPTY, PairingHeaps } from '../graph/pairing-heaps.ts';
import { PositionQueue } from '../graph/position-queue.ts';
import { int32s } from '../support/typed-arrays.ts';
import { type EdgeWatch, NONE, type Partition } from './partition.ts';

/**
 * O(m log n) in practice. Each edge's slack is split between its ends, and each moat keeps its halves in a
 * mergeable heap (Cole, Hariharan, Lewenstein and Porat; Hegde, Indyk and Schmidt).
 */
export class EdgeHeaps implements EdgeWatch {
  private readonly arithmetic: Arithmetic;
  private readonly ofEdge: Column;
  /** A moat's clock runs only while it grows. This holds its reading at rest, and its lag behind `now` otherwise. */
  private readonly clock: Column;
  /** The dual around a vertex is its moat's clock minus this. */
  private readonly origin: Column;
  /** Each half waits in its moat's heap for a reading of the clock. Only its newest entry counts. */
  private readonly halves: PairingHeaps;
  private readonly newestEntry: Int32Array;
  private readonly heapOf: Int32Array;
  /** For a vertex that no moat has reached, one more than the last half that was sent its way. It has no heap, so it uses that place. */
  private readonly bestArrival: Int32Array;
  /** The growing moats, by the time of their next half. */
  private readonly agenda: IndexedHeap;
  /** The edges that have been found tight at this moment, and wait for their turn. */
  private readonly tight: PositionQueue;

  constructor(
    private readonly graph: Graph,
    private readonly moats: Partition,
  ) {
    const { vertexCount, edgeCount, weights } = graph;
    const arithmetic = (this.arithmetic = weights.arithmetic);
    this.ofEdge = weights.ofEdge;
    this.clock = arithmetic.column(vertexCount);
    this.origin = arithmetic.column(vertexCount);
    this.halves = new PairingHeaps(arithmetic);
    this.newestEntry = int32s(2 * edgeCount);
    this.heapOf = this.bestArrival = int32s(vertexCount);
    this.agenda = new IndexedHeap(vertexCount, arithmetic);
    this.tight = new PositionQueue(edgeCount);
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      if (!moats.grows(vertex)) continue;
      this.scheduleEdgesOf(vertex, vertex);
      this.plan(vertex);
    }
  }

  /** Both halves of a tight edge are due. So once no half is, `tight` holds every edge that could be next. */
  nextTightEdge(limit: ExactInt): number {
    const { agenda, tight, moats } = this;
    const { ends } = this.graph;
    for (;;) {
      while (agenda.size > 0 && agenda.firstKey <= (tight.isEmpty ? limit : moats.now)) {
        moats.now = agenda.firstKey;
        this.lookAtDueHalves(agenda.firstItem);
      }
      if (tight.isEmpty) break;
      const edge = tight.takeLeast();
      const u = moats.moatOf(ends[2 * edge]);
      const v = moats.moatOf(ends[2 * edge + 1]);
      if (u === v) continue;
      if (moats.grows(u) || moats.grows(v)) return edge;
      // In AKR its moat has come to rest while the edge waited. It is due again when either end wakes.
      if (moats.sizeOf(u) > 0) this.enqueue(u, 2 * edge, this.reading(u));
      if (moats.sizeOf(v) > 0) this.enqueue(v, 2 * edge + 1, this.reading(v));
    }
    moats.now = limit;
    return NONE;
  }

  /** The vertices and the halves of `lost` move to the clock of `kept`. */
  merge(kept: number, lost: number, edge: number): void {
    const { arithmetic, moats, origin, halves, heapOf } = this;
    const reading = this.reading(kept);
    if (moats.sizeOf(lost) === 0) {
      // By far the most common merge: a growing moat takes in a vertex that none has reached.
      const heap = heapOf[kept];
      origin[lost] = reading;
      moats.merge(kept, lost, edge);
      this.scheduleEdgesOf(lost);
      if (heapOf[kept] === heap) return;
    } else {
      const shift = arithmetic.sub(reading, this.reading(lost));
      let member = lost;
      do {
        origin[member] = arithmetic.add(origin[member], shift);
        member = moats.nextMember(member);
      } while (member !== lost);
      halves.shift(heapOf[lost], shift);
      heapOf[kept] = halves.meld(heapOf[kept], heapOf[lost]);
      this.clock[kept] = arithmetic.sub(moats.now, reading);
      this.agenda.remove(lost);
      moats.merge(kept, lost, edge);
    }
    this.plan(kept);
  }

  cameToRest(moat: number): void {
    this.clock[moat] = this.arithmetic.sub(this.moats.now, this.clock[moat]);
    this.agenda.remove(moat);
  }

  private lookAtDueHalves(moat: number): void {
    const { moats, halves, heapOf } = this;
    const reading = halves.firstKey(heapOf[moat]);
    do {
      const entry = heapOf[moat];
      const half = halves.firstItem(entry);
      moats.history.edgeEvents++;
      heapOf[moat] = halves.withoutFirst(entry);
      const other = moats.moatOf(this.graph.ends[half ^ 1]);
      if (other === moat || this.newestEntry[half] !== entry) continue;
      if (moats.sizeOf(other) > 0 && this.slackOf(half) > 0) this.schedule(half);
      else this.tight.add(half >> 1);
    } while (heapOf[moat] !== EMPTY && halves.firstKey(heapOf[moat]) === reading);
    this.plan(moat);
  }

  private reading(moat: number): ExactInt {
    const { moats, clock } = this;
    return moats.grows(moat) ? this.arithmetic.sub(moats.now, clock[moat]) : clock[moat];
  }

  private dualAround(vertex: number): ExactInt {
    return this.arithmetic.sub(this.reading(this.moats.moatOf(vertex)), this.origin[vertex]);
  }

  private slackOf(half: number): ExactInt {
    const { ends } = this.graph;
    const load = this.arithmetic.add(this.dualAround(ends[half]), this.dualAround(ends[half ^ 1]));
    return this.arithmetic.sub(this.ofEdge[half >> 1], load);
  }

  /** For a growing moat. */
  private plan(moat: number): void {
    const heap = this.heapOf[moat];
    if (heap === EMPTY) this.agenda.remove(moat);
    else this.agenda.set(moat, this.arithmetic.add(this.halves.firstKey(heap), this.clock[moat]));
  }

  /** For a vertex with no dual around it yet. Moats numbered below `from` have already seen to their edges. */
  private scheduleEdgesOf(vertex: number, from = 0): void {
    const { moats, origin, arithmetic, ofEdge, bestArrival } = this;
    const { ends, adjacency } = this.graph;
    const { first, half, neighbour } = adjacency;
    const moat = moats.moatOf(vertex);
    for (let slot = first[vertex], end = first[vertex + 1]; slot < end; slot++) {
      const next = neighbour[slot];
      const other = moats.moatOf(next);
      if (other === moat) continue;
      if (other !== next || moats.sizeOf(next) > 0) {
        if (next >= from) this.schedule(half[slot]);
        continue;
      }
      // As in Dijkstra's algorithm, a half is of no use if another of the same moat goes before it.
      const due = arithmetic.add(origin[vertex], ofEdge[half[slot] >> 1]);
      const rival = bestArrival[next] - 1;
      if (rival >= 0 && moats.moatOf(ends[rival]) === moat) {
        const rivalDue = arithmetic.add(origin[ends[rival]], ofEdge[rival >> 1]);
        if (rival < half[slot] ? rivalDue <= due : rivalDue < due) continue;
      }
      bestArrival[next] = half[slot] + 1;
      this.enqueue(moat, half[slot], due);
    }
  }

  /** Splits the slack of an edge that leaves a growing moat. A moat at rest gets none, so it looks again when it wakes. */
  private schedule(half: number): void {
    const { moats, arithmetic } = this;
    const moat = moats.moatOf(this.graph.ends[half]);
    const other = moats.moatOf(this.graph.ends[half ^ 1]);
    const slack = this.slackOf(half);
    const shared = moats.grows(other);
    // The dual around every vertex of a growing moat has the parity of `now`, so this slack is even.
    const own = shared ? arithmetic.divide(slack, 2) : slack;
    this.enqueue(moat, half, arithmetic.add(this.reading(moat), own));
    this.enqueue(other, half ^ 1, shared ? arithmetic.add(this.reading(other), own) : this.reading(other));
    if (shared) this.plan(other);
  }

  private enqueue(moat: number, half: number, due: ExactInt): void {
    const entry = (this.newestEntry[half] = this.halves.singleton(half, due));
    this.heapOf[moat] = this.halves.meld(this.heapOf[moat], entry);
  }
}
