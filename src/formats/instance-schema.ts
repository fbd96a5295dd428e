import * as z from 'zod';

const vertex = z.union([z.string(), z.int().transform(String)]);

/** The shape of an instance inside a stored file. `parseInstance` judges its meaning. */
export const instanceSchema = z.object({
  name: z.string().optional(),
  edges: z.array(z.tuple([vertex, vertex, z.union([z.number(), z.string()])])),
  pairs: z.array(z.tuple([vertex, vertex])),
});
