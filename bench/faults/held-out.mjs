// Faulty methods that were written after the search was tuned. Whoever tunes on one must move it to the others.
import { Rational } from '../../build/api/index.js';
import {
  asMethods,
  byCost,
  cheapest,
  Components,
  freeIf,
  growMoats,
  inTurn,
  least,
  pathsFrom,
  pruned,
  route,
  separates,
  serves,
  terminalTree,
  total,
  withoutCycles,
} from './parts.mjs';
import { relaxedMoats } from './relaxed-moats.mjs';

const primalDual = (edges, pairs) => pruned(growMoats(edges, pairs, separates), pairs);

/** Meant to be no 2-approximations. The manual names those for which no instance shows it yet. */
export const HELD_OUT = asMethods({
  'cheapest-open-pair-next'(edges, pairs) {
    const bought = [];
    for (let open = pairs; open.length > 0; open = open.filter((pair) => !serves(bought, [pair]))) {
      const routes = open.map((pair) => route(edges, pair, freeIf(bought)));
      bought.push(...least(routes, ({ length }) => length).path);
    }
    return pruned(bought, pairs);
  },
  'discount-for-popular-edges'(edges, pairs) {
    const wanted = pairs.flatMap((pair) => route(edges, pair).path);
    const price = (edge) => edge.cost / (1 + wanted.filter((other) => other === edge).length);
    return pruned(
      pairs.flatMap((pair) => route(edges, pair, price).path),
      pairs,
    );
  },
  'large-moats-grow-slowly': (edges, pairs) =>
    pruned(
      growMoats(edges, pairs, (inside) => separates(inside, pairs) && 1 / pairs.flat().filter(inside).length),
      pairs,
    ),
  'moats-on-square-roots': (edges, pairs) =>
    primalDual(
      edges.map((edge) => ({ ...edge, cost: Math.sqrt(edge.cost) })),
      pairs,
    ),
  'moats-for-each-half'(edges, pairs) {
    const first = primalDual(edges, pairs.slice(0, pairs.length >> 1));
    const repriced = edges.map((edge) => ({ ...edge, cost: freeIf(first)(edge) }));
    const second = primalDual(repriced, pairs.slice(pairs.length >> 1));
    return pruned([...first, ...second.map(({ position }) => edges[position])], pairs);
  },
  'best-root-for-all'(edges, pairs) {
    const treeFrom = (root) => [...pathsFrom(edges, root).values()].flatMap(({ path }) => path);
    const elsewhere = inTurn(edges, pairs);
    const trees = [...new Set(pairs.flat())].map((root) => [...treeFrom(root), ...elsewhere]);
    return trees.length === 0 ? [] : cheapest(trees, pairs);
  },
  'boruvka-for-open-components'(edges, pairs) {
    const bought = [];
    while (!serves(bought, pairs)) {
      const components = new Components(bought);
      for (const terminal of pairs.flat()) {
        const inside = (vertex) => components.together([terminal, vertex]);
        if (separates(inside, pairs))
          bought.push(edges.toSorted(byCost).find(({ u, v }) => inside(u) !== inside(v)));
      }
    }
    return pruned(bought, pairs);
  },
  'terminal-tree-with-swaps'(edges, pairs) {
    let forest = withoutCycles(pruned(terminalTree(edges, pairs), pairs));
    for (const edge of edges) {
      const swapped = cheapest([[edge, ...forest.toSorted(byCost)]], pairs);
      if (total(swapped) < total(forest)) forest = swapped;
    }
    return forest;
  },
});

/** Not cross-monotonic. */
export const HELD_OUT_SHARES = {
  'long-lives-with-relaxed-moats': relaxedMoats({ lambda: 1, epsilon: '1/4' }),
  'paths-split-up-to-the-average'({ edges: given, pairs }) {
    const costs = given.map((edge) => Rational.from(edge[2]));
    const edges = given.map(([u, v], position) => ({ u, v, cost: costs[position].toNumber(), position }));
    const paths = pairs.map((pair) => route(edges, pair).path);
    const partOf = (edge) => costs[edge.position].div(paths.filter((path) => path.includes(edge)).length);
    // The cap rises when a distant pair joins.
    const lengths = paths.map((path) => Rational.sum(path.map(({ position }) => costs[position])));
    const average = Rational.sum(lengths).div(Math.max(1, pairs.length));
    return {
      shares: paths.map((path, pair) =>
        Rational.sum(path.map(partOf)).min(average).max(lengths[pair].div(3)),
      ),
    };
  },
};
