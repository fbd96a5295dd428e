import type { Relaxation } from '../certificates/solutions.ts';
import type { Column } from '../exact/exact-int.ts';
import type { Row } from '../exact/programme.ts';
import type { Instance } from '../instance/instance.ts';
import { byRank, scaledDeathTimes } from '../instance/ranking.ts';
import type { Deadline } from '../support/deadline.ts';
import { filled } from '../support/lists.ts';
import type { CutModel } from './cutting-planes.ts';
import { cutsPerRound, type Point } from './point.ts';
import { violatedCuts } from './separation.ts';

/** A set of vertices, as a mark of 0 or 1 for each. */
export type Marks = ArrayLike<number>;

export interface CutRow extends Row {
  /** The set or its complement, whichever is smaller: rows are many, and a graph may be large. */
  readonly smallerSide: readonly number[];
  readonly isComplement: boolean;
  readonly steiner: boolean;
}

/** Who answers for a set in Section 3: it is in S_w for one terminal w, or in N_w for both terminals of a pair. */
export type Responsibility =
  | { readonly family: 'S'; readonly terminal: number }
  | { readonly family: 'N'; readonly pair: number }
  | undefined;

export function responsibility(
  { pairs }: Instance,
  highestFirst: readonly number[],
  marks: Marks,
): Responsibility {
  const separated = highestFirst.find((pair) => marks[pairs[pair][0]] !== marks[pairs[pair][1]]);
  if (separated !== undefined) return { family: 'S', terminal: 2 * separated + marks[pairs[separated][1]] };
  const pair = highestFirst.find((inside) => marks[pairs[inside][0]] === 1);
  return pair === undefined ? undefined : { family: 'N', pair };
}

/**
 * (LP) or (LC-P), a row at a time. Column e is x_e. Complements map S_w onto S_w̄, so some optimum
 * has x_w = x_w̄: column m + p stands for both, and a cut and its complement share one row.
 */
export class CutProgramme implements CutModel<CutRow> {
  readonly costs: bigint[] = [];
  readonly listsEveryRow: boolean;
  readonly highestFirst: readonly number[];
  readonly lifted: boolean;

  constructor(
    readonly instance: Instance,
    relaxation: Relaxation,
  ) {
    this.lifted = relaxation === 'lifted';
    const deathTimes: Column = this.lifted ? scaledDeathTimes(instance) : [];
    this.highestFirst = this.lifted ? byRank(deathTimes).toReversed() : instance.players;
    const { ofEdge } = instance.graph.weights;
    for (let edge = 0; edge < ofEdge.length; edge++) this.costs.push(BigInt(ofEdge[edge]));
    for (let pair = 0; pair < deathTimes.length; pair++) this.costs.push(2n * BigInt(deathTimes[pair]));
    // So few cuts are solved faster at once than in rounds.
    this.listsEveryRow = instance.graph.vertexCount <= 5;
  }

  startingRows(): CutRow[] {
    const { graph, pairs } = this.instance;
    const marks = filled(graph.vertexCount, 0);
    const rows: CutRow[] = [];
    if (this.listsEveryRow) {
      for (let set = 1; set < 1 << marks.length; set++) {
        for (let vertex = 0; vertex < marks.length; vertex++) marks[vertex] = (set >> vertex) & 1;
        // The complement of a Steiner cut with the last vertex has given its row already.
        if (marks[marks.length - 1] === 1 && pairs.some(([s, t]) => marks[s] !== marks[t])) continue;
        this.addRowOf(marks, rows);
      }
      return rows;
    }
    const terminals = new Set<number>();
    for (const [s, t] of pairs) terminals.add(s).add(t);
    for (const terminal of [...terminals].slice(0, cutsPerRound(this.instance))) {
      marks[terminal] = 1;
      this.addRowOf(marks, rows);
      marks[terminal] = 0;
    }
    this.addRowOf(marks.fill(1), rows);
    return rows;
  }

  violatedRows(point: Point, deadline: Deadline): CutRow[] {
    const rows: CutRow[] = [];
    for (const marks of violatedCuts(this, point, deadline)) this.addRowOf(marks, rows);
    return rows;
  }

  private addRowOf(marks: Marks, rows: CutRow[]): void {
    const row = this.rowOf(marks);
    if (row) rows.push(row);
  }

  /** The constraint of a set, if it has one. */
  rowOf(marks: Marks): CutRow | undefined {
    const { vertexCount, edgeCount, ends } = this.instance.graph;
    const responsible = responsibility(this.instance, this.highestFirst, marks);
    if (!responsible || (responsible.family === 'N' && !this.lifted)) return undefined;
    const columns: number[] = [];
    for (let edge = 0; edge < edgeCount; edge++)
      if (marks[ends[2 * edge]] !== marks[ends[2 * edge + 1]]) columns.push(edge);
    const coefficients = filled(columns.length, 1n);
    const steiner = responsible.family === 'S';
    if (this.lifted) {
      columns.push(edgeCount + (steiner ? responsible.terminal >> 1 : responsible.pair));
      coefficients.push(steiner ? 1n : 2n);
    }
    let inside = 0;
    for (let vertex = 0; vertex < vertexCount; vertex++) inside += marks[vertex];
    const isComplement = 2 * inside > vertexCount;
    const smallerSide: number[] = [];
    for (let vertex = 0; vertex < vertexCount; vertex++)
      if ((marks[vertex] === 0) === isComplement) smallerSide.push(vertex);
    return { columns, coefficients, demand: 1n, smallerSide, isComplement, steiner };
  }
}
