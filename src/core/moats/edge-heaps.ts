import type { Arithmetic, Column, ExactInt } from '../exact/exact-int.ts';
import type { Graph } from '../graph/graph.ts';
import { IndexedHeap } from '../graph/indexed-heap.ts';
import { MinHeap } from '../graph/min-heap.ts';
import { EMPTY, PairingHeaps } from '../graph/pairing-heaps.ts';
import { PositionQueue } from '../graph/position-queue.ts';
import { int32s } from '../support/typed-arrays.ts';
import { type EdgeWatch, NONE, type Partition } from './partition.ts';

/** In `arrivesBy`: no forecast has been made for the vertex, one has failed, or a moat has come. */
const UNSEEN = 0;
const DELAYED = -1;
const REACHED = -2;

/**
 * O(m log n) in practice. While no moat rests, moat growing is Dijkstra's algorithm from all terminals at once.
 * So each edge first gets a forecast of when it goes tight, which a rest can only delay.
 *
 * Where a forecast fails, the edge's slack is split between its ends, and each moat keeps its halves in a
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
  /** By time: edges between growing moats, and as ~v each vertex v that a moat is about to reach. */
  private readonly forecasts: MinHeap;
  /** For a vertex that no moat has reached: when the first will, and one more than the half by which it comes. */
  private readonly arrivesAt: Column;
  private readonly arrivesBy: Int32Array;
  private hasRested = false;
  /** The growing moats, by the time of their next half. */
  private readonly agenda: IndexedHeap;
  /** The edges that have been found tight at this moment, and wait for their turn. */
  private readonly tight: PositionQueue;

  constructor(
    private readonly graph: Graph,
    private readonly moats: Partition,
  ) {
    const { vertexCount, edgeCount, weights } = graph;
    const { arithmetic } = weights;
    this.arithmetic = arithmetic;
    this.ofEdge = weights.ofEdge;
    this.clock = arithmetic.column(vertexCount);
    this.origin = arithmetic.column(vertexCount);
    this.halves = new PairingHeaps(arithmetic);
    this.newestEntry = int32s(2 * edgeCount);
    this.heapOf = int32s(vertexCount);
    this.forecasts = new MinHeap(arithmetic);
    this.arrivesAt = arithmetic.column(vertexCount);
    this.arrivesBy = int32s(vertexCount);
    this.agenda = new IndexedHeap(vertexCount, arithmetic);
    this.tight = new PositionQueue(edgeCount);
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      if (moats.grows(vertex)) this.forecastEdgesOf(vertex);
    }
  }

  /** Once nothing is due, `tight` holds every edge that could be next. */
  nextTightEdge(limit: ExactInt): number {
    const { agenda, forecasts, tight, moats } = this;
    const { ends } = this.graph;
    for (;;) {
      const until = tight.isEmpty ? limit : moats.now;
      const halfIsDue = agenda.size > 0 && agenda.firstKey <= until;
      if (forecasts.size > 0 && forecasts.firstKey <= (halfIsDue ? agenda.firstKey : until)) {
        this.lookAtDueForecasts();
      } else if (halfIsDue) {
        moats.now = agenda.firstKey;
        this.lookAtDueHalves(agenda.firstItem);
      } else if (tight.isEmpty) break;
      else {
        const edge = tight.takeLeast();
        const u = moats.moatOf(ends[2 * edge]);
        const v = moats.moatOf(ends[2 * edge + 1]);
        if (u === v) continue;
        if (moats.grows(u) || moats.grows(v)) return edge;
        // In AKR its moat has come to rest while the edge waited.
        this.suspend(edge);
      }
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
      origin[lost] = reading;
      moats.merge(kept, lost, edge);
      this.forecastEdgesOf(lost);
      return;
    }
    const shift = arithmetic.sub(reading, this.reading(lost));
    if (shift !== arithmetic.zero) {
      let member = lost;
      do {
        origin[member] = arithmetic.add(origin[member], shift);
        member = moats.nextMember(member);
      } while (member !== lost);
      halves.shift(heapOf[lost], shift);
    }
    heapOf[kept] = halves.meld(heapOf[kept], heapOf[lost]);
    this.clock[kept] = arithmetic.sub(moats.now, reading);
    this.agenda.remove(lost);
    moats.merge(kept, lost, edge);
    this.plan(kept);
  }

  cameToRest(moat: number): void {
    this.hasRested = true;
    this.clock[moat] = this.arithmetic.sub(this.moats.now, this.clock[moat]);
    this.agenda.remove(moat);
  }

  private lookAtDueForecasts(): void {
    const { forecasts, moats, tight, arrivesBy, hasRested } = this;
    const { ends } = this.graph;
    const now = forecasts.firstKey;
    moats.now = now;
    do {
      const item = forecasts.takeFirst();
      moats.history.edgeEvents++;
      if (item < 0) {
        const vertex = ~item;
        if (arrivesBy[vertex] === REACHED || arrivesBy[vertex] === DELAYED) continue;
        const half = arrivesBy[vertex] - 1;
        if (hasRested && this.slackOf(half) > 0) this.delay(vertex);
        else tight.add(half >> 1);
        continue;
      }
      const u = moats.moatOf(ends[2 * item]);
      const v = moats.moatOf(ends[2 * item + 1]);
      if (u === v) continue;
      if (!hasRested || this.slackOf(2 * item) <= 0) tight.add(item);
      else if (moats.grows(u)) this.schedule(2 * item);
      else if (moats.grows(v)) this.schedule(2 * item + 1);
      else this.suspend(item);
    } while (forecasts.size > 0 && forecasts.firstKey === now);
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

  /** For a vertex with no dual around it yet. */
  private forecastEdgesOf(vertex: number): void {
    const { moats, arithmetic, ofEdge, arrivesAt, arrivesBy, forecasts } = this;
    const { first, half, neighbour } = this.graph.adjacency;
    const { now } = moats;
    const moat = moats.moatOf(vertex);
    arrivesBy[vertex] = REACHED;
    for (let slot = first[vertex], end = first[vertex + 1]; slot < end; slot++) {
      const next = neighbour[slot];
      const edge = half[slot] >> 1;
      if (arrivesBy[next] === REACHED) {
        const other = moats.moatOf(next);
        if (other === moat) continue;
        if (moats.grows(other)) {
          const slack = arithmetic.sub(ofEdge[edge], this.dualAround(next));
          if (slack > 0) forecasts.add(edge, arithmetic.add(now, arithmetic.divide(slack, 2)));
          else this.tight.add(edge);
        } else this.schedule(half[slot]);
      } else if (ofEdge[edge] === arithmetic.zero) this.tight.add(edge);
      else if (arrivesBy[next] === DELAYED) this.scheduleArrival(half[slot]);
      else {
        const time = arithmetic.add(now, ofEdge[edge]);
        if (arrivesBy[next] === UNSEEN || time < arrivesAt[next]) {
          arrivesAt[next] = time;
          arrivesBy[next] = half[slot] + 1;
          forecasts.add(~next, time);
        } else if (time === arrivesAt[next]) arrivesBy[next] = Math.min(arrivesBy[next], half[slot] + 1);
      }
    }
  }

  /** The moat that was to reach this vertex first has rested, so any of the others may now be first. */
  private delay(vertex: number): void {
    const { first, half, neighbour } = this.graph.adjacency;
    this.arrivesBy[vertex] = DELAYED;
    for (let slot = first[vertex]; slot < first[vertex + 1]; slot++) {
      if (this.arrivesBy[neighbour[slot]] === REACHED) this.scheduleArrival(half[slot] ^ 1);
    }
  }

  /** For a half that leads to a vertex that no moat has reached. */
  private scheduleArrival(half: number): void {
    const vertex = this.graph.ends[half];
    this.enqueue(
      this.moats.moatOf(vertex),
      half,
      this.arithmetic.add(this.origin[vertex], this.ofEdge[half >> 1]),
    );
  }

  /** For an edge with no end in a growing moat. It is due again when either end wakes. */
  private suspend(edge: number): void {
    const { moats } = this;
    for (let half = 2 * edge; half <= 2 * edge + 1; half++) {
      const vertex = this.graph.ends[half];
      const moat = moats.moatOf(vertex);
      if (this.arrivesBy[vertex] === REACHED) this.enqueue(moat, half, this.reading(moat));
      else if (this.arrivesBy[vertex] !== DELAYED) this.delay(vertex);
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
  }

  private enqueue(moat: number, half: number, due: ExactInt): void {
    const entry = this.halves.singleton(half, due);
    this.newestEntry[half] = entry;
    this.heapOf[moat] = this.halves.meld(this.heapOf[moat], entry);
    if (this.heapOf[moat] === entry && this.moats.grows(moat)) this.plan(moat);
  }
}
