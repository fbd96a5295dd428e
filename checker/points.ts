import { quote, readable, Unreadable } from './faults.ts';
import { Form } from './form.ts';
import { range, twosOf } from './lists.ts';

export type Pair = readonly [number, number];

/** The name of the distance between two points, such as "d03". */
export function edgeName([u, v]: Pair): string {
  return u < v ? `d${u}${v}` : `d${v}${u}`;
}

/**
 * The terminals of k pairs, as points. Player j has the points 2j and 2j + 1, or, if rooted, 0 and j + 1. The first
 * variables are their distances. Any other name gets the next variable when it is first used.
 */
export class Points {
  readonly players: readonly number[];
  readonly pairs: readonly Pair[];
  readonly all: readonly number[];
  /** Every two points: the pairs first, and then the others in lexicographic order. */
  readonly edges: readonly Pair[];
  /** For each variable. */
  readonly names: string[] = [];
  private readonly variables = new Map<string, number>();
  private readonly edgeAt: readonly (readonly number[])[];

  constructor(
    pairCount: number,
    readonly rooted: boolean,
  ) {
    this.players = range(pairCount);
    this.pairs = this.players.map((player) => (rooted ? [0, player + 1] : [2 * player, 2 * player + 1]));
    this.all = range(rooted ? pairCount + 1 : 2 * pairCount);
    this.edges = [...this.pairs, ...twosOf(this.all).filter((ends) => this.playerAt(ends) < 0)];
    for (const edge of this.edges) this.variable(edgeName(edge));
    this.edgeAt = this.all.map((u) => this.all.map((v) => this.names.indexOf(edgeName([u, v]))));
  }

  variable(name: string): number {
    const variable = this.variables.get(name) ?? this.names.push(name) - 1;
    this.variables.set(name, variable);
    return variable;
  }

  named(name: string): Form {
    return Form.of(this.variable(name));
  }

  /** The variable of a distance. That of a player's pair is the player's number. */
  edge(u: number, v: number): number {
    return this.edgeAt[u][v];
  }

  distance([u, v]: Pair): Form {
    return Form.of(this.edge(u, v));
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
      return others.map((w) =>
        this.distance([u, w])
          .plus(this.distance([w, v]))
          .minus(this.distance([u, v])),
      );
    });
  }

  /** Reads "d01,-1/2*d02", a sum of multiples of the given variables. */
  readForm(text: string, names: readonly string[]): Form {
    const parts = text.split(',');
    readable(parts.length <= names.length, 'a form has more terms than variables');
    let total = Form.ZERO;
    for (const part of parts) {
      const match = /^(?:(-?\d{1,9})(?:\/([1-9]\d{0,8}))?\*)?([\w:]+)$/.exec(part);
      if (!match || !names.includes(match[3])) throw new Unreadable(`${quote(part)} is no term of this form`);
      total = total.plus(this.named(match[3]).over(BigInt(match[2] ?? 1)), BigInt(match[1] ?? 1));
    }
    return total;
  }
}
