import { Instance } from '../../core/instance/instance.ts';
import { renamed } from '../../core/instance/transformations.ts';
import { at, InputError } from '../../core/support/errors.ts';
import { clipped, counted, grouped, quoted } from '../../core/support/text.ts';
import { staleExactCost } from '../doubles.ts';
import { parseJson } from '../json.ts';
import { withinLimit } from '../limits.ts';
import { pairsOfGroup, type PlacedPair, type Reading, type Source } from '../source.ts';
import { changesProblem, warnOfUnread } from '../warnings.ts';
import type { Lines } from './lines.ts';
import { NumberedGraph } from './numbered-graph.ts';
import {
  NODE_WEIGHTED,
  PRIZE_COLLECTING,
  refusal,
  refuseProblemLine,
  refuseSection,
  unknownKeyword,
} from './other-problems.ts';
import type { Notes } from './stp-notes.ts';

/** SteinLib's STP, with PACE's `.gr` and the forest variant with `TP s t`. `lines` stands on the first line. */
export function readStp(lines: Lines, notes: Notes, reading: Reading): Source {
  const reader = new StpReader(lines, notes, reading);
  at(
    () => lines.place,
    () => reader.readSections(),
  );
  return reader.source();
}

/** Lines that some published files put among the edges, and that say nothing about the graph. */
const REMARKS = ['optimal', 'optimum', 'lower', 'upper', 'name', 'remark'];

/** Sections that leave the problem as it is. */
const HARMLESS =
  /^(comments?|coordinates|drawing|presolve|run|(final)?solutions?|tree decomposition|vertexnames)$/;

class StpReader {
  private graph: NumberedGraph | undefined;
  private pairs: PlacedPair[] | undefined;
  private saysForest = false;
  /** An older dialect has the lines of Graph and Terminals with no SECTION or END around them. */
  private hasSections = true;

  constructor(
    private readonly lines: Lines,
    private readonly notes: Notes,
    private readonly reading: Reading,
  ) {}

  readSections(): void {
    const { lines } = this;
    let ended = false;
    do {
      const { keyword } = lines;
      if (keyword === 'section' && ended)
        throw new InputError('a section follows EOF; put one instance in a file');
      if (keyword === 'section') this.readSection(lines.rest(1).split('#', 1)[0].trimEnd());
      else if (keyword === 'eof') ended = true;
      else if (keyword === 'nodes' && !this.graph) this.readWithoutSections();
      else if (!ended && keyword !== 'c' && !keyword.startsWith('33d3294'))
        throw new InputError(`expected SECTION or EOF, found ${quoted(lines.rest(0))}`);
    } while (lines.next());
  }

  source(): Source {
    if (!this.graph) throw new InputError('the file has no section Graph');
    const { graph } = this;
    const { name, vertexNames, exactCosts } = this.notes;
    const [stale] = [...exactCosts].filter(([edge, exact]) => !graph.refineCost(edge, exact));
    if (stale) this.reading.warn(staleExactCost(`edge ${stale[0] + 1}`));
    const numbered = graph.asSource(this.pairs, name);
    return vertexNames.size > 0 ? withVertexNames(numbered, vertexNames) : numbered;
  }

  private readWithoutSections(): void {
    this.hasSections = false;
    this.lines.again();
    this.readGraph();
    if (!this.lines.next()) return;
    this.lines.again();
    if (this.lines.keyword !== 'eof') this.readTerminals();
  }

  private readSection(title: string): void {
    const name = title.toLowerCase();
    if (name === 'graph') return this.readGraph();
    if (name === 'terminals') return this.readTerminals();
    refuseSection(title);
    if (!HARMLESS.test(name)) warnOfUnread('section', [title], this.reading.warn);
    while (this.nextIn(title)) {
      if (name === 'tree decomposition') this.lines.skipBagsAndNumbers();
      if (name === 'presolve' || name.startsWith('comment')) this.warnOfOffset();
      if (name.startsWith('comment')) this.readComment();
      else if (name === 'vertexnames')
        this.notes.vertexNames.set(String(this.lines.count(1, 'a vertex')), this.quotedText(2));
    }
  }

  private warnOfOffset(): void {
    const { lines } = this;
    const { keyword, place } = lines;
    if (!changesProblem(keyword) || Number(lines.word(1)) === 0) return;
    this.reading.warn(
      keyword === 'fixed' || keyword === 'offset'
        ? `${place}: a fixed cost of ${clipped(lines.word(1))} is left out; add it to every cost of a solution`
        : `${place}: ${quoted(lines.rest(0))} is not read`,
    );
  }

  private nextWithoutSections(section: string): boolean {
    const { lines } = this;
    do if (!lines.next()) return false;
    while (lines.keyword === 'c' || lines.keyword === 'end');
    const isOver =
      lines.keyword === 'eof' || (section === 'Graph' && /^(terminals|t|tp|root)$/.test(lines.keyword));
    if (isOver) lines.again();
    return !isOver;
  }

  /** Moves to the section's next line, and says whether there is one. */
  private nextIn(section: string): boolean {
    const { lines } = this;
    if (!this.hasSections) return this.nextWithoutSections(section);
    do
      if (!lines.next())
        throw new InputError(`the file is truncated: the section ${quoted(section)} has no END`);
    while (lines.keyword === 'c');
    const { keyword } = lines;
    if (keyword === 'section' || keyword === 'eof')
      throw new InputError(`the section ${quoted(section)} has no END before this line`);
    return keyword !== 'end';
  }

