import { doubles } from '../exact/exact-int.ts';
import type { Row } from '../exact/programme.ts';
import { inLeastIntegers, Rational } from '../exact/rational.ts';
import { FlowNetwork } from '../graph/flow-network.ts';
import { UnionFind } from '../graph/union-find.ts';
import type { Instance } from '../instance/instance.ts';
import { byRank, scaledDeathTimes } from '../instance/ranking.ts';
import type { Deadline } from '../support/deadline.ts';
import { filled, groupBy, range } from '../support/lists.ts';

const ONE = 2 ** 30;
const CREEP = 2 ** 10;
const NONE = -1;

/** Σ plus − Σ minus ≥ demand. Columns that the model leaves out are dropped. */
function row(plus: readonly number[], minus: readonly number[], demand = 0n): Row {
  const [added, taken] = [plus, minus].map((columns) => columns.filter((column) => column !== NONE));
  return {
    columns: [...added, ...taken],
    coefficients: [...filled(added.length, 1n), ...filled(taken.length, -1n)],
    demand,
  };
}

/** Sets of terminals that must be in one tree, the farthest apart first. */
export function terminalGroups(instance: Instance): number[][] {
  const pairs = instance
    .withPlayers(byRank(scaledDeathTimes(instance)).toReversed())
    .pairs.filter(([s, t]) => s !== t);
  const joined = new UnionFind(instance.graph.vertexCount, pairs);
  return [...groupBy(new Set(pairs.flat()), (vertex) => joined.find(vertex)).values()];
}

/**
 * The strengthened directed cut formulation of Schmidt, Zey and Margot, with all variables in {0, 1}.
 * Each tree is an arborescence from the first terminal of the first group in it. y(k, h) says that
 * the tree of group k uses the arc h, and z(k, l) that group l is in that tree. With one group, it
 * is the bidirected cut relaxation.
 */
export class DirectedModel {
  readonly costs: bigint[] = [];
  /** What a cost of 1 stands for. Every forest in the model costs a whole number of these. */
  readonly unit: Rational;
  /** The z columns come first, because they are the better ones to branch on. */
  readonly membershipCount: number;
  private readonly z: number[][];
  private readonly y: Int32Array[];
  private readonly groupOf: Int32Array;

  constructor(
    private readonly instance: Instance,
    private readonly groups: readonly (readonly number[])[],
    /** The cost of a known forest. A dearer edge is in no better one, and is left out. */
    ceiling: Rational,
  ) {
    const { graph } = instance;
    const { vertexCount, ends, components } = graph;
    const affordable = graph.listCosts().map((cost) => cost.le(ceiling));
    const { values: scaled, unit } = inLeastIntegers(
      affordable.map((kept, edge) => (kept ? graph.cost(edge) : Rational.ZERO)),
    );
    this.unit = unit;
    this.groupOf = new Int32Array(vertexCount).fill(groups.length);
    groups.forEach((group, k) =>
      group.forEach((vertex) => {
        this.groupOf[vertex] = k;
      }),
    );

    const column = (cost: bigint) => this.costs.push(cost) - 1;
    this.z = groups.map(([root], k) =>
      groups.map(([other], l) => (l >= k && components.together(root, other) ? column(0n) : NONE)),
    );
    this.membershipCount = this.costs.length;
    this.y = groups.map(([root], k) =>
      ends.map((tail, arc) => {
        const head = ends[arc ^ 1];
        const usable =
          affordable[arc >> 1] &&
          tail !== head &&
          head !== root &&
          Math.min(this.groupOf[tail], this.groupOf[head]) >= k &&
          components.together(root, tail);
        return usable ? column(scaled[arc >> 1]) : NONE;
      }),
    );
  }

  private arcsAt(k: number, vertex: number, direction: 'in' | 'out'): number[] {
    const { first, half } = this.instance.graph.adjacency;
    return Array.from(
      half.subarray(first[vertex], first[vertex + 1]),
      (arc) => this.y[k][direction === 'in' ? arc ^ 1 : arc],
    );
  }

  startingRows(): Row[] {
    const { groups, z } = this;
    const trees = range(groups.length);
    const rows = trees.flatMap((l) => {
      const homes = trees.map((k) => z[k][l]);
      const guests = range(l).flatMap((k) => (z[k][l] === NONE ? [] : [row([z[k][k]], [z[k][l]])]));
      return [
        row(homes, [], 1n),
        row([], homes, -1n),
        row(this.arcsAt(l, groups[l][0], 'out'), [z[l][l]]),
        ...guests,
      ];
    });
    for (const vertex of range(this.instance.graph.vertexCount)) {
      const l = this.groupOf[vertex];
      const entering = trees.map((k) => this.arcsAt(k, vertex, 'in'));
      if (l === groups.length) {
        // A Steiner vertex is entered at most once, and is no leaf.
        rows.push(
          row([], entering.flat(), -1n),
          ...trees.map((k) => row(this.arcsAt(k, vertex, 'out'), entering[k])),
        );
        continue;
      }
      for (const k of range(vertex === groups[l][0] ? l : l + 1))
        rows.push(row(entering[k], [z[k][l]]), row([z[k][l]], entering[k]));
    }
    return rows.filter(({ columns }) => columns.length > 0);
  }

  /** Constraints that the point violates: each terminal must be reachable from the root of its tree. */
  violatedRows(point: Float64Array, deadline: Deadline): Row[] {
    const { vertexCount, ends } = this.instance.graph;
    const rows = this.unfedArcs(point);
    const network = new FlowNetwork(vertexCount, ends, doubles);
    for (const creep of [CREEP, 0]) {
      for (const [k, [root]] of this.groups.entries()) {
        const y = this.y[k];
        y.forEach((column, arc) => {
          network.capacity[arc] = column === NONE ? 0 : Math.max(0, Math.round(point[column] * ONE)) + creep;
        });
        for (const [l, group] of this.groups.entries()) {
          const demand = Math.round(((point[this.z[k][l]] ?? 0) - 1e-4) * ONE);
          for (const terminal of demand > 0 ? group : []) {
            if (deadline.passed) return rows;
            for (const inside of terminal === root ? [] : network.cutsBelow(root, terminal, demand)) {
              const leaving: number[] = [];
              for (let arc = 0; arc < ends.length; arc++)
                if (inside[ends[arc]] > inside[ends[arc ^ 1]]) leaving.push(y[arc]);
              rows.push(row(leaving, [this.z[k][l]]));
            }
          }
        }
      }
      if (rows.length > 0) break;
    }
    return rows;
  }

  /** An arc can leave a vertex only if another, not its reverse, enters. These are quick to find, and save many rounds. */
  private unfedArcs(point: Float64Array): Row[] {
    const { ends } = this.instance.graph;
    const rows: Row[] = [];
    this.y.forEach((y, k) =>
      y.forEach((column, arc) => {
        if (!(point[column] > 1e-4) || ends[arc] === this.groups[k][0]) return;
        const feeding = this.arcsAt(k, ends[arc], 'in').filter((other) => other !== y[arc ^ 1]);
        if (feeding.reduce((sum, other) => sum + (point[other] ?? 0), 1e-4) < point[column])
          rows.push(row(feeding, [column]));
      }),
    );
    return rows;
  }

  /** How much of each edge the point uses. */
  edgeUse(point: Float64Array): Float64Array {
    const use = new Float64Array(this.instance.graph.edgeCount);
    for (const y of this.y)
      y.forEach((column, arc) => {
        use[arc >> 1] += point[column] ?? 0;
      });
    return use;
  }
}
