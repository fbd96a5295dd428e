import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { texts } from '../../../test/helpers.ts';
import { Rational } from '../exact/rational.ts';
import { Instance } from '../instance/instance.ts';
import { filled, range } from '../support/lists.ts';
import { MOST_EDGES_SCANNED } from './edge-scan.ts';
import { akr, kls } from './moats.ts';

/** The tie rule, word for word. Costs are small integers, so time can pass in steps of 1/2, which doubles hold exactly. */
function simulate({ graph, pairs, players }, costs, rule) {
  const edges = costs.map((cost, edge) => ({ edge, ends: graph.endsOf(edge), slack: cost }));
  const deathTimes = pairs.map(([s, t]) => {
    const distance = filled(graph.vertexCount, Infinity).with(s, 0);
    for (const _ of distance) {
      for (const { ends, slack } of edges)
        for (const [u, v] of [ends, ends.toReversed()])
          distance[v] = Math.min(distance[v], distance[u] + slack);
    }
    return distance[t] / 2;
  });
  let nodeOf = range(graph.vertexCount);
  const parents = nodeOf.map(() => -1);
  const values = nodeOf.map(() => 0);
  const merged = [];
  const retired = [];
  const live = () => players.filter((player) => !retired.includes(player));
  const active = () => new Set(live().flatMap((player) => pairs[player].map((vertex) => nodeOf[vertex])));
  const between = () => edges.filter(({ ends: [u, v] }) => nodeOf[u] !== nodeOf[v]);
  for (let now = 0; live().length > 0; now += 0.5) {
    for (;;) {
      if (rule === 'akr')
        retired.push(...live().filter((player) => nodeOf[pairs[player][0]] === nodeOf[pairs[player][1]]));
      const next = between().find(
        ({ ends, slack }) => slack === 0 && ends.some((end) => active().has(nodeOf[end])),
      );
      if (!next) break;
      const children = next.ends.map((end) => nodeOf[end]);
      for (const child of children) parents[child] = parents.length;
      nodeOf = nodeOf.map((node) => (children.includes(node) ? parents.length : node));
      parents.push(-1);
      values.push(0);
      merged.push(next.edge);
    }
    if (rule === 'kls') retired.push(...live().filter((player) => deathTimes[player] === now));
    const growing = active();
    for (const node of growing) values[node] += 0.5;
    for (const edge of between())
      edge.slack -= edge.ends.filter((end) => growing.has(nodeOf[end])).length / 2;
  }
  const isNeeded = (edge) => {
    const side = new Set([edges[edge].ends[0]]);
    for (const vertex of side) {
      for (const other of merged)
        if (other !== edge && edges[other].ends.includes(vertex))
          edges[other].ends.forEach((end) => side.add(end));
    }
    return pairs.some(([s, t]) => side.has(s) !== side.has(t));
  };
  const forest = merged.filter(isNeeded).sort((a, b) => a - b);
  return { merged, retired, forest, parents, values: texts(values.map((value) => Rational.from(value))) };
}

const tied = fc.constantFrom(3, 5, 8, 20).chain((size) => {
  const vertex = fc.nat(size - 1).map(String);
  return fc.record({
    edges: fc.array(fc.tuple(vertex, vertex, fc.constantFrom(0, 1, 1, 1, 2, 2, 3)), {
      maxLength: 3 * size,
      size: 'max',
    }),
    pairs: fc.array(fc.tuple(vertex, vertex), { maxLength: 6 }),
    // Loops change nothing but the number of edges, which decides how they are watched.
    loops: fc.constantFrom(0, MOST_EDGES_SCANNED + 1),
    // The large unit puts the engine on bigints.
    unit: fc.constantFrom(1n, 10n ** 20n),
  });
});

test.each([
  ['kls', kls],
  ['akr', akr],
])('%s takes the earliest listed of the tight edges', (rule, run) => {
  fc.assert(
    fc.property(tied, ({ edges: drawn, pairs, loops, unit }) => {
      const edges = [...drawn, ...filled(loops, ['0', '0', 1])];
      const sample = Instance.repaired({
        edges: edges.map(([u, v, cost]) => [u, v, Rational.of(cost).mul(unit)]),
        pairs,
      });
      const { history, forest, dual } = run(sample);
      expect({
        merged: Array.from(history.merges.edge).slice(0, history.merges.count),
        retired: Array.from(history.retirements.order),
        forest,
        parents: dual.parents,
        values: texts(dual.values.map((value) => value.div(unit))),
      }).toEqual(
        simulate(
          sample,
          edges.map((edge) => edge[2]),
          rule,
        ),
      );
    }),
    { seed: 1, numRuns: 1500 },
  );
});
