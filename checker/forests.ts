import { demand } from './faults.ts';
import { Form } from './form.ts';
import type { Term } from './goal.ts';
import { Guard, weak } from './guard.ts';
import { range, twosOf } from './lists.ts';
import { edgeName, type Pair, type Points } from './points.ts';

function joinsAll(points: Points, edges: readonly Pair[], players: readonly number[]): boolean {
  let treeOf = points.all;
  for (const [u, v] of edges) treeOf = treeOf.map((tree, _, all) => (tree === all[u] ? all[v] : tree));
  return players.map((player) => points.pairs[player]).every(([s, t]) => treeOf[s] === treeOf[t]);
}

/** Lemma 2: edges that join each pair of the coalition cost at least the optimum. */
export function forestCost(points: Points, { players }: Term, names: readonly string[]): Form {
  const edges = points.edges.filter((edge) => names.includes(edgeName(edge)));
  demand(edges.length === names.length, 'the forest has an edge that does not exist, or has one twice');
  for (const player of players)
    demand(joinsAll(points, edges, [player]), `the forest does not join the pair of player ${player}`);
  return Form.sum(edges.map((edge) => points.distance(edge)));
}

/** Lemma 7: the meetings that some pair needs cost at least the graph's forest. No pair needs a later one. */
export function prunedCost(points: Points, players: readonly number[], meetings: readonly Pair[]): Form {
  demand(joinsAll(points, meetings, players), 'a pair is still apart');
  const needed = meetings.filter((_, place) => !joinsAll(points, meetings.toSpliced(place, 1), players));
  return Form.sum(needed.map((edge) => points.distance(edge)));
}

/** Every partition. The last player joins each group of the others in turn, and then stands alone. */
export function* groupingsOf(players: readonly number[]): Generator<number[][]> {
  if (players.length === 0) return yield [];
  const last = players[players.length - 1];
  for (const groups of groupingsOf(players.slice(0, -1))) {
    for (const [place, group] of groups.entries()) yield groups.with(place, [...group, last]);
    yield [...groups, [last]];
  }
}

/**
 * Every binary tree on these leaves. An edge is the set of leaves, as bits, on its side away from the first leaf. The
 * last leaf is hung from the middle of each edge in turn, and so comes to lie beyond every edge on the way there.
 */
export function* treesOn(leaves: readonly number[]): Generator<number[]> {
  const last = 1 << leaves[leaves.length - 1];
  if (leaves.length === 2) return yield [last];
  for (const tree of treesOn(leaves.slice(0, -1))) {
    for (const split of tree) {
      yield [...tree.map((side) => ((side & split) === split ? side | last : side)), split, last];
    }
  }
}

/** One tree on each group of points, with their edges in one list. */
function* forestsOn(groups: readonly number[][]): Generator<number[]> {
  if (groups.length === 0) return yield [];
  for (const tree of treesOn(groups[0])) {
    for (const rest of forestsOn(groups.slice(1))) yield [...tree, ...rest];
  }
}

/**
 * Lemma 3: an optimal forest has one of these shapes. Its edges have lengths, which are new variables, and no path is
 * shorter than the distance between its ends. For a generic cover, lengthen each edge a little.
 */
export function* shapesOf(points: Points, term: Term): Generator<{ guards: Guard[]; cost: Form }> {
  for (const grouping of points.rooted ? [[term.players]] : groupingsOf(term.players)) {
    const groups = grouping.map((players) => points.of(players));
    const edgeCount = groups.reduce((count, group) => count + 2 * group.length - 3, 0);
    const lengths = range(edgeCount).map((edge) => points.named(`${term.name}:${edge}`));
    const cost = Form.sum(lengths);
    const joined = groups
      .flatMap((group) => twosOf(group))
      .map(([u, v]) => ({ u, v, apart: points.distance([u, v]) }));
    for (const sides of forestsOn(groups)) {
      const path = (u: number, v: number) =>
        lengths.filter((_, edge) => ((sides[edge] >> u) ^ (sides[edge] >> v)) & 1);
      const detours = joined.map(({ u, v, apart }) => new Guard(() => Form.sum(path(u, v)), false, apart));
      yield { guards: [...lengths.map(weak), ...detours], cost };
    }
  }
}
