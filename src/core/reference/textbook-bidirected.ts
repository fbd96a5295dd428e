import type { RationalLike } from '../exact/rational.ts';
import type { Instance } from '../instance/instance.ts';
import type { Constraint, LpSpec } from '../lp/lp-spec.ts';
import { range } from '../support/lists.ts';

/**
 * Forest-BCR with every cut written out, so for small graphs only. Every vertex is a root unless fewer are
 * given; any that hold a terminal of each pair give the same value. The costs are never inspected.
 */
export function bidirectedSpec(
  { graph, pairs, players }: Instance,
  roots: readonly number[] = range(graph.vertexCount),
): LpSpec {
  const arcs = range(2 * graph.edgeCount).filter((arc) => graph.ends[arc] !== graph.ends[arc ^ 1]);
  const proper = players.filter((pair) => pairs[pair][0] !== pairs[pair][1]);
  const x = (root: number, arc: number) => `x ${root} ${arc}`;
  const z = (root: number, pair: number) => `z ${root} ${pair}`;
  const sumOf = (names: string[]) => new Map<string, RationalLike>(names.map((name) => [name, 1]));

  const subjectTo: Constraint[] = proper.map((pair) => ({
    terms: sumOf(roots.map((root) => z(root, pair))),
    equals: 1,
  }));
  for (const set of range(2 ** graph.vertexCount)) {
    const has = (vertex: number) => ((set >> vertex) & 1) === 1;
    const leaving = arcs.filter((arc) => has(graph.ends[arc]) && !has(graph.ends[arc ^ 1]));
    for (const root of roots.filter((vertex) => !has(vertex))) {
      for (const pair of proper.filter((met) => pairs[met].some(has)))
        subjectTo.push({
          terms: sumOf(leaving.map((arc) => x(root, arc))).set(z(root, pair), -1),
          atLeast: 0,
        });
    }
  }
  return {
    minimize: new Map(roots.flatMap((root) => arcs.map((arc) => [x(root, arc), graph.cost(arc >> 1)]))),
    subjectTo,
  };
}
