import { arithmeticUpTo } from '../exact/exact-int.ts';
import type { Row } from '../exact/programme.ts';
import { OutOfTime } from '../exact/simplex.ts';
import { FlowNetwork } from '../graph/flow-network.ts';
import type { Instance } from '../instance/instance.ts';
import type { Deadline } from '../support/deadline.ts';
import { filled, groupBy, lookUp, range } from '../support/lists.ts';
import type { Marks } from './cut-rows.ts';
import type { CutModel } from './cutting-planes.ts';
import { cutsPerRound, type Point } from './point.ts';

export interface BidirectedRow extends Row {
  /** Absent from the rows that assign a pair to the roots. The root is given by its place in `roots`. */
  readonly cut?: { readonly root: number; readonly pair: number; readonly vertices: readonly number[] };
}

/** Few vertices that hold a terminal of every pair. `checkBidirectedDual` shows why no other root is needed. */
export function rootsOf({ pairs }: Instance): number[] {
  const roots: number[] = [];
  const byVertex = groupBy(pairs.filter(([s, t]) => s !== t).flat(), (vertex) => vertex);
  const chosen = new Set<number>();
  for (const [s, t] of pairs) {
    if (s === t || chosen.has(s) || chosen.has(t)) continue;
    const root = lookUp(byVertex, t).length > lookUp(byVertex, s).length ? t : s;
    chosen.add(root);
    roots.push(root);
  }
  return roots;
}

/** Forest-BCR, a row at a time. The columns of a root are its arcs, followed by z for each distinct pair. */
export class BidirectedProgramme implements CutModel<BidirectedRow> {
  readonly costs: bigint[] = [];
  readonly listsEveryRow = false;
  /** The first player of each distinct pair with s ≠ t. */
  readonly players: number[] = [];
  /** For each player, the place of its pair in `players`, or −1. */
  readonly placeOf: number[];
  private readonly width: number;
  private network: FlowNetwork | undefined;

  constructor(
    readonly instance: Instance,
    readonly roots: readonly number[],
  ) {
    const { vertexCount, ends, weights } = instance.graph;
    const places = new Map<number, number>();
    this.placeOf = instance.pairs.map(([s, t], player) => {
      const key = Math.min(s, t) * vertexCount + Math.max(s, t);
      if (s !== t && !places.has(key)) places.set(key, this.players.push(player) - 1);
      return places.get(key) ?? -1;
    });
    this.width = ends.length + this.players.length;
    const own = range(this.width).map((arc) => (arc < ends.length ? BigInt(weights.ofEdge[arc >> 1]) : 0n));
    for (let column = 0; column < roots.length * this.width; column++)
      this.costs.push(own[column % this.width]);
  }

  x(root: number, arc: number): number {
    return root * this.width + arc;
  }

  z(root: number, place: number): number {
    return this.x(root, this.instance.graph.ends.length + place);
  }

  /** Σ_r z^r_P ≥ 1 will do for the equation, as a larger z only asks for more. */
  startingRows(): BidirectedRow[] {
    return this.players.map((_, place) => ({
      columns: this.roots.map((__, root) => this.z(root, place)),
      coefficients: filled(this.roots.length, 1n),
      demand: 1n,
    }));
  }

  violatedRows({ values, one, forgiven, creep }: Point, deadline: Deadline): BidirectedRow[] {
    const { graph, pairs } = this.instance;
    const arithmetic = arithmeticUpTo(4 * Number(one));
    if (this.network?.arithmetic !== arithmetic)
      this.network = new FlowNetwork(graph.vertexCount, graph.ends, arithmetic);
    const { network } = this;
    const valueOf = (column: number) => arithmetic.from(values[column] < one ? values[column] : one);
    const rows: BidirectedRow[] = [];
    const most = cutsPerRound(this.instance);
    this.roots.forEach((vertex, root) => {
      for (let arc = 0; arc < graph.ends.length; arc++)
        network.capacity[arc] = arithmetic.add(valueOf(this.x(root, arc)), arithmetic.from(creep));
      this.players.forEach((player, place) => {
        const demand = arithmetic.sub(valueOf(this.z(root, place)), arithmetic.from(forgiven));
        if (demand <= 0 || rows.length >= most) return;
        if (deadline.passed) throw new OutOfTime();
        for (const terminal of pairs[player]) {
          if (terminal === vertex) continue;
          for (const marks of network.cutsBelow(terminal, vertex, demand))
            rows.push(this.rowOf(root, place, marks));
        }
      });
    });
    return rows;
  }

  private rowOf(root: number, place: number, marks: Marks): BidirectedRow {
    const { vertexCount, ends } = this.instance.graph;
    const columns: number[] = [];
    const vertices: number[] = [];
    for (let arc = 0; arc < ends.length; arc++)
      if (marks[ends[arc]] > marks[ends[arc ^ 1]]) columns.push(this.x(root, arc));
    for (let vertex = 0; vertex < vertexCount; vertex++) if (marks[vertex] === 1) vertices.push(vertex);
    const coefficients = filled(columns.length, 1n);
    columns.push(this.z(root, place));
    coefficients.push(-1n);
    return { columns, coefficients, demand: 0n, cut: { root, pair: this.players[place], vertices } };
  }
}
