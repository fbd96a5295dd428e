import { Rational } from '../exact/rational.ts';
import type { Instance } from '../instance/instance.ts';
import { filled, range, subsetsOf } from '../support/lists.ts';
import { firstLeast } from './least.ts';
import { distance } from './paths.ts';

/** Join the two nearest components of terminals, and repeat. Each one without the root pays 1/2 per unit of distance. */
export function textbookJainVazirani({ graph, pairs, players }: Instance): Rational[] {
  if (pairs.length === 0) return [];
  const vertices = [...pairs.map(([, t]) => t), pairs[0][0]];
  let links = [...subsetsOf(vertices.length, 2)].map(([a, b]) => ({
    a,
    b,
    length: distance(graph, vertices[a], vertices[b]),
  }));
  let componentOf = range(vertices.length);
  let now = Rational.ZERO;
  const shares = filled(pairs.length, Rational.ZERO);
  while (links.length > 0) {
    const { a, b, length } = links[firstLeast(links.map((link) => link.length))];
    for (const player of players.filter((own) => componentOf[own] !== componentOf[pairs.length])) {
      const company = componentOf.filter((component) => component === componentOf[player]).length;
      shares[player] = shares[player].add(length.sub(now).div(2 * company));
    }
    componentOf = componentOf.map((own, _, all) => (own === all[b] ? all[a] : own));
    now = length;
    links = links.filter((link) => componentOf[link.a] !== componentOf[link.b]);
  }
  return shares;
}
