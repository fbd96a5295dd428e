// Natural heuristics for Steiner forest that are no 2-approximations, and sound methods built from the same parts.

const costOf = (cost) =>
  String(cost)
    .split('/')
    .map(Number)
    .reduce((a, b) => a / b);
const total = (edges) => edges.reduce((sum, { cost }) => sum + cost, 0);
const byCost = (a, b) => a.cost - b.cost;
const least = (items, measure) => items.reduce((a, b) => (measure(b) < measure(a) ? b : a));

class Components {
  #parent = new Map();

  constructor(edges = []) {
    for (const { u, v } of edges) this.join(u, v);
  }

  find(vertex) {
    return this.#parent.has(vertex) ? this.find(this.#parent.get(vertex)) : vertex;
  }

  together([u, v]) {
    return this.find(u) === this.find(v);
  }

  join(u, v) {
    return !this.together([u, v]) && Boolean(this.#parent.set(this.find(u), this.find(v)));
  }
}

function serves(edges, pairs) {
  const components = new Components(edges);
  return pairs.every((pair) => components.together(pair));
}

function withoutCycles(edges) {
  const components = new Components();
  return edges.filter(({ u, v }) => components.join(u, v));
}

/** Shortest paths from a vertex, as `{ length, path }` for each vertex that it reaches. */
function pathsFrom(edges, source, lengthOf = ({ cost }) => cost) {
  const best = new Map([[source, { length: 0, path: [] }]]);
  for (let changed = true; changed;) {
    changed = false;
    for (const edge of edges) {
      for (const [from, to] of [
        [edge.u, edge.v],
        [edge.v, edge.u],
      ]) {
        const length = best.get(from)?.length + lengthOf(edge);
        if (!(length < (best.get(to)?.length ?? Infinity))) continue;
        best.set(to, { length, path: [...best.get(from).path, edge] });
        changed = true;
      }
    }
  }
  return best;
}

const route = (edges, [s, t], lengthOf) => pathsFrom(edges, s, lengthOf).get(t);
const freeIf = (bought) => (edge) => (bought.includes(edge) ? 0 : edge.cost);

/** What the pairs need of a spanning forest of the edges. */
function pruned(edges, pairs) {
  const forest = withoutCycles(edges);
  return pairs.flatMap((pair) => route(forest, pair).path);
}

/** Moat growing. `grows(isInside, pairs, components)` says how fast a component's moat does. */
function growMoats(edges, pairs, grows) {
  const [components, tight, slack] = [new Components(), [], edges.map(({ cost }) => cost)];
  while (!pairs.every((pair) => components.together(pair))) {
    const speed = (vertex) =>
      Number(grows((other) => components.together([vertex, other]), pairs, components));
    const rates = edges.map(({ u, v }) => (components.together([u, v]) ? 0 : speed(u) + speed(v)));
    const wait = ({ position }) => (rates[position] > 0 ? slack[position] / rates[position] : Infinity);
    const next = least(edges, wait);
    const time = wait(next);
    rates.forEach((rate, position) => (slack[position] -= rate * time));
    components.join(next.u, next.v);
    tight.push(next);
  }
  return tight;
}

const separates = (inside, pairs) => pairs.some(([s, t]) => inside(s) !== inside(t));

function inTurn(edges, pairs) {
  const bought = [];
  for (const pair of pairs) bought.push(...route(edges, pair, freeIf(bought)).path);
  return bought;
}

/** Kruskal on the terminals' distances, for as long as a pair is apart. */
function terminalTree(edges, pairs) {
  const terminals = [...new Set(pairs.flat())];
  const links = terminals.flatMap((u) =>
    [...pathsFrom(edges, u)]
      .filter(([v]) => terminals.includes(v))
      .map(([v, { length, path }]) => ({ u, v, cost: length, path })),
  );
  return withoutCycles(links.toSorted(byCost)).flatMap(({ path }) => path);
}

const asMethods = (heuristics) =>
  Object.fromEntries(
    Object.entries(heuristics).map(([name, choose]) => [
      name,
      (instance) => {
        const edges = instance.edges.map(([u, v, cost], position) => ({
          u,
          v,
          cost: costOf(cost),
          position,
        }));
        return { forest: withoutCycles(choose(edges, instance.pairs)).map(({ position }) => position) };
      },
    ]),
  );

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
    const [components, bought] = [new Components(), []];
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
  // The rest were written after the search was tuned.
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
});

/** No 2-approximations either, but the known instances that show it take seven pairs or so. `verify` mostly misses them. */
export const ELUSIVE = asMethods({
  'nearest-pair-first': (edges, pairs) =>
    pruned(
      inTurn(
        edges,
        pairs.toSorted((a, b) => route(edges, a).length - route(edges, b).length),
      ),
      pairs,
    ),
  'best-of-paths-and-tree': (edges, pairs) =>
    least(
      [pairs.flatMap((pair) => route(edges, pair).path), terminalTree(edges, pairs)].map((chosen) =>
        withoutCycles(pruned(chosen, pairs)),
      ),
      total,
    ),
});
