import type { Arithmetic, Column, ExactInt } from '../exact/exact-int.ts';
import { int32s } from '../support/typed-arrays.ts';
import { type Adjacency, adjacencyOf } from './adjacency.ts';

/**
 * Minimum cuts by the first-in, first-out push-relabel method (Goldberg and Tarjan), on integers, in O(n³).
 * Half h of an edge is an arc with its own capacity.
 */
export class FlowNetwork {
  readonly capacity: Column;
  private readonly residual: Column;
  private readonly excess: Column;
  private readonly adjacency: Adjacency;
  /** At most the residual distance to the sink. The number of vertices stands for no path at all. */
  private readonly height: Int32Array;
  private readonly queue: Int32Array;

  constructor(
    private readonly vertexCount: number,
    ends: Int32Array,
    readonly arithmetic: Arithmetic,
  ) {
    this.adjacency = adjacencyOf(vertexCount, ends);
    this.capacity = arithmetic.column(ends.length);
    this.residual = arithmetic.column(ends.length);
    this.excess = arithmetic.column(vertexCount);
    this.height = int32s(vertexCount);
    this.queue = int32s(vertexCount);
  }

  setBothWays(edge: number, capacity: ExactInt): void {
    this.capacity[2 * edge] = capacity;
    this.capacity[2 * edge + 1] = capacity;
  }

  /**
   * Nothing if `demand` can flow. Otherwise the source's sides of minimum cuts, as 0/1 marks: the cut nearest
   * to the source, and the back cut, nearest to the sink, if that is another.
   */
  cutsBelow(source: number, sink: number, demand: ExactInt): Uint8Array[] {
    const { vertexCount, height, residual, excess } = this;
    if (demand <= 0) return [];
    for (let h = 0; h < residual.length; h++) residual[h] = this.capacity[h];
    for (let v = 0; v < vertexCount; v++) excess[v] = this.arithmetic.zero;
    excess[source] = demand;
    while (excess[sink] < demand && this.measureHeights(sink)) this.discharge(sink);
    if (excess[sink] >= demand) return [];
    const nearSource = this.reachedByExcess(sink);
    const nearSink = new Uint8Array(vertexCount);
    let differ = false;
    for (let v = 0; v < vertexCount; v++) {
      nearSink[v] = Number(height[v] === vertexCount);
      differ ||= nearSink[v] !== nearSource[v];
    }
    return differ ? [nearSource, nearSink] : [nearSource];
  }

  /** Makes the heights exact, and says whether some excess can still reach the sink. */
  private measureHeights(sink: number): boolean {
    const { first, half, neighbour } = this.adjacency;
    const { vertexCount, height, residual, excess, queue } = this;
    for (let v = 0; v < vertexCount; v++) height[v] = vertexCount;
    queue[0] = sink;
    height[sink] = 0;
    let active = false;
    for (let head = 0, tail = 1; head < tail; head++) {
      const vertex = queue[head];
      for (let slot = first[vertex]; slot < first[vertex + 1]; slot++) {
        const next = neighbour[slot];
        if (height[next] < vertexCount || residual[half[slot] ^ 1] <= 0) continue;
        height[next] = height[vertex] + 1;
        active ||= excess[next] > 0;
        queue[tail++] = next;
      }
    }
    return active;
  }

  /** Pushes excess downhill, until none can move or so many vertices have risen that the heights are stale. */
  private discharge(sink: number): void {
    const { first, half, neighbour } = this.adjacency;
    const { vertexCount, height, residual, excess, queue, arithmetic } = this;
    let waiting = 0;
    for (let v = 0; v < vertexCount; v++)
      if (v !== sink && excess[v] > 0 && height[v] < vertexCount) queue[waiting++] = v;
    for (let head = 0, rises = 0; waiting > 0 && 2 * rises < vertexCount; head = (head + 1) % vertexCount) {
      const vertex = queue[head];
      let left = excess[vertex];
      let lowest = vertexCount;
      for (let slot = first[vertex]; slot < first[vertex + 1] && left > 0; slot++) {
        const arc = half[slot];
        const next = neighbour[slot];
        if (residual[arc] <= 0) continue;
        if (height[next] >= height[vertex]) {
          if (height[next] < lowest) lowest = height[next];
          continue;
        }
        const amount = residual[arc] < left ? residual[arc] : left;
        residual[arc] = arithmetic.sub(residual[arc], amount);
        residual[arc ^ 1] = arithmetic.add(residual[arc ^ 1], amount);
        if (next !== sink && excess[next] <= 0) queue[(head + waiting++) % vertexCount] = next;
        excess[next] = arithmetic.add(excess[next], amount);
        left = arithmetic.sub(left, amount);
      }
      excess[vertex] = left;
      if (left > 0) {
        rises++;
        height[vertex] = lowest + 1;
        if (height[vertex] < vertexCount) queue[(head + waiting++) % vertexCount] = vertex;
      }
      waiting--;
    }
  }

  /** Stranded excess can go back the way it came, so this holds the source. */
  private reachedByExcess(sink: number): Uint8Array {
    const { first, half, neighbour } = this.adjacency;
    const { vertexCount, residual, excess, queue } = this;
    const reached = new Uint8Array(vertexCount);
    let tail = 0;
    for (let v = 0; v < vertexCount; v++) {
      if (v === sink || !(excess[v] > 0)) continue;
      reached[v] = 1;
      queue[tail++] = v;
    }
    for (let head = 0; head < tail; head++) {
      for (let slot = first[queue[head]]; slot < first[queue[head] + 1]; slot++) {
        if (reached[neighbour[slot]] === 0 && residual[half[slot]] > 0) {
          reached[neighbour[slot]] = 1;
          queue[tail++] = neighbour[slot];
        }
      }
    }
    return reached;
  }
}
