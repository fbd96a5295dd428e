import { Rational } from '../../core/exact/rational.ts';
import { Graph } from '../../core/graph/graph.ts';
import type { DraftPair } from '../../core/instance/draft.ts';
import { Instance } from '../../core/instance/instance.ts';
import { InputError } from '../../core/support/errors.ts';
import { withinMemory } from '../../core/support/memory.ts';
import { grouped } from '../../core/support/text.ts';
import { costFrom } from '../cost.ts';
import { isRoundingOf } from '../doubles.ts';
import { HEAP_PER, withinLimit } from '../limits.ts';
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
      build: (named) => this.build(named, name),
    };
  }

  /** Only the vertices that an edge or a pair touches are kept. */
  private build(pairs: readonly DraftPair[], name: string | undefined): Instance {
    this.needsMemoryFor(this.edgeCount, pairs.length);
    const ends = this.ends.slice(0, 2 * this.edgeCount);
    const terminals = new Int32Array(2 * pairs.length).map((_, terminal) =>
      Number(pairs[terminal >> 1][terminal & 1]),
    );
    const numberOf = new Int32Array(this.last + 1);
    mark(ends, numberOf);
    mark(terminals, numberOf);
    const names = numberInOrder(numberOf);
    renumber(ends, numberOf);

    const plain = this.costs.slice(0, this.edgeCount);
    const costs =
      this.otherCosts.size === 0
        ? plain
        : Array.from(plain, (cost, edge) => this.otherCosts.get(edge) ?? Rational.of(cost));
    return new Instance(
      new Graph(names, ends, costs),
      pairs.map((_, pair) => [numberOf[terminals[2 * pair]], numberOf[terminals[2 * pair + 1]]]),
      name,
    );
  }

  /** A cost that is not a plain number makes every cost an object. */
  private needsMemoryFor(edges: number, pairs: number): void {
    const perEdge = HEAP_PER.numberedEdge + (this.otherCosts.size > 0 ? HEAP_PER.word : 0);
    withinMemory(perEdge * edges + HEAP_PER.pair * pairs);
  }

  private makeRoom(): void {
    this.needsMemoryFor(this.edgeCount, 0);
    const ends = new Int32Array(2 * this.ends.length);
    const costs = new Float64Array(2 * this.costs.length);
    ends.set(this.ends);
    costs.set(this.costs);
    this.ends = ends;
    this.costs = costs;
  }
}

function mark(vertices: Int32Array, marks: Int32Array): void {
  for (let index = 0; index < vertices.length; index++) marks[vertices[index]] = 1;
}

/** Replaces each mark by a number from 0, and gives the marked vertices. */
function numberInOrder(marks: Int32Array): Int32Array {
  const marked = new Int32Array(marks.length);
  let count = 0;
  for (let vertex = 0; vertex < marks.length; vertex++) {
    if (marks[vertex] === 0) continue;
    marked[count] = vertex;
    marks[vertex] = count++;
  }
  return marked.slice(0, count);
}

function renumber(vertices: Int32Array, numberOf: Int32Array): void {
  for (let index = 0; index < vertices.length; index++) vertices[index] = numberOf[vertices[index]];
}
