import { Form } from './form.ts';
import { range, twosOf } from './lists.ts';

export type Pair = readonly [number, number];

/** The variable for the distance between two points, such as "d03". */
export function edgeName([u, v]: Pair): string {
  return u < v ? `d${u}${v}` : `d${v}${u}`;
}

export function distance(ends: Pair): Form {
  return Form.variable(edgeName(ends));
}

/** The terminals of k pairs, as points. Player j has the points 2j and 2j + 1, or, if rooted, 0 and j + 1. */
export class Points {
  readonly players: readonly number[];
  readonly pairs: readonly Pair[];
  readonly all: readonly number[];
  /** Every two points: the pairs first, and then the others in lexicographic order. */
  readonly edges: readonly Pair[];

  constructor(
    pairCount: number,
    readonly rooted: boolean,
  ) {
    this.players = range(pairCount);
    this.pairs = this.players.map((player) => (rooted ? [0, player + 1] : [2 * player, 2 * player + 1]));
    this.all = range(rooted ? pairCount + 1 : 2 * pairCount);
    this.edges = [...this.pairs, ...twosOf(this.all).filter((ends) => this.playerAt(ends) < 0)];
  }

  /** The points of a coalition, in rising order. */
  of(players: readonly number[]): number[] {
    return this.all.filter((point) => players.some((player) => this.pairs[player].includes(point)));
  }

  /** The player whose terminals these are, or -1. */
  playerAt(ends: Pair): number {
    return this.pairs.findIndex((pair) => edgeName(pair) === edgeName(ends));
  }

  /** For each edge uv and each other point w, the form d(u, w) + d(w, v) - d(u, v). */
  get triangles(): Form[] {
    return this.edges.flatMap(([u, v]) => {
      const others = this.all.filter((w) => w !== u && w !== v);
      return others.map((w) => Form.sum([distance([u, w]), distance([w, v])]).minus(distance([u, v])));
    });
  }
}
