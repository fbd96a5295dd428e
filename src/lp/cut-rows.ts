import type { Relaxation } from '../certificates/solutions.ts';
import type { Column } from '../exact/exact-int.ts';
import type { Row } from '../exact/programme.ts';
import type { Instance } from '../instance/instance.ts';
import { byRank, scaledDeathTimes } from '../instance/ranking.ts';
import { filled } from '../support/lists.ts';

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
export class CutProgramme {
  readonly costs: bigint[];
  readonly highestFirst: readonly number[];
  readonly lifted: boolean;

  constructor(
    readonly instance: Instance,
    relaxation: Relaxation,
  ) {
    this.lifted = relaxation === 'lifted';
    const deathTimes: Column = this.lifted ? scaledDeathTimes(instance) : [];
    this.highestFirst = this.lifted ? byRank(deathTimes).toReversed() : instance.players;
    this.costs = [
      ...Array.from(instance.graph.weights.ofEdge, (weight) => BigInt(weight)),
      ...Array.from(deathTimes, (time) => 2n * BigInt(time)),
    ];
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
    const sides: number[][] = [[], []];
    for (let vertex = 0; vertex < vertexCount; vertex++) sides[marks[vertex]].push(vertex);
    const isComplement = sides[0].length < sides[1].length;
    return {
      columns,
      coefficients,
      demand: 1n,
      smallerSide: sides[isComplement ? 0 : 1],
      isComplement,
      steiner,
    };
  }
}
