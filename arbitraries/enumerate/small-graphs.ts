import { cached, filled, membersOf } from '../../src/core/support/lists.ts';
import { clique, type Link } from '../generate/skeleton.ts';

/** A connected simple graph, one for each isomorphism class. */
export interface SmallGraph {
  readonly vertexCount: number;
  readonly links: readonly Link[];
  /** Each as the image of every vertex. The identity is among them. */
  readonly automorphisms: readonly (readonly number[])[];
}

/** A graph's edges are the bits of one 32-bit integer. */
export const MOST_VERTICES = 8;

const bitOf = (u: number, v: number) => 1 << (u < v ? (v * (v - 1)) / 2 + u : (u * (u - 1)) / 2 + v);

/** Each vertex's neighbours, as bits. */
type Neighbours = readonly number[];

/** Visits each relabelling that sorts the vertices by their degree and their neighbours' degrees, with its edges as bits. */
function forSortingRelabellings(
  neighbours: Neighbours,
  visit: (code: number, image: readonly number[]) => void,
): void {
  const around = neighbours.map(membersOf);
  const colours = around.map((others) =>
    others.reduce((colour, other) => colour + 1000 + around[other].length ** 2, 0),
  );
  const sorted = colours.toSorted((a, b) => b - a);
  const image = filled(neighbours.length, -1);
  const fill = (place: number, code: number) => {
    if (place === image.length) return visit(code, image);
    for (let vertex = 0; vertex < image.length; vertex++) {
      if (image[vertex] >= 0 || colours[vertex] !== sorted[place]) continue;
      let longer = code;
      for (const other of around[vertex]) if (image[other] >= 0) longer |= bitOf(image[other], place);
      image[vertex] = place;
      fill(place + 1, longer);
      image[vertex] = -1;
    }
  };
  fill(0, 0);
}

function neighboursOf(vertexCount: number, links: readonly Link[]): number[] {
  const neighbours = filled(vertexCount, 0);
  for (const [u, v] of links) {
    neighbours[u] |= 1 << v;
    neighbours[v] |= 1 << u;
  }
  return neighbours;
}

/** A graph need only be made by adding a vertex of least degree among those that it stays connected without. */
function lastIsLeast(neighbours: Neighbours): boolean {
  const degrees = neighbours.map((set) => membersOf(set).length);
  const last = neighbours.length - 1;
  const canGo = (gone: number) => {
    let reached = (1 << last) | (1 << gone);
    for (let round = 0; round < last; round++)
      for (let vertex = 0; vertex <= last; vertex++)
        if (vertex !== gone && (reached >> vertex) & 1) reached |= neighbours[vertex];
    return reached === 2 ** neighbours.length - 1;
  };
  return !degrees.some((degree, vertex) => degree < degrees[last] && canGo(vertex));
}

const known = new Map<number, SmallGraph[]>();

/** All of them on this many vertices, by rising number of edges. Each has a vertex whose removal leaves it connected. */
export function connectedGraphs(vertexCount: number): SmallGraph[] {
  if (vertexCount === 1) return [{ vertexCount, links: [], automorphisms: [[0]] }];
  return cached(known, vertexCount, () => {
    const codes = new Set<number>();
    for (const smaller of connectedGraphs(vertexCount - 1)) {
      const old = neighboursOf(vertexCount - 1, smaller.links);
      for (let set = 1; set < 2 ** (vertexCount - 1); set++) {
        const neighbours = [
          ...old.map((others, vertex) => others | (((set >> vertex) & 1) << (vertexCount - 1))),
          set,
        ];
        if (!lastIsLeast(neighbours)) continue;
        let least = Infinity;
        forSortingRelabellings(neighbours, (code) => {
          least = Math.min(least, code);
        });
        codes.add(least);
      }
    }
    const allLinks = clique(vertexCount);
    const graphs = [...codes]
      .toSorted((a, b) => a - b)
      .map((code) => {
        const links = allLinks.filter(([u, v]) => code & bitOf(u, v));
        const automorphisms: number[][] = [];
        forSortingRelabellings(
          neighboursOf(vertexCount, links),
          (own, image) => own === code && automorphisms.push([...image]),
        );
        return { vertexCount, links, automorphisms };
      });
    return graphs.toSorted((a, b) => a.links.length - b.links.length);
  });
}
