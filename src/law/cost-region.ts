import * as z from 'zod';
import { Rational } from '../core/exact/rational.ts';
import type { Instance } from '../core/instance/instance.ts';

const integer = z.string().regex(/^-?\d+$/);

/** Conditions on the costs of one graph. Each relates terms · costs + constant to 0. */
export const costRegionSchema = z.array(
  z.object({ terms: z.array(integer), constant: integer, relation: z.enum(['>', '>=', '=']) }),
);

export type CostRegion = z.infer<typeof costRegionSchema>;
export type CostCondition = CostRegion[number];

/** Whether the region is about as many edges as the instance has, and holds its costs. */
export function liesIn({ graph }: Instance, region: CostRegion): boolean {
  return region.every(({ terms, constant, relation }) => {
    if (terms.length !== graph.edgeCount) return false;
    const value = Rational.sum(terms.map((term, edge) => graph.cost(edge).mul(BigInt(term)))).add(
      BigInt(constant),
    );
    return value.isZero ? relation !== '>' : relation !== '=' && !value.isNegative;
  });
}
