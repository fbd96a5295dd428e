import { type Arithmetic, type Column, type ExactInt, writeRisingOrder } from '../exact/exact-int.ts';
import type { Instance, Size } from '../instance/instance.ts';
import { scaledDeathTimes } from '../instance/ranking.ts';
import { int32s } from '../support/typed-arrays.ts';
import { EdgeHeaps } from './edge-heaps.ts';
import { EdgeScan, MOST_EDGES_SCANNED } from './edge-scan.ts';
import { emptyHistory, type MoatHistory } from './history.ts';
import { type EdgeWatch, FIELDS, NONE, Partition } from './partition.ts';

/** A moat grows while it holds a terminal of a pair that has not retired. The rule says when a pair does. */
export type ActivityRule = 'at-death' | 'on-meeting';

/**
 * Moat growing (Section 2), on integers and with no epsilon.
 *
 * Ties: of the tight edges that leave a growing moat, the one listed first is taken next. In AKR the pairs
 * that it joins retire at once. In KLS all such edges go before any death at that time, since a lone pair
 * meets exactly when it dies. Pairs that retire together do so by position.
 */
export function growMoats(instance: Instance, rule: ActivityRule): MoatHistory {
  const history = emptyHistory(instance.graph.weights.arithmetic, instance.size);
  return new Growth(instance, sharedMemoryFor(instance), history, 1).run(rule);
}

/**
 * For a small instance, as much of the history as decides the shares. It is valid until the next call.
 * What the last growing moat takes in changes no share, so that is left out.
 */
export function growMoatsForShares(instance: Instance, rule: ActivityRule): MoatHistory | undefined {
  const memory = sharedMemoryFor(instance);
  return memory && new Growth(instance, memory, memory.history, 2).run(rule);
}

interface Memory {
  readonly state: Int32Array;
  readonly slack: Column;
  readonly history: MoatHistory;
}

const SMALL: Size = { vertices: 64, edges: MOST_EDGES_SCANNED, pairs: 32 };
const memories = new Map<Arithmetic, Memory>();

/** A small instance takes less time to solve than its arrays take to make, so all small ones use the same. */
function sharedMemoryFor({ graph, pairs }: Instance): Memory | undefined {
  if (graph.vertexCount > SMALL.vertices || graph.edgeCount > SMALL.edges || pairs.length > SMALL.pairs)
    return undefined;
  const { arithmetic } = graph.weights;
  let memory = memories.get(arithmetic);
  if (!memory) {
    memory = {
      state: int32s(FIELDS * SMALL.vertices),
      slack: arithmetic.column(SMALL.edges),
      history: emptyHistory(arithmetic, SMALL),
    };
    memories.set(arithmetic, memory);
  }
  return memory;
}

class Growth {
  private readonly moats: Partition;
  private readonly edges: EdgeWatch;
  /** The terminals on each vertex as linked lists, if pairs retire on meeting. */
  private terminals: Record<'first' | 'next', Int32Array> | undefined;

  constructor(
    private readonly instance: Instance,
    memory: Memory | undefined,
    history: MoatHistory,
    /** Edges are taken only while so many moats grow. */
    private readonly fewestGrowing: number,
  ) {
    const { graph } = instance;
    this.moats = new Partition(instance, memory?.state ?? int32s(FIELDS * graph.vertexCount), history);
    this.edges = memory ? new EdgeScan(graph, this.moats, memory.slack) : new EdgeHeaps(graph, this.moats);
  }

  run(rule: ActivityRule): MoatHistory {
    if (rule === 'at-death') this.untilAllDie();
    else this.untilAllMeet();
    return this.moats.history;
  }

  private untilAllDie(): void {
    const { time, order } = this.moats.history.retirements;
    const { length } = this.instance.pairs;
    writeRisingOrder(scaledDeathTimes(this.instance, time), length, order);
    for (let rank = 0; rank < length; rank++) {
      this.advanceTo(time[order[rank]]);
      this.retire(order[rank]);
    }
  }

  private untilAllMeet(): void {
    const { instance } = this;
    const { graph, pairs } = instance;
    const first = int32s(graph.vertexCount).fill(NONE);
    const next = int32s(2 * pairs.length);
    this.terminals = { first, next };
    for (let terminal = 0; terminal < next.length; terminal++) {
      next[terminal] = first[instance.vertexOf(terminal)];
      first[instance.vertexOf(terminal)] = terminal;
    }
    pairs.forEach(([s, t], pair) => s === t && this.retire(pair));
    this.advanceTo(graph.weights.infinity);
  }

  private advanceTo(time: ExactInt): void {
    const { moats, edges, terminals } = this;
    const { ends } = this.instance.graph;
    while (moats.growingCount >= this.fewestGrowing) {
      const edge = edges.nextTightEdge(time);
      if (edge === NONE) return;
      const u = moats.moatOf(ends[2 * edge]);
      const v = moats.moatOf(ends[2 * edge + 1]);
      const kept = moats.sizeOf(u) < moats.sizeOf(v) ? v : u;
      const lost = u + v - kept;
      const met = terminals && moats.sizeOf(lost) > 0 && this.pairsBetween(lost, kept, terminals);
      edges.merge(kept, lost, edge);
      if (met) for (const pair of met) this.retire(pair);
    }
    moats.now = time;
  }

  private retire(pair: number): void {
    const moat = this.moats.retire(pair);
    if (!this.moats.grows(moat)) this.edges.cameToRest(moat);
  }

  private pairsBetween(
    smaller: number,
    larger: number,
    { first, next }: Record<'first' | 'next', Int32Array>,
  ): number[] {
    const { moats, instance } = this;
    const pairs: number[] = [];
    let member = smaller;
    do {
      for (let terminal = first[member]; terminal !== NONE; terminal = next[terminal]) {
        if (moats.moatOf(instance.vertexOf(terminal ^ 1)) === larger) pairs.push(terminal >> 1);
      }
      member = moats.nextMember(member);
    } while (member !== smaller);
    return pairs.length > 1 ? pairs.sort((a, b) => a - b) : pairs;
  }
}
