// Natural heuristics for Steiner forest that are no 2-approximations, and a sound method built from the same parts.
// The search was tuned on these.
import {
  asMethods,
  byCost,
  cheapest,
  Components,
  freeIf,
  growMoats,
  inTurn,
  least,
  nearestFirst,
  pathsFrom,
  pruned,
  route,
  separates,
  serves,
  terminalTree,
  withoutNeedless,
} from './parts.mjs';

export const SOUND = asMethods({
  'primal-dual': (edges, pairs) => pruned(growMoats(edges, pairs, separates), pairs),
});

export const UNSOUND = asMethods({
  'moats-never-stop': (edges, pairs) =>
    pruned(
      growMoats(edges, pairs, (inside) => pairs.flat().some(inside)),
      pairs,
    ),
  'moats-around-sources': (edges, pairs) =>
    pruned(
      growMoats(edges, pairs, (inside) => pairs.some(([s, t]) => inside(s) && !inside(t))),
      pairs,
    ),
  'shortest-path-for-each': (edges, pairs) =>
    pruned(
      pairs.flatMap((pair) => route(edges, pair).path),
      pairs,
    ),
  'pruned-spanning-tree': (edges, pairs) => pruned(edges.toSorted(byCost), pairs),
  'pruned-terminal-tree': (edges, pairs) => pruned(terminalTree(edges, pairs), pairs),
  'shortest-path-tree': (edges, pairs) =>
    pruned(
      pairs.flatMap(([s]) => [...pathsFrom(edges, s).values()].flatMap(({ path }) => path)),
      pairs,
    ),
  'greedy-in-given-order': (edges, pairs) => pruned(inTurn(edges, pairs), pairs),
  'farthest-pair-first': (edges, pairs) =>
    inTurn(
      edges,
      pairs.toSorted((a, b) => route(edges, b).length - route(edges, a).length),
    ),
  'cheapest-edge-out'(edges, pairs) {
    const components = new Components();
    const bought = [];
    const isActive = (vertex) => separates((other) => components.together([vertex, other]), pairs);
    while (!serves(bought, pairs)) {
      const leaving = edges.filter(
        ({ u, v }) => !components.together([u, v]) && (isActive(u) || isActive(v)),
      );
      const next = least(leaving, ({ cost }) => cost);
      components.join(next.u, next.v);
      bought.push(next);
    }
    return pruned(bought, pairs);
  },
  'nearest-partner-of-any-pair'(edges, pairs) {
    const bought = [];
    for (let open = pairs; open.length > 0; open = pairs.filter((pair) => !serves(bought, [pair]))) {
      const [[source]] = open;
      const others = pairs.flat().filter((other) => !serves(bought, [[source, other]]));
      const paths = pathsFrom(edges, source, freeIf(bought));
      bought.push(
        ...least(
          others.filter((other) => paths.has(other)).map((other) => paths.get(other)),
          ({ length }) => length,
        ).path,
      );
    }
    return pruned(bought, pairs);
  },
  'half-price-for-bought-edges'(edges, pairs) {
    const bought = [];
    for (const pair of pairs)
      bought.push(...route(edges, pair, (edge) => edge.cost / (bought.includes(edge) ? 2 : 1)).path);
    return pruned(bought, pairs);
  },
  'one-moat-at-a-time': (edges, pairs) =>
    pruned(
      growMoats(edges, pairs, (inside, _, components) =>
        inside(pairs.find((pair) => !components.together(pair))[0]),
      ),
      pairs,
    ),
  'speed-by-open-pairs': (edges, pairs) =>
    pruned(
      growMoats(edges, pairs, (inside) => pairs.filter((pair) => separates(inside, [pair])).length),
      pairs,
    ),
  'moats-on-squared-costs': (edges, pairs) =>
    pruned(
      growMoats(
        edges.map((edge) => ({ ...edge, cost: edge.cost ** 2 })),
        pairs,
        separates,
      ),
      pairs,
    ),
  'moats-without-pruning': (edges, pairs) => growMoats(edges, pairs, separates),
  'nearest-pair-first': (edges, pairs) => pruned(inTurn(edges, nearestFirst(edges, pairs)), pairs),
  'best-of-paths-and-tree': (edges, pairs) =>
    cheapest([pairs.flatMap((pair) => route(edges, pair).path), terminalTree(edges, pairs)], pairs),
  'reverse-delete': (edges, pairs) => withoutNeedless(edges, pairs),
  'best-of-both-orders': (edges, pairs) =>
    cheapest([inTurn(edges, pairs), inTurn(edges, pairs.toReversed())], pairs),
  'best-of-greedy-and-spanning-tree': (edges, pairs) =>
    cheapest([inTurn(edges, pairs), edges.toSorted(byCost)], pairs),
  'moats-on-rounded-costs': (edges, pairs) =>
    pruned(
      growMoats(
        edges.map((edge) => ({ ...edge, cost: 2 ** Math.ceil(Math.log2(edge.cost)) })),
        pairs,
        separates,
      ),
      pairs,
    ),
  'spanning-tree-of-shortest-paths': (edges, pairs) =>
    pruned(pairs.flatMap((pair) => route(edges, pair).path).toSorted(byCost), pairs),
  'greedy-then-reroute'(edges, pairs) {
    let bought = pruned(inTurn(edges, pairs), pairs);
    for (const pair of pairs) {
      const kept = pruned(
        bought,
        pairs.filter((other) => other !== pair),
      );
      bought = [...kept, ...route(edges, pair, freeIf(kept)).path];
    }
    return pruned(bought, pairs);
  },
});
