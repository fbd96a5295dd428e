import type { Draft, DraftEdge, DraftPair } from '../core/instance/draft.ts';
import { Instance } from '../core/instance/instance.ts';
import { InputError } from '../core/support/errors.ts';
import { running } from '../core/support/running-trial.ts';
import { quoted } from '../core/support/text.ts';
import { type Warn, warnOnConsole } from './warnings.ts';

/** A pair as a file gives it, with the place that an error should name. */
export interface PlacedPair {
  readonly ends: DraftPair;
  readonly place: string;
}

/** What any format yields: a graph, and perhaps pairs. */
export interface Source {
  readonly pairs: readonly PlacedPair[] | undefined;
  /** The vertices, where they are text that someone may have typed. */
  readonly names?: Iterable<string>;
  hasVertex(name: string): boolean;
  /** The pairs name vertices of the graph, but may not be joinable. */
  build(pairs: Draft['pairs']): Instance;
}

export interface FormatOptions {
  /** The attribute or column that holds the costs. */
  readonly costAttribute?: string;
  /** The decimal mark in a table, where its numbers leave that open. */
  readonly decimal?: 'point' | 'comma';
  /** Whether the links of node-link JSON give their nodes' ids or positions, where both would fit. */
  readonly linkEnds?: 'id' | 'position';
  /** Reads a directed graph's arcs as edges. */
  readonly undirected?: boolean;
  /** Takes one line for each thing that was guessed or left out. By default it goes to standard error. */
  readonly onWarning?: Warn;
}

/** The options as a reader gets them. */
export interface Reading extends Omit<FormatOptions, 'onWarning'> {
  readonly warn: Warn;
  /** A reader adds each option that has a meaning for its file. */
  readonly used: Set<keyof FormatOptions>;
}

export function readingWith(options: FormatOptions): Reading {
  return { ...options, warn: options.onWarning ?? warnOnConsole, used: new Set() };
}

/** An option that was not used is refused if it asks for another reading, and noted if it changes nothing. */
export function answerForUnused({ costAttribute, decimal, linkEnds, undirected, used, warn }: Reading): void {
  const answer = (option: keyof FormatOptions, flag: string, isIdle: boolean, cause: string) => {
    if (used.has(option)) return;
    if (!isIdle) throw new InputError(`${flag} cannot be honoured: ${cause}`);
    warn(`${flag} changes nothing: ${cause}`);
  };
  if (costAttribute !== undefined)
    answer('costAttribute', '--cost-attribute', false, 'the edges of this file have no named attributes');
  if (decimal) answer('decimal', `--decimal ${decimal}`, decimal === 'point', 'this file is not a table');
  if (linkEnds)
    answer('linkEnds', `--link-ends ${linkEnds}`, linkEnds === 'id', 'this is not node-link JSON with nodes');
  if (undirected) answer('undirected', '--undirected', true, 'the graph has no arcs');
}

export function namedSource(
  edges: readonly DraftEdge[],
  more: { pairs?: Source['pairs']; vertices?: Iterable<string>; name?: string } = {},
): Source {
  const vertices = new Set(more.vertices);
  for (const [u, v] of edges) vertices.add(u).add(v);
  return {
    pairs: more.pairs,
    names: vertices,
    hasVertex: (name) => vertices.has(name),
    build: (pairs) => Instance.unchecked({ edges, pairs }, more.name),
  };
}

export function placedByIndex(pairs: readonly DraftPair[], prefix = ''): PlacedPair[] {
  return pairs.map((ends, index) => ({ ends, place: `${prefix}pairs[${index}]` }));
}

/** A group of terminals becomes the pairs (first, other), in order. A terminal that is listed again counts once. */
export function pairsOfGroup(terminals: readonly { name: string; place: string }[]): PlacedPair[] {
  const seen = new Set([terminals[0]?.name]);
  return terminals
    .filter(({ name }) => !seen.has(name) && seen.add(name))
    .map(({ name, place }) => ({ ends: [terminals[0].name, name], place }));
}

export function instanceFrom(source: Source, pairs: readonly PlacedPair[]): Instance {
  const astray = pairs.find(({ ends }) => !source.hasVertex(ends[0]) || !source.hasVertex(ends[1]));
  if (astray) {
    const stranger = astray.ends[Number(source.hasVertex(astray.ends[0]))];
    throw new InputError(`${astray.place}: the graph has no vertex ${quoted(stranger)}`);
  }
  const instance = source.build(pairs.map((pair) => pair.ends));
  const apart = instance.firstUnjoinablePair();
  if (apart >= 0) throw new InputError(`${pairs[apart].place}: ${instance.whyUnjoinable(apart)}`);
  // Under a proof a cost may be symbolic, and have no denominator to read.
  if (!running.tracer) instance.graph.checkDenominators();
  return instance;
}

export const ARCS_AS_EDGES = '--undirected reads its arcs as edges';

export function refuseArcs({ undirected, used }: Partial<Reading>): void {
  used?.add('undirected');
  if (!undirected)
    throw new InputError(`the graph is directed, and instances are undirected; ${ARCS_AS_EDGES}`);
}
