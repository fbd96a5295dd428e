import type { Arithmetic, Column, ExactInt } from '../exact/exact-int.ts';
import { int32s } from '../support/typed-arrays.ts';
import { type Adjacency, adjacencyOf } from './adjacency.ts';

/** Minimum cuts by Dinic's algorithm, on integers. Half h of an edge is an arc with its own capacity. */
export class FlowNetwork {
  readonly capacity: Column;
  private readonly residual: Column;
  private readonly adjacency: Adjacency;
  private readonly level: Int32Array;
  private readonly nextSlot: Int32Array;
  private readonly trail: Int32Array;

  constructor(
    private readonly vertexCount: number,
    private readonly ends: Int32Array,
    readonly arithmetic: Arithmetic,
  ) {
    this.adjacency = adjacencyOf(vertexCount, ends);
    this.capacity = arithmetic.column(ends.length);
    this.residual = arithmetic.column(ends.length);
    this.level = int32s(vertexCount);
    this.nextSlot = int32s(vertexCount);
    this.trail = int32s(vertexCount);
  }

  setBothWays(edge: number, capacity: ExactInt): void {
    this.capacity[2 * edge] = this.capacity[2 * edge + 1] = capacity;
  }

  /**
   * Nothing if `demand` can flow. Otherwise the source's sides of two minimum cuts, as 0/1 marks:
   * the cut nearest to the source and the cut nearest to the sink.
   */
  cutsBelow(source: number, sink: number, demand: ExactInt): Uint8Array[] {
    for (let h = 0; h < this.capacity.length; h++) this.residual[h] = this.capacity[h];
    let missing = demand;
    while (missing > 0 && this.label(source, sink, 0)) missing = this.block(source, sink, missing);
    if (missing <= 0) return [];
    const [nearSource, nearSink] = [new Uint8Array(this.vertexCount), new Uint8Array(this.vertexCount)];
    for (let v = 0; v < this.vertexCount; v++) nearSource[v] = Number(this.level[v] > 0);
    this.label(sink, source, 1);
    for (let v = 0; v < this.vertexCount; v++) nearSink[v] = Number(this.level[v] === 0);
    return [nearSource, nearSink];
  }

  /** Breadth-first levels from 1, along residual arcs or, with `backwards` 1, against them. */
  private label(start: number, goal: number, backwards: 0 | 1): boolean {
    const { first, half, neighbour } = this.adjacency;
    const { level, residual, trail: queue } = this;
    level.fill(0);
    level[(queue[0] = start)] = 1;
    for (let head = 0, tail = 1; head < tail; head++) {
      const vertex = queue[head];
      for (let slot = (this.nextSlot[vertex] = first[vertex]); slot < first[vertex + 1]; slot++) {
        const next = neighbour[slot];
        if (level[next] > 0 || residual[half[slot] ^ backwards] <= 0) continue;
        level[next] = level[vertex] + 1;
        this.nextSlot[next] = first[next];
        if (next === goal) return true;
        queue[tail++] = next;
      }
    }
    return false;
  }

  /** Sends a blocking flow, and gives what is still missing. */
  private block(source: number, sink: number, wanted: ExactInt): ExactInt {
    const { first, half, neighbour } = this.adjacency;
    const { level, residual, nextSlot, trail, arithmetic } = this;
    let missing = wanted;
    let depth = 0;
    for (let vertex = source; missing > 0;) {
      if (vertex === sink) {
        let amount = missing;
        for (let step = 0; step < depth; step++)
          if (residual[trail[step]] < amount) amount = residual[trail[step]];
        for (let step = 0; step < depth; step++) {
          residual[trail[step]] = arithmetic.sub(residual[trail[step]], amount);
          residual[trail[step] ^ 1] = arithmetic.add(residual[trail[step] ^ 1], amount);
        }
        missing = arithmetic.sub(missing, amount);
        depth = 0;
        vertex = source;
      }
      let slot = nextSlot[vertex];
      const end = first[vertex + 1];
      while (slot < end && (level[neighbour[slot]] !== level[vertex] + 1 || residual[half[slot]] <= 0))
        slot++;
      nextSlot[vertex] = slot;
      if (slot < end) {
        trail[depth++] = half[slot];
        vertex = neighbour[slot];
      } else if (depth === 0) break;
      else {
        level[vertex] = 0;
        vertex = this.ends[trail[--depth]];
      }
    }
    return missing;
  }
}
