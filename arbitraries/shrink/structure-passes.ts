import { UnionFind } from '../../src/core/graph/union-find.ts';
import {
  compareNames,
  type Draft,
  type DraftEdge,
  linkKey,
  verticesOf,
} from '../../src/core/instance/draft.ts';
import { renamed, withLetterNames, withTerminalAt } from '../../src/core/instance/transformations.ts';
import { lookUp, subsetsOf } from '../../src/core/support/lists.ts';

/** A pass proposes drafts. They are built only when they are tried, so that one can resume far into it. */
export type Pass = (draft: Draft) => Iterable<() => Draft>;

/** Passes that are quadratic in the size wait until the instance is this small. */
export const SMALL = 24;

/** Halves, then quarters, and so on down to single items. */
export function* blocksOf(count: number): Generator<(index: number) => boolean> {
  for (let size = Math.ceil(count / 2); size > 0; size = size === 1 ? 0 : Math.ceil(size / 2)) {
    for (let start = 0; start < count; start += size) yield (index) => index >= start && index < start + size;
  }
}

export function* dropPairs({ edges, pairs }: Draft): ReturnType<Pass> {
  for (const inBlock of blocksOf(pairs.length))
    yield () => ({ edges, pairs: pairs.filter((_, index) => !inBlock(index)) });
}

export function* deleteEdges({ edges, pairs }: Draft): ReturnType<Pass> {
  for (const inBlock of blocksOf(edges.length))
    yield () => ({ edges: edges.filter((_, index) => !inBlock(index)), pairs });
}

export function* deleteVertices(draft: Draft): ReturnType<Pass> {
  const vertices = verticesOf(draft);
  for (const inBlock of blocksOf(vertices.length)) {
    yield () => without(draft, new Set(vertices.filter((_, index) => inBlock(index))));
  }
}

export function without({ edges, pairs }: Draft, gone: ReadonlySet<string>): Draft {
  const stays = ([u, v]: readonly [string, string, ...unknown[]]) => !gone.has(u) && !gone.has(v);
  return { edges: edges.filter(stays), pairs: pairs.filter(stays) };
}

export function* contractEdges(draft: Draft): ReturnType<Pass> {
  for (const inBlock of blocksOf(draft.edges.length)) {
    yield () => simplified(contracted(draft, inBlock));
    if (draft.edges.length <= SMALL) yield () => contracted(draft, inBlock);
  }
}

export function contracted(draft: Draft, chosen: (edge: number) => boolean): Draft {
  const vertices = verticesOf(draft);
  const numberOf = new Map(vertices.map((name, index) => [name, index]));
  const merged = new UnionFind(vertices.length);
  draft.edges.forEach(
    ([u, v], edge) => chosen(edge) && merged.union(lookUp(numberOf, u), lookUp(numberOf, v)),
  );
  const rest = { ...draft, edges: draft.edges.filter((_, edge) => !chosen(edge)) };
  return renamed(rest, (name) => vertices[merged.find(lookUp(numberOf, name))]);
}

/** Without loops, and with only the cheapest of parallel edges. */
export function simplified({ edges, pairs }: Draft): Draft {
  const cheapest = new Map<string, DraftEdge>();
  for (const edge of edges) {
    const key = linkKey(edge[0], edge[1]);
    if (edge[0] !== edge[1] && !cheapest.get(key)?.[2].le(edge[2])) cheapest.set(key, edge);
  }
  return { edges: [...cheapest.values()], pairs };
}

/** Contracts an edge and adds its cost to the other edges at one end, so that distances through it stay. */
export function* absorbEdges(draft: Draft): ReturnType<Pass> {
  if (draft.edges.length > 4 * SMALL) return;
  for (const [edge, [first, second, cost]] of draft.edges.entries()) {
    for (const end of [first, second]) {
      yield () => {
        const edges = draft.edges.map(([u, v, own]): DraftEdge => [
          u,
          v,
          u === end || v === end ? own.add(cost) : own,
        ]);
        return contracted({ ...draft, edges }, (index) => index === edge);
      };
    }
  }
}

export function* identifyVertices(draft: Draft): ReturnType<Pass> {
  const vertices = verticesOf(draft);
  if (vertices.length > SMALL / 2) return;
  for (const [kept, lost] of subsetsOf(vertices.length, 2)) {
    yield () => renamed(draft, (name) => (name === vertices[lost] ? vertices[kept] : name));
  }
}

export function* moveTerminals(draft: Draft): ReturnType<Pass> {
  const vertices = verticesOf(draft);
  if (vertices.length > SMALL || draft.pairs.length > SMALL) return;
  for (const [terminal, current] of draft.pairs.flat().entries()) {
    for (const vertex of vertices.slice(0, vertices.indexOf(current)))
      yield () => withTerminalAt(draft, terminal, vertex);
  }
}

type Ends = readonly [string, string, ...unknown[]];

export const compareEnds = (a: Ends, b: Ends) => compareNames(a[0], b[0]) || compareNames(a[1], b[1]);
export const isBackwards = ([u, v]: Ends) => compareNames(u, v) > 0;

/** Changes that only make an instance easier to read. */
export function* tidy(draft: Draft): ReturnType<Pass> {
  const { edges, pairs } = draft;
  yield () => withLetterNames(draft);
  yield () => ({
    pairs,
    edges: edges.map((edge): DraftEdge => (isBackwards(edge) ? [edge[1], edge[0], edge[2]] : edge)),
  });
  yield () => ({ pairs, edges: edges.toSorted(compareEnds) });
  yield () => ({ edges, pairs: pairs.map((pair) => (isBackwards(pair) ? [pair[1], pair[0]] : pair)) });
  yield () => ({ edges, pairs: pairs.toSorted(compareEnds) });
}
