import type { Rational } from '../exact/rational.ts';
import { Graph } from '../graph/graph.ts';
import { InputError } from '../support/errors.ts';
import { lookUp, mapped, range } from '../support/lists.ts';
import { withinMemory } from '../support/memory.ts';
import { clipped } from '../support/text.ts';
import { int32s } from '../support/typed-arrays.ts';
import { type Draft, verticesOf } from './draft.ts';

export type Pair = readonly [s: number, t: number];

/** Players by position, in rising order. */
export type Coalition = readonly number[];

/** A key for a map: a bit set where that says it all, since a string is slow to make and to look up. */
export function coalitionKey(players: Coalition): string | number {
  let set = 0;
  for (const player of players) {
    if (!Number.isInteger(player) || player < 0 || player > 29 || set >> player !== 0) return players.join();
    set |= 1 << player;
  }
  return set;
}

export interface Size {
  readonly vertices: number;
  readonly edges: number;
  readonly pairs: number;
}

/** The JSON form as a method receives it. A cost is a safe integer, else a decimal string, else "p/q". */
export interface InstanceJson {
  name?: string;
  edges: [u: string, v: string, cost: number | string][];
  pairs: [s: string, t: string][];
}

/** Bytes for an edge in a draft, and in a file or a certificate that is written from it. */
const HEAP_PER_NAMED_EDGE = 1500;

/**
 * A graph with terminal pairs that can all be joined. Player p owns the terminals 2p and 2p + 1,
 * even where terminals share a vertex. Vertices are numbered in the order of their names.
 */
export class Instance {
  #draft: Draft | undefined;

  constructor(
    readonly graph: Graph,
    readonly pairs: readonly Pair[],
    readonly name?: string,
  ) {}

  static from(draft: Draft, name?: string): Instance {
    const instance = Instance.unchecked(draft, name);
    const apart = instance.firstUnjoinablePair();
    if (apart >= 0) throw new InputError(`pairs[${apart}]: ${instance.whyUnjoinable(apart)}`);
    return instance;
  }

  /** The instance without the pairs that cannot be joined. */
  static repaired(draft: Draft): Instance {
    const instance = Instance.unchecked(draft);
    if (instance.firstUnjoinablePair() < 0) return instance;
    const pairs = draft.pairs.filter((_, player) =>
      instance.graph.components.together(...instance.pairs[player]),
    );
    return Instance.unchecked({ edges: draft.edges, pairs });
  }

  /** For a caller that goes on to ask for `firstUnjoinablePair`. */
  static unchecked(draft: Draft, name?: string): Instance {
    const names = verticesOf(draft);
    const numberOf = new Map<string, number>();
    names.forEach((vertex, index) => numberOf.set(vertex, index));
    const ends = int32s(2 * draft.edges.length);
    draft.edges.forEach(([u, v], edge) => {
      ends[2 * edge] = lookUp(numberOf, u);
      ends[2 * edge + 1] = lookUp(numberOf, v);
    });
    const graph = new Graph(
      names,
      ends,
      mapped(draft.edges, (edge) => edge[2]),
    );
    const pairs = mapped(draft.pairs, ([s, t]): Pair => [lookUp(numberOf, s), lookUp(numberOf, t)]);
    const instance = new Instance(graph, pairs, name);
    instance.#draft = draft;
    return instance;
  }

  get size(): Size {
    return { vertices: this.graph.vertexCount, edges: this.graph.edgeCount, pairs: this.pairs.length };
  }

  get players(): number[] {
    return range(this.pairs.length);
  }

  get draft(): Draft {
    const { graph } = this;
    if (!this.#draft) withinMemory(HEAP_PER_NAMED_EDGE * graph.edgeCount);
    this.#draft ??= {
      edges: range(graph.edgeCount).map((edge) => {
        const [u, v] = graph.endsOf(edge);
        return [graph.name(u), graph.name(v), graph.cost(edge)];
      }),
      pairs: this.pairs.map(([s, t]) => [graph.name(s), graph.name(t)]),
    };
    return this.#draft;
  }

  vertexOf(terminal: number): number {
    return this.pairs[terminal >> 1][terminal & 1];
  }

  /** The same graph with the given players' pairs, in the given order. */
  withPlayers(players: readonly number[]): Instance {
    return new Instance(
      this.graph,
      mapped(players, (player) => this.pairs[player]),
    );
  }

  firstUnjoinablePair(): number {
    return this.pairs.findIndex((pair) => !this.graph.components.together(pair[0], pair[1]));
  }

  whyUnjoinable(player: number): string {
    return `no path joins the pair ${this.describePair(player)}: it is split across components`;
  }

  describeVertex(vertex: number): string {
    return clipped(this.graph.name(vertex));
  }

  describePair(player: number): string {
    return `(${this.pairs[player].map((vertex) => this.describeVertex(vertex)).join(', ')})`;
  }

  describePlayer(player: number): string {
    return `player ${player} = ${this.describePair(player)}`;
  }

  describeEdge(edge: number): string {
    const [u, v] = this.graph.endsOf(edge);
    return `edge ${edge} = ${this.describeVertex(u)}-${this.describeVertex(v)}`;
  }

  toJSON(): InstanceJson {
    return {
      ...(this.name !== undefined && { name: this.name }),
      edges: this.draft.edges.map(([u, v, cost]) => [u, v, costToJson(cost)]),
      pairs: this.draft.pairs.map(([s, t]) => [s, t]),
    };
  }
}

function costToJson(cost: Rational): number | string {
  const safe = cost.isInteger && cost.numerator <= Number.MAX_SAFE_INTEGER;
  return safe ? Number(cost.numerator) : (cost.toDecimal() ?? cost.toString());
}

/** Sizes compare by vertices, then edges, then pairs. */
export function compareSizes(a: Size, b: Size): number {
  return a.vertices - b.vertices || a.edges - b.edges || a.pairs - b.pairs;
}
