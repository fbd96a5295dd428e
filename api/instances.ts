import * as z from 'zod';
import type { Instance } from '../src/core/instance/instance.ts';
import { lowerBoundFamily as family } from '../src/core/instance/named.ts';
import * as graphology from '../src/formats/attributed/graphology.ts';
import { isRecord } from '../src/formats/json.ts';
import { aFunction, anInstance, listOf, mustBe, optionsWith, strict } from '../src/formats/strict.ts';
import { readInstanceFile, type ReadOptions } from '../src/io/instance-file.ts';

/** Reads `{"edges": [[u, v, cost]], "pairs": [[s, t]]}`. */
export const parseInstance = strict(
  'parseInstance',
  { instance: anInstance },
  (instance: unknown) => instance as Instance,
);

const OF_ANY_GRAPH = { costAttribute: z.string(), undirected: z.boolean(), onWarning: aFunction };
const readOptions = optionsWith({
  ...OF_ANY_GRAPH,
  pairsFile: z.string(),
  terminals: listOf(z.union([z.string(), z.number().transform(String)])),
  encoding: z.string(),
  decimal: z.enum(['point', 'comma']),
  linkEnds: z.enum(['id', 'position']),
});

/** Reads a file in any of the formats that the commands take. */
export const readInstance = strict(
  'readInstance',
  { path: z.string(), options: readOptions },
  (path: string, options?: ReadOptions): Instance => readInstanceFile(path, options).instance,
);

export const fromGraphology = strict(
  'fromGraphology',
  {
    graph: mustBe('a graphology graph', (graph) => isRecord(graph) && typeof graph.export === 'function'),
    options: optionsWith({ ...OF_ANY_GRAPH, pairs: z.array(z.unknown()) }),
  },
  graphology.fromGraphology,
);

export const toGraphology = strict(
  'toGraphology',
  { instance: anInstance, options: optionsWith({ onWarning: aFunction }) },
  graphology.toGraphology,
);

export const lowerBoundFamily = strict('lowerBoundFamily', { k: z.number(), m: z.number() }, family);
