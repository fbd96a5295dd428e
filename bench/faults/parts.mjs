// The parts that the benchmark's heuristics are built from.

const costOf = (cost) =>
  String(cost)
    .split('/')
    .map(Number)
    .reduce((a, b) => a / b);
export const total = (edges) => edges.reduce((sum, { cost }) => sum + cost, 0);
export const byCost = (a, b) => a.cost - b.cost;
export const least = (items, measure) => items.reduce((a, b) => (measure(b) < measure(a) ? b : a));

export class Components {
  #parent = new Map();

  constructor(edges = []) {
    for (const { u, v } of edges) this.join(u, v);
  }

  find(vertex) {
    const parent = this.#parent.get(vertex);
    if (parent === undefined) return vertex;
    const root = this.find(parent);
    if (root !== parent) this.#parent.set(vertex, root);
    return root;
  }

  together([u, v]) {
    return this.find(u) === this.find(v);
  }

  join(u, v) {
    return !this.together([u, v]) && Boolean(this.#parent.set(this.find(u), this.find(v)));
  }
}

export function serves(edges, pairs) {
  const components = new Components(edges);
  return pairs.every((pair) => components.together(pair));
}

export function withoutCycles(edges) {
  const components = new Components();
  return edges.filter(({ u, v }) => components.join(u, v));
}

/** Shortest paths from a vertex, as `{ length, path }` for each vertex that it reaches. */
export function pathsFrom(edges, source, lengthOf = ({ cost }) => cost) {
  const best = new Map([[source, { length: 0, path: [] }]]);
  const arcs = [];
  for (const edge of edges) {
    const cost = lengthOf(edge);
    arcs.push({ from: edge.u, to: edge.v, edge, cost }, { from: edge.v, to: edge.u, edge, cost });
  }
  for (let changed = true; changed;) {
    changed = false;
    for (const { from, to, edge, cost } of arcs) {
      const here = best.get(from);
      if (!here || here.length + cost >= (best.get(to)?.length ?? Infinity)) continue;
      best.set(to, { length: here.length + cost, path: [...here.path, edge] });
      changed = true;
    }
  }
  return best;
}

export const route = (edges, [s, t], lengthOf) => pathsFrom(edges, s, lengthOf).get(t);
export const freeIf = (bought) => (edge) => (bought.includes(edge) ? 0 : edge.cost);

/** What the pairs need of a spanning forest of the edges. */
export function pruned(edges, pairs) {
  const forest = withoutCycles(edges);
  return pairs.flatMap((pair) => route(forest, pair).path);
}

/** Moat growing. `grows(isInside, pairs, components)` says how fast a component's moat does. */
export function growMoats(edges, pairs, grows) {
  const components = new Components();
  const tight = [];
  const slack = edges.map(({ cost }) => cost);
  while (!pairs.every((pair) => components.together(pair))) {
    const speeds = new Map();
    const speed = (vertex) => {
      const root = components.find(vertex);
      if (!speeds.has(root))
        speeds.set(root, Number(grows((other) => components.find(other) === root, pairs, components)));
      return speeds.get(root);
    };
    const rates = edges.map(({ u, v }) => (components.together([u, v]) ? 0 : speed(u) + speed(v)));
    const wait = ({ position }) => (rates[position] > 0 ? slack[position] / rates[position] : Infinity);
    const next = least(edges, wait);
    const time = wait(next);
    rates.forEach((rate, position) => {
      slack[position] -= rate * time;
    });
    components.join(next.u, next.v);
    tight.push(next);
  }
  return tight;
}

export const separates = (inside, pairs) => pairs.some(([s, t]) => inside(s) !== inside(t));

export function inTurn(edges, pairs) {
  const bought = [];
  for (const pair of pairs) bought.push(...route(edges, pair, freeIf(bought)).path);
  return bought;
}

/** Kruskal on the terminals' distances, for as long as a pair is apart. */
export function terminalTree(edges, pairs) {
  const terminals = [...new Set(pairs.flat())];
  const links = terminals.flatMap((u) =>
    [...pathsFrom(edges, u)]
      .filter(([v]) => terminals.includes(v))
      .map(([v, { length, path }]) => ({ u, v, cost: length, path })),
  );
  return withoutCycles(links.toSorted(byCost)).flatMap(({ path }) => path);
}

export const asMethods = (heuristics) =>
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

/** The cheapest of some solutions, once each is pruned. */
export const cheapest = (solutions, pairs) =>
  least(
    solutions.map((chosen) => withoutCycles(pruned(chosen, pairs))),
    total,
  );

/** Deletes each edge that the pairs can do without, the dearest first. */
export function withoutNeedless(edges, pairs) {
  let kept = edges;
  for (const edge of edges.toSorted(byCost).toReversed()) {
    const others = kept.filter((other) => other !== edge);
    if (serves(others, pairs)) kept = others;
  }
  return kept;
}

export function nearestFirst(edges, pairs) {
  const lengths = new Map(pairs.map((pair) => [pair, route(edges, pair).length]));
  return pairs.toSorted((a, b) => lengths.get(a) - lengths.get(b));
}
