import { groupingsOf, treesOn } from '../../../checker/forests.ts';
import type { Points } from '../../../checker/points.ts';
import type { Coalition } from '../../core/instance/instance.ts';
import { choicesOf, membersOf, range } from '../../core/support/lists.ts';

/** A binary tree whose leaves are points. Each edge is the set of leaves, as bits, on its side away from the first. */
export interface TreeShape {
  readonly leaves: readonly number[];
  readonly sides: readonly number[];
}

/** The ways in which a forest can group the coalition's points into trees. */
function groupsOfPoints(metric: Points, players: Coalition): number[][][] {
  const groupings = metric.rooted ? [[players]] : [...groupingsOf(players)];
  return groupings.map((groups) => groups.map((group) => metric.of(group)));
}

const shapesOn = (leaves: readonly number[]) => Array.from(treesOn(leaves), (sides) => ({ leaves, sides }));

/** The shapes that an optimal forest can have in any graph, in the checker's order. */
export function forestShapes(metric: Points, players: Coalition): TreeShape[][] {
  return groupsOfPoints(metric, players).flatMap((groups) => [...choicesOf(groups.map(shapesOn))]);
}

/** Prim's algorithm. */
function spanningTree(metric: Points, points: readonly number[], distances: ArrayLike<number>): number[] {
  const inside = points.slice(0, 1);
  const outside = points.slice(1);
  const tree: number[] = [];
  while (outside.length > 0) {
    let nearest = 0;
    let best = metric.edge(inside[0], outside[0]);
    for (const u of inside) {
      for (let place = 0; place < outside.length; place++) {
        const edge = metric.edge(u, outside[place]);
        if (distances[edge] >= distances[best]) continue;
        best = edge;
        nearest = place;
      }
    }
    tree.push(best);
    inside.push(...outside.splice(nearest, 1));
  }
  return tree;
}

/** Finds the edges of a cheapest forest on the points alone. Other players' points may serve as Steiner vertices. */
export function cheapestForests(
  metric: Points,
  players: Coalition,
): (distances: ArrayLike<number>) => number[] {
  const own = metric.of(players);
  const others = metric.all.filter((point) => !own.includes(point));
  const extras = range(2 ** others.length).map((set) => membersOf(set).map((place) => others[place]));
  const groupings = groupsOfPoints(metric, players);
  return (distances) => {
    const costOf = (edges: readonly number[]) => edges.reduce((total, edge) => total + distances[edge], 0);
    const cheapest = (forests: readonly number[][]) =>
      forests.reduce((a, b) => (costOf(b) < costOf(a) ? b : a));
    const treeOn = (group: readonly number[]) =>
      cheapest(extras.map((extra) => spanningTree(metric, group.concat(extra), distances)));
    const forests = groupings.map((groups) =>
      groups.reduce((edges: number[], group) => edges.concat(treeOn(group)), []),
    );
    return [...new Set(cheapest(forests))];
  };
}
