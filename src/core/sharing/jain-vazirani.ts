import { risingOrder } from '../exact/exact-int.ts';
import { Rational } from '../exact/rational.ts';
import { Dijkstra } from '../graph/shortest-paths.ts';
import { isRooted } from '../instance/domains.ts';
import type { Instance } from '../instance/instance.ts';
import { InputError } from '../support/errors.ts';
import { filled, subsetsOf } from '../support/lists.ts';

/**
 * Jain and Vazirani's shares for a rooted instance: cross-monotonic, and half of the terminals' minimum spanning tree.
 * Terminals at distance at most t are joined, and the players of a component without the root split 1/2 per unit of t.
 */
export function jainVazirani(instance: Instance): Rational[] {
  const { graph, pairs } = instance;
  if (pairs.length === 0) return [];
  if (!isRooted(instance))
    throw new InputError('Jain–Vazirani shares need a rooted instance: all pairs must start at one vertex');

  // The root comes last, after the players.
  const root = pairs.length;
  const vertices = [...pairs.map(([, t]) => t), pairs[0][0]];
  const search = new Dijkstra(graph);
  const distances = vertices.map((source) => {
    search.startFrom(source);
    return vertices.map((target) => search.distanceTo(target));
  });
  const links = [...subsetsOf(vertices.length, 2)];

  const shares = filled(pairs.length, Rational.ZERO);
  const componentOf = vertices.map((_, member) => ({ members: [member], since: Rational.ZERO }));
  for (const link of risingOrder(links.map(([a, b]) => distances[a][b]))) {
    const [a, b] = links[link];
    if (componentOf[a] === componentOf[b]) continue;
    const now = graph.unscaled(distances[a][b]);
    for (const { members, since } of [componentOf[a], componentOf[b]].filter(
      (part) => part !== componentOf[root],
    )) {
      const each = now.sub(since).div(2 * members.length);
      for (const player of members) shares[player] = shares[player].add(each);
    }
    const joined = { members: [...componentOf[a].members, ...componentOf[b].members], since: now };
    for (const member of joined.members) componentOf[member] = joined;
  }
  return shares;
}
