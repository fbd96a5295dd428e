import { hasLoop, hasParallelEdges, isConnected, outsideOf } from '../../core/instance/domains.ts';
import type { Instance } from '../../core/instance/instance.ts';
import type { Space } from '../law.ts';

export function isInside(instance: Instance, space: Space): boolean {
  const { domain, maxCost, vertices = Infinity, pairs = Infinity } = space;
  return (
    instance.graph.vertexCount <= vertices &&
    instance.pairs.length <= pairs &&
    !(maxCost && instance.draft.edges.some((edge) => edge[2].gt(maxCost))) &&
    !outsideOf(instance, domain)
  );
}

const ODDITIES: readonly ((instance: Instance) => boolean)[] = [
  ({ draft }) => draft.edges.some((edge) => edge[2].isZero),
  ({ pairs }) => pairs.some(([s, t]) => s === t),
  hasLoop,
  hasParallelEdges,
  (instance) => instance.graph.vertexCount > 0 && !isConnected(instance),
];

/**
 * Whether an instance has no oddity that the given one lacks. A method may never have been meant for those, and a
 * counterexample that has one invites the answer that it is only a corner case.
 */
export function staysInKindOf(given: Instance): (instance: Instance) => boolean {
  const absent = ODDITIES.filter((isOdd) => !isOdd(given));
  return (instance) => !absent.some((isOdd) => isOdd(instance));
}
