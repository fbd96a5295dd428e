import { demand } from './faults.ts';
import { Form } from './form.ts';
import type { Term } from './goal.ts';
import { digitsOf, twosOf } from './lists.ts';
import { distance, edgeName, type Points } from './points.ts';

type Tree = readonly (readonly number[])[];

/** Lemma 2: edges that join each pair of the coalition cost at least the optimum. */
export function forestCost(points: Points, { players }: Term, names: readonly string[]): Form {
  const edges = points.edges.filter((edge) => names.includes(edgeName(edge)));
  demand(edges.length === names.length, 'the forest has an edge that does not exist, or has one twice');
  let treeOf = points.all;
  for (const [u, v] of edges) treeOf = treeOf.map((tree, _, all) => (tree === all[u] ? all[v] : tree));
  for (const player of players) {
    const [s, t] = points.pairs[player];
    demand(treeOf[s] === treeOf[t], `the forest does not join the pair of player ${player}`);
  }
  return Form.sum(edges.map(distance));
}

/** Every partition. The last player joins each group of the others in turn, and then stands alone. */
function* groupingsOf(players: readonly number[]): Generator<number[][]> {
  if (players.length === 0) return yield [];
  const last = players[players.length - 1];
  for (const groups of groupingsOf(players.slice(0, -1))) {
    for (const [place, group] of groups.entries()) yield groups.with(place, [...group, last]);
    yield [...groups, [last]];
  }
}

/**
 * Every binary tree on these leaves. An edge is the set of leaves on its side away from the first leaf. The last leaf
 * is hung from the middle of each edge in turn, and so comes to lie beyond every edge on the way there.
 */
function* treesOn(leaves: readonly number[]): Generator<Tree> {
  const last = leaves[leaves.length - 1];
  if (leaves.length === 2) return yield [[last]];
  for (const tree of treesOn(leaves.slice(0, -1))) {
    for (const split of tree) {
      const leadsThere = (side: readonly number[]) => split.every((leaf) => side.includes(leaf));
      yield [...tree.map((side) => (leadsThere(side) ? [...side, last] : side)), split, [last]];
    }
  }
}

/** One tree on each group of points, with their edges in one list. */
function* forestsOn(groups: readonly number[][]): Generator<Tree> {
  if (groups.length === 0) return yield [];
  for (const tree of treesOn(groups[0])) {
    for (const rest of forestsOn(groups.slice(1))) yield [...tree, ...rest];
  }
}

/**
 * Lemma 3: an optimal forest has one of these shapes. Its edges have lengths, which are new variables, and no path is
 * shorter than the distance between its ends. Lengthen each edge a little, and those are guards.
 */
export function* shapesOf(points: Points, term: Term): Generator<{ guards: (() => Form)[]; cost: Form }> {
  for (const grouping of points.rooted ? [[term.players]] : groupingsOf(term.players)) {
    const groups = grouping.map((players) => points.of(players));
    for (const sides of forestsOn(groups)) {
      const lengths = sides.map((side) => Form.variable(`${term.name}:${digitsOf(side)}`));
      const path = (u: number, v: number) =>
        Form.sum(lengths.filter((_, edge) => sides[edge].includes(u) !== sides[edge].includes(v)));
      const joined = groups.flatMap((group) => twosOf(group));
      const detours = joined.map((ends) => () => path(...ends).minus(distance(ends)));
      yield { guards: [...lengths.map((length) => () => length), ...detours], cost: Form.sum(lengths) };
    }
  }
}
