import { Rational } from '../../../core/exact/rational.ts';
import { UnionFind } from '../../../core/graph/union-find.ts';
import { groupBy } from '../../../core/support/lists.ts';
import { distancesOf, highestFirst } from '../../rule/growth.ts';
import { METHOD_PANEL } from '../panel-spec.ts';
import type { Quantity } from './quantity.ts';

// How far a method's forest or dual is from being feasible. A claim that one is at most 0 says that it is feasible.

/** The sum of the distances of the pairs that the forest leaves apart. */
export const unjoined: Quantity = {
  name: 'unjoined',
  panel: METHOD_PANEL,
  onRequest: true,
  async compute(analysis) {
    const { instance } = analysis;
    const trees = new UnionFind(instance.graph.vertexCount);
    for (const edge of await analysis.forest()) trees.union(...instance.graph.endsOf(edge));
    return Rational.sum(
      distancesOf(instance).filter((_, player) => !trees.together(...instance.pairs[player])),
    );
  },
};

/** The most by which the dual exceeds the bound of a terminal's constraint (6), or 0. */
export const overload: Quantity = {
  name: 'overload',
  panel: METHOD_PANEL,
  onRequest: true,
  ranksPairs: true,
  async compute(analysis) {
    const { instance } = analysis;
    const { parents, values } = await analysis.part('dual');
    const distances = distancesOf(instance);
    const terminals = highestFirst(distances).flatMap((player) => [2 * player, 2 * player + 1]);
    const memberships = terminals.flatMap((terminal) => {
      const moats: number[] = [];
      for (let moat = instance.vertexOf(terminal); moat >= 0; moat = parents[moat]) moats.push(moat);
      return moats.map((moat) => ({ moat, terminal }));
    });
    const excesses = distances.flatMap((distance) => [distance.div(-2), distance.div(-2)]);
    for (const [moat, members] of groupBy(memberships, (member) => member.moat)) {
      const inside = members.map(({ terminal }) => terminal);
      const separated = inside.find((terminal) => !inside.includes(terminal ^ 1));
      for (const terminal of separated === undefined ? inside.slice(0, 2) : [separated])
        excesses[terminal] = excesses[terminal].add(values[moat]);
    }
    return excesses.reduce((most, excess) => most.max(excess), Rational.ZERO);
  },
};
