import { outsideOf } from '../instance/domains.ts';
import type { Instance } from '../instance/instance.ts';
import type { Space } from '../law/law.ts';

export function isInside(instance: Instance, space: Space): boolean {
  const { domain, maxCost, vertices = Infinity, pairs = Infinity } = space;
  return (
    instance.graph.vertexCount <= vertices &&
    instance.pairs.length <= pairs &&
    !(maxCost && instance.draft.edges.some((edge) => edge[2].gt(maxCost))) &&
    !outsideOf(instance, domain)
  );
}
