import { MultiUndirectedGraph } from 'graphology';
import type { AbstractGraph } from 'graphology-types';
import type { Instance } from '../../core/instance/instance.ts';
import { type InstanceInput, parseInstance } from '../json-instance.ts';
import { answerForUnused, type FormatOptions, instanceFrom, readingWith } from '../source.ts';
import { warnOnConsole } from '../warnings.ts';
import { pairsInAttribute } from './attributes.ts';
import { graphologyJson, readGraphologyJson } from './graphology-json.ts';

// Only the library's entry point imports this file, so that no command waits for graphology to load.

export interface GraphologyOptions extends Omit<FormatOptions, 'decimal' | 'linkEnds'> {
  /** By default, the graph's own attribute `pairs`. */
  readonly pairs?: InstanceInput['pairs'];
}

/** The instance on an undirected graphology graph. Edges keep their order. */
export function fromGraphology(graph: AbstractGraph, options: GraphologyOptions = {}): Instance {
  const pairs = pairsInAttribute(options.pairs ?? graph.getAttribute('pairs'));
  const reading = readingWith(options);
  const source = readGraphologyJson(
    { ...graph.export(), attributes: { ...graph.getAttributes(), pairs: undefined } },
    reading,
  );
  answerForUnused(reading);
  return instanceFrom(source, pairs);
}

/** A graphology multigraph with each cost as a number under `weight`, and the pairs as a graph attribute. */
export function toGraphology(
  input: Instance | InstanceInput,
  { onWarning = warnOnConsole }: Pick<FormatOptions, 'onWarning'> = {},
): MultiUndirectedGraph {
  return new MultiUndirectedGraph().import(graphologyJson(parseInstance(input), onWarning));
}
