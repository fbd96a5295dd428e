import * as z from 'zod';
import { instanceSchema } from '../../formats/instance-schema.ts';

/** Every connected simple graph up to a size with every set of distinct pairs, or one graph with its pairs. */
export const scopeSchema = z.union(
  [
    z.strictObject({
      vertices: z.int().min(2).max(8),
      pairs: z.int().min(1),
      edges: z.int().min(1).optional(),
    }),
    z.strictObject({ graph: instanceSchema }),
  ],
  'expected {vertices, pairs} with whole numbers, and perhaps edges, or {graph} with an instance',
);

export type Scope = z.infer<typeof scopeSchema>;

/** All graphs, with up to so many pairs. */
const everyGraphSchema = z.strictObject({ everyGraph: z.literal(true), pairs: z.int().min(1) });

export type EveryGraph = z.infer<typeof everyGraphSchema>;

export const anyScopeSchema = z.union(
  [...scopeSchema.options, everyGraphSchema],
  'expected {vertices, pairs} with whole numbers, and perhaps edges; {graph} with an instance; or {everyGraph: true, pairs}',
);

export type AnyScope = z.infer<typeof anyScopeSchema>;

/** The most pairs that an instance of the scope has. */
export const pairsIn = (scope: AnyScope) => ('pairs' in scope ? scope.pairs : scope.graph.pairs.length);
