// Exact proofs against a floating-point prototype of the same method, on the same graphs.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { subsets } from '../../build/api/index.js';
import { shapesIn } from '../../build/arbitraries/enumerate/shapes-in-scope.js';
import { runCommand } from './commands.mjs';
import { detail, inTurns, report, timed } from './measure.mjs';

/** A module that exports `cover`, `grow`, `supremum` and `fraction`. */
const PROTOTYPE = process.env.MOATCHECK_PROTOTYPE;

function graphsOf(pairs) {
  return [...shapesIn({ vertices: 4, pairs })].map((shape) => {
    const { edges, pairs: ends } = shape.toJSON();
    const names = [...new Set(edges.flatMap(([u, v]) => [u, v]))];
    const numbered = (rows) => rows.map(([u, v]) => [names.indexOf(u), names.indexOf(v)]);
    return { n: names.length, edges: numbered(edges), pairs: numbered(ends) };
  });
}

export async function againstPrototype() {
  const { cover, grow, supremum, fraction } = await import(pathToFileURL(resolve(PROTOTYPE)).href);
  const everyCoalition = (graph) =>
    cover(
      graph.edges.length,
      () => [...subsets(graph.pairs)].map((pairs) => grow({ ...graph, pairs }, 'kls')),
      () => {},
    );
  const ratio = (expression, pairs) => [
    `maximize ${expression} --exact`,
    pairs,
    (graphs) => fraction(Math.max(...graphs.map((graph) => supremum(graph, expression).value))),
  ];
  for (const [command, pairs, inFloats] of [
    ['prove cross-monotonic', 2, (graphs) => graphs.forEach(everyCoalition)],
    ratio('optimum/liftedCut', 2),
    ratio('liftedCut/undirectedCut', 2),
    ratio('optimum/totalShare', 3),
    ratio('totalShare/undirectedCut', 3),
  ]) {
    const line = `${command} --vertices 4 --pairs ${pairs} --json`;
    const graphs = graphsOf(pairs);
    const values = new Set();
    const [floats, exact] = inTurns(3, [
      () => timed(() => values.add(inFloats(graphs))).milliseconds / 1000,
      () => {
        const { stdout, seconds } = runCommand(line);
        values.add(JSON.parse(stdout).value);
        return seconds;
      },
    ]);
    if (values.size > 1) throw new Error(`${line}: the values differ: ${[...values].join(', ')}`);
    detail(`${line}: ${exact.toFixed(1)} s as a whole command, and ${floats.toFixed(1)} s in floats`);
    report('the prototype over the exact run', floats / exact, '≥', 1);
  }
}
