import * as z from 'zod';
import { instanceSchema } from '../../formats/instance-schema.ts';
import { everyGraphSchema } from '../../prove/every-graph/setting.ts';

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

export const anyScopeSchema = z.union(
  [...scopeSchema.options, everyGraphSchema],
  'expected {vertices, pairs} with whole numbers, and perhaps edges; {graph} with an instance; or {everyGraph: true, pairs}',
);

export type AnyScope = z.infer<typeof anyScopeSchema>;
