import { letterName } from '../../src/core/instance/draft.ts';
import { Instance } from '../../src/core/instance/instance.ts';
import { compareLists, range } from '../../src/core/support/lists.ts';
import { complexityOf, simplifyCostsSingly, simplifyCostsTogether } from './cost-passes.ts';
import {
  absorbEdges,
  compareEnds,
  contractEdges,
  deleteEdges,
  deleteVertices,
  dropPairs,
  identifyVertices,
  isBackwards,
  moveTerminals,
  type Pass,
  tidy,
} from './structure-passes.ts';

const PASSES: readonly Pass[] = [
  dropPairs,
  deleteVertices,
  deleteEdges,
  contractEdges,
  simplifyCostsTogether,
  absorbEdges,
  identifyVertices,
  simplifyCostsSingly,
  moveTerminals,
  tidy,
];

/** One well-founded order for every pass: fast-check detects no cycles. */
export function shrinkOrder({ graph, pairs, draft }: Instance): (number | bigint)[] {
  const disorder = (rows: readonly (readonly [string, string, ...unknown[]])[]) => [
    rows.filter(isBackwards).length,
    rows.filter((row, index) => index > 0 && compareEnds(rows[index - 1], row) > 0).length,
  ];
  return [
    graph.vertexCount,
    graph.edgeCount,
    pairs.length,
    Number(draft.edges.some((edge) => !edge[2].isInteger)),
    draft.edges.reduce((total, edge) => total + complexityOf(edge[2]), 0n),
    pairs.filter(([s, t]) => s === t).length,
    new Set(pairs.flat()).size,
    pairs.reduce((total, [s, t]) => total + s + t, 0),
    range(graph.vertexCount).filter((vertex) => graph.name(vertex) !== letterName(vertex)).length,
    ...disorder(draft.edges),
    ...disorder(draft.pairs),
  ];
}

class Place {
  constructor(
    readonly pass: number,
    readonly step: number,
  ) {}
}

/**
 * Every valid, smaller instance one step away. It goes on from the step that last worked and comes
 * round to the others, so the passes run to a fixed point without starting over each time.
 */
export function* shrinkInstance(
  instance: Instance,
  resume: unknown,
  allowed: (candidate: Instance) => boolean,
): Generator<readonly [Instance, Place]> {
  const start = resume instanceof Place ? resume : new Place(0, 0);
  const order = shrinkOrder(instance);
  for (let turn = 0; turn <= PASSES.length; turn++) {
    const pass = (start.pass + turn) % PASSES.length;
    let step = -1;
    for (const build of PASSES[pass](instance.draft)) {
      step++;
      if (turn === 0 && step < start.step) continue;
      if (turn === PASSES.length && step >= start.step) break;
      const candidate = Instance.repaired(build());
      if (compareLists(shrinkOrder(candidate), order) < 0 && allowed(candidate))
        yield [candidate, new Place(pass, step)];
    }
  }
}
