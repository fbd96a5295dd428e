import {
  cached,
  choicesOf,
  groupBy,
  membersOf,
  ordersOf,
  range,
  subsetsOf,
} from '../../src/support/lists.ts';
import type { Link } from '../generate/shapes.ts';

/** A connected simple graph, one for each isomorphism class. */
export interface SmallGraph {
  readonly vertexCount: number;
  readonly links: readonly Link[];
  /** Each as the image of every vertex. The identity is among them. */
  readonly automorphisms: readonly (readonly number[])[];
}

/** A graph's edges are the bits of one 32-bit integer. */
export const MOST_VERTICES = 8;

export const allLinks = (vertexCount: number): Link[] =>
  [...subsetsOf(vertexCount, 2)].map(([u, v]) => [u, v]);

const bitOf = (u: number, v: number) => 1 << (u < v ? (v * (v - 1)) / 2 + u : (u * (u - 1)) / 2 + v);
const codeOf = (links: readonly Link[], image: readonly number[]) =>
  links.reduce((code, [u, v]) => code | bitOf(image[u], image[v]), 0);

/** The relabellings that sort the vertices by their degree and their neighbours' degrees. */
function* sortingRelabellings(vertexCount: number, links: readonly Link[]): Generator<number[]> {
  const neighbours = range(vertexCount).map((vertex) =>
    links.flatMap(([u, v]) => (u === vertex ? [v] : v === vertex ? [u] : [])),
  );
  const colours = neighbours.map((around) =>
    around.reduce((colour, other) => colour + 1000 + neighbours[other].length ** 2, 0),
  );
  const sorted = range(vertexCount).toSorted((a, b) => colours[b] - colours[a]);
  const classes = [...groupBy(sorted, (vertex) => colours[vertex]).values()];
  for (const choice of choicesOf(classes.map((members) => [...ordersOf(members)]))) {
    const image = range(vertexCount);
    choice.flat().forEach((vertex, place) => (image[vertex] = place));
    yield image;
  }
}

const known = new Map<number, SmallGraph[]>();

/** All of them on this many vertices, by rising number of edges. Each has a vertex whose removal leaves it connected. */
export function connectedGraphs(vertexCount: number): SmallGraph[] {
  if (vertexCount === 1) return [{ vertexCount, links: [], automorphisms: [[0]] }];
  return cached(known, vertexCount, () => {
    const codes = new Set<number>();
    for (const smaller of connectedGraphs(vertexCount - 1)) {
      for (let set = 1; set < 2 ** (vertexCount - 1); set++) {
        const links = [...smaller.links, ...membersOf(set).map((vertex): Link => [vertex, vertexCount - 1])];
        let least = Infinity;
        for (const image of sortingRelabellings(vertexCount, links))
          least = Math.min(least, codeOf(links, image));
        codes.add(least);
      }
    }
    const graphs = [...codes]
      .toSorted((a, b) => a - b)
      .map((code) => {
        const links = allLinks(vertexCount).filter(([u, v]) => code & bitOf(u, v));
        const automorphisms = [...sortingRelabellings(vertexCount, links)].filter(
          (image) => codeOf(links, image) === code,
        );
        return { vertexCount, links, automorphisms };
      });
    return graphs.toSorted((a, b) => a.links.length - b.links.length);
  });
}