  private quotedText(word: number): string {
    const text = this.lines.rest(word);
    const isJson = /^"([^"\\\p{Cc}]|\\["\\/bfnrt]|\\u[\da-f]{4})*"$/u.test(text);
    return isJson ? String(parseJson(text)) : text.replace(/^"(.*)"$/, '$1');
  }

  private readComment(): void {
    const { keyword } = this.lines;
    if (keyword === 'name') this.notes.name = this.quotedText(1);
    if (keyword !== 'problem') return;
    refuseProblemLine(this.quotedText(1), this.reading.undirected);
    this.saysForest = /forest/i.test(this.quotedText(1));
  }

  private readGraph(): void {
    const { lines } = this;
    if (this.graph) throw new InputError('this is a second section Graph; put one instance in a file');
    const { undirected } = this.reading;
    let declared: number | undefined;
    while (this.nextIn('Graph')) {
      const { keyword } = lines;
      if (keyword === 'e' || (keyword === 'a' && undirected)) {
        if (!this.graph) throw new InputError('an edge comes before the line Nodes');
        lines.expect(4, 'E u v cost');
        this.graph.addEdge(lines, 1);
      } else if (keyword === 'nodes') {
        if (this.graph) throw new InputError('this is a second line Nodes');
        this.graph = new NumberedGraph(lines.count(1, 'Nodes'), 1);
      } else if (keyword === 'edges' || (keyword === 'arcs' && undirected))
        declared = (declared ?? 0) + withinLimit(lines.count(1, 'Edges'), 'edges');
      else if (!REMARKS.includes(keyword)) throw unknownKeyword(keyword, 'Graph');
    }
    if (!this.graph) throw new InputError('the section Graph has no line Nodes');
    if (declared !== undefined && declared !== this.graph.edgeCount) {
      throw new InputError(
        `the section Graph declares ${counted(declared, 'edge')} and lists ${grouped(this.graph.edgeCount)}`,
      );
    }
  }

  private readTerminals(): void {
    const { lines, graph } = this;
    if (!graph || this.pairs)
      throw new InputError('the section Terminals must come once, after the section Graph');
    const terminals: ReturnType<NumberedGraph['terminalAt']>[] = [];
    const roots: typeof terminals = [];
    const pairs: PlacedPair[] = [];
    let declared: number | undefined;
    // The second number of a TP line may be a prize, so it is not judged as a vertex until the count is known.
    while (this.nextIn('Terminals')) {
      const { keyword } = lines;
      if (keyword === 'terminals') declared = lines.count(1, 'Terminals');
      else if (keyword === 't' || keyword === 'root') {
        if (keyword === 't' && lines.length === 3) throw refusal(NODE_WEIGHTED);
        lines.expect(2, `${lines.word(0)} vertex`);
        (keyword === 't' ? terminals : roots).push(graph.terminalAt(lines, 1));
      } else if (keyword === 'tp') {
        lines.expect(3, 'TP s t');
        pairs.push({
          ends: [graph.terminalAt(lines, 1).name, lines.word(2).replace(/^0+(?=\d)/, '')],
          place: lines.place,
        });
      } else throw unknownKeyword(keyword, 'Terminals');
      withinLimit(Math.max(pairs.length, terminals.length, (declared ?? 0) / 2), 'pairs');
    }
    if (roots.length > 1) throw new InputError('the section Terminals has more than one Root');
    if (pairs.length > 0) this.refuseUnlessPairs(pairs, declared, terminals.length + roots.length > 0);
    const group = [...roots, ...terminals];
    const listed = terminals.length + 2 * pairs.length;
    // A count may also be of the vertices that the terminals lie on or, in a file that says "forest", of the pairs.
    const distinct = () =>
      new Set([...group.map(({ name }) => name), ...pairs.flatMap(({ ends }) => ends)]).size;
    const agrees =
      declared === listed || (pairs.length > 0 && declared === pairs.length) || declared === distinct();
    if (declared !== undefined && !agrees) {
      throw new InputError(
        `the section Terminals declares ${counted(declared, 'terminal')} and lists ${listed === 0 ? 'none' : grouped(listed)}`,
      );
    }
    this.pairs = pairs.length > 0 ? pairs : pairsOfGroup(group);
  }

  private refuseUnlessPairs(
    pairs: readonly PlacedPair[],
    declared: number | undefined,
    mixed: boolean,
  ): void {
    if (mixed) throw refusal(`${PRIZE_COLLECTING}, or else it mixes T and TP lines`);
    if (this.saysForest || (declared !== undefined && declared !== pairs.length)) return;
    const evidence =
      declared === undefined ? 'no count of terminals says otherwise' : 'it declares one terminal a line';
    throw refusal(
      `${PRIZE_COLLECTING} (${evidence}; a forest file would say "Terminals ${2 * pairs.length}")`,
    );
  }
}

/** Gives back the names that `convert` had to replace by numbers. */
function withVertexNames(numbered: Source, names: ReadonlyMap<string, string>): Source {
  const numberOf = new Map([...names].map(([number, name]) => [name, number]));
  const nameOf = (number: string) => {
    const name = names.get(number);
    if (name !== undefined && numberOf.get(name) === number) return name;
    throw new InputError(
      `the file names its vertices, but gives vertex ${quoted(number)} no name of its own`,
    );
  };
  return {
    pairs: numbered.pairs?.map(({ ends: [s, t], place }) => ({ ends: [nameOf(s), nameOf(t)], place })),
    hasVertex: (name) => numbered.hasVertex(numberOf.get(name) ?? ''),
    build(pairs) {
      const instance = numbered.build(pairs.map(([s, t]) => [numberOf.get(s)!, numberOf.get(t)!]));
      return Instance.unchecked(renamed(instance.draft, nameOf), instance.name);
    },
  };
}
