import { Rational } from '../../exact/rational.ts';
import { Graph } from '../../graph/graph.ts';
import { Instance, type Pair } from '../../instance/instance.ts';
import { InputError } from '../../support/errors.ts';
import { grouped } from '../../support/text.ts';
import { costFrom } from '../cost.ts';
import { isRoundingOf } from '../doubles.ts';
import { HEAP_PER, withinLimit, withinMemory } from '../limits.ts';
import type { Source } from '../source.ts';
import type { Lines } from './lines.ts';

/** The graph of a format whose vertices are numbers, collected in typed arrays. */
export class NumberedGraph {
  edgeCount = 0;
  private readonly last: number;
  // These grow with the lines that are there, not with what a header promises.
  private ends = new Int32Array(2048);
  private costs = new Float64Array(1024);
  private readonly otherCosts = new Map<number, Rational>();

  constructor(
    vertexCount: number,
    private readonly first: 0 | 1,
  ) {
    this.last = withinLimit(vertexCount, 'vertices') - 1 + first;
  }

  vertexAt(lines: Lines, word: number): number {
    const vertex = lines.count(word, 'a vertex');
    if (vertex >= this.first && vertex <= this.last) return vertex;
    throw new InputError(
      `vertex ${lines.word(word).slice(0, 30)} is not between ${this.first} and ${grouped(this.last)}, as the count of vertices requires`,
    );
  }

  terminalAt(lines: Lines, word: number): { name: string; place: string } {
    return { name: String(this.vertexAt(lines, word)), place: lines.place };
  }

  /** Reads "u v cost", starting at the given word. */
  addEdge(lines: Lines, word: number): void {
    const edge = this.edgeCount++;
    withinLimit(this.edgeCount, 'edges');
    if (edge === this.costs.length) this.makeRoom();
    this.ends[2 * edge] = this.vertexAt(lines, word);
    this.ends[2 * edge + 1] = this.vertexAt(lines, word + 1);
    this.costs[edge] = lines.plainNumber(word + 2);
    if (this.costs[edge] < 0) this.otherCosts.set(edge, costFrom(lines.word(word + 2)));
  }

  /** Puts an edge's exact cost in place of its rounded one, and says whether that was its rounded one. */
  refineCost(edge: number, exact: Rational): boolean {
    if (edge < 0 || edge >= this.edgeCount) return false;
    const agrees = isRoundingOf(this.otherCosts.get(edge) ?? Rational.of(this.costs[edge]), exact);
    if (agrees) this.otherCosts.set(edge, exact);
    return agrees;
  }

  asSource(pairs: Source['pairs'], name?: string): Source {
    return {
      pairs,
      hasVertex: (vertex) =>
        /^(0|[1-9]\d*)$/.test(vertex) && Number(vertex) >= this.first && Number(vertex) <= this.last,
      build: (named) =>
        this.build(
          named.map(([s, t]) => [Number(s), Number(t)]),
          name,
        ),
    };
  }

  /** Only the vertices that an edge or a pair touches are kept. */
  private build(pairs: readonly Pair[], name: string | undefined): Instance {
    withinMemory(HEAP_PER.numberedEdge * (this.edgeCount + pairs.length));
    const ends = this.ends.slice(0, 2 * this.edgeCount);
    const numberOf = new Int32Array(this.last + 1);
    for (let half = 0; half < ends.length; half++) numberOf[ends[half]] = 1;
    for (const terminal of pairs.flat()) numberOf[terminal] = 1;
    const names = new Int32Array(Math.min(numberOf.length, ends.length + 2 * pairs.length));
    let count = 0;
    for (let vertex = 0; vertex < numberOf.length; vertex++) {
      if (numberOf[vertex] === 0) continue;
      names[count] = vertex;
      numberOf[vertex] = count++;
    }
    for (let half = 0; half < ends.length; half++) ends[half] = numberOf[ends[half]];

    const plain = this.costs.slice(0, this.edgeCount);
    const costs =
      this.otherCosts.size === 0
        ? plain
        : Array.from(plain, (cost, edge) => this.otherCosts.get(edge) ?? Rational.of(cost));
    return new Instance(
      new Graph(names.subarray(0, count), ends, costs),
      pairs.map(([s, t]) => [numberOf[s], numberOf[t]]),
      name,
    );
  }

  private makeRoom(): void {
    withinMemory(HEAP_PER.numberedEdge * this.otherCosts.size * 2);
    const ends = new Int32Array(2 * this.ends.length);
    const costs = new Float64Array(2 * this.costs.length);
    ends.set(this.ends);
    costs.set(this.costs);
    this.ends = ends;
    this.costs = costs;
  }
}
