import { Rational } from '../src/core/exact/rational.ts';
import { letterName } from '../src/core/instance/draft.ts';
import { costFrom } from '../src/formats/cost.ts';
import type { Point } from '../src/view/drawing/geometry.ts';
import { whyNoCost } from './board.ts';
import type { Board, Layout, State } from './state.ts';

// Each edit gives a new state, in which the coalitions and the plot still name the same players and the same edge.

const MARGIN = 24;

const withBoard = (state: State, change: Partial<Board>): State => ({
  ...state,
  board: { ...state.board, ...change },
});
const withPlaces = (state: State, places: Layout['places']): State => ({
  ...state,
  layout: { ...state.layout, places },
});

function inside({ width, height }: Layout, [x, y]: Point): Point {
  const within = (value: number, side: number) =>
    Math.round(Math.max(MARGIN, Math.min(side - MARGIN, value)));
  return [within(x, width), within(y, height)];
}

/** The point of a coarse grid that is farthest from the vertices and from the border. */
function freePlace({ width, height, places }: Layout): Point {
  let best = { place: [width / 2, height / 2] as Point, room: 0 };
  for (let x = 40; x < width; x += 20) {
    for (let y = 40; y < height; y += 20) {
      const border = 2 * Math.min(x, y, width - x, height - y);
      const room = Math.min(border, ...places.map((other) => Math.hypot(other[0] - x, other[1] - y)));
      if (room > best.room) best = { place: [x, y], room };
    }
  }
  return best.place;
}

export function withVertex(state: State, place = freePlace(state.layout), name?: string): State {
  const { vertices } = state.board;
  let index = 0;
  while (vertices.includes(letterName(index))) index++;
  const grown = withBoard(state, { vertices: [...vertices, name ?? letterName(index)] });
  return withPlaces(grown, [...state.layout.places, inside(state.layout, place)]);
}

export const withVertexAt = (state: State, vertex: number, place: Point) =>
  withPlaces(state, state.layout.places.with(vertex, inside(state.layout, place)));

export const withName = (state: State, vertex: number, name: string) =>
  withBoard(state, { vertices: state.board.vertices.with(vertex, name) });

export const withEdge = (state: State, u: number, v: number, cost = '1') =>
  withBoard(state, { edges: [...state.board.edges, [u, v, cost]] });

export function withCost(state: State, edge: number, cost: string): State {
  const [u, v] = state.board.edges[edge];
  return withBoard(state, { edges: state.board.edges.with(edge, [u, v, cost]) });
}

export const withPair = (state: State, s: number, t: number) =>
  withBoard(state, { pairs: [...state.board.pairs, [s, t]] });

const afterRemoval = (index: number, removed: number) => index - Number(index > removed);

export function withoutEdge(state: State, edge: number): State {
  const { plot, board } = state;
  return {
    ...withBoard(state, { edges: board.edges.toSpliced(edge, 1) }),
    plot: plot && plot.edge !== edge ? { ...plot, edge: afterRemoval(plot.edge, edge) } : undefined,
  };
}

export function withoutPair(state: State, player: number): State {
  const sides = state.sides.map((side) => ({
    ...side,
    absent: side.absent.filter((other) => other !== player).map((other) => afterRemoval(other, player)),
  }));
  return { ...withBoard(state, { pairs: state.board.pairs.toSpliced(player, 1) }), sides };
}

/** Its edges and its pairs go with it. */
export function withoutVertex(state: State, vertex: number): State {
  const touching = (links: readonly (readonly [number, number, ...unknown[]])[]) =>
    links.flatMap(([u, v], index) => (u === vertex || v === vertex ? [index] : [])).toReversed();
  const withoutEdges = touching(state.board.edges).reduce(withoutEdge, state);
  const bare = touching(state.board.pairs).reduce(withoutPair, withoutEdges);
  const { vertices, edges, pairs } = bare.board;
  const moved = (other: number) => afterRemoval(other, vertex);
  const board: Board = {
    vertices: vertices.toSpliced(vertex, 1),
    edges: edges.map(([u, v, cost]) => [moved(u), moved(v), cost]),
    pairs: pairs.map(([s, t]) => [moved(s), moved(t)]),
  };
  return withPlaces({ ...bare, board }, state.layout.places.toSpliced(vertex, 1));
}

/** A larger board, with the drawing in its middle. */
export function withMoreRoom(state: State): State {
  const { width, height, places } = state.layout;
  const moved = places.map(([x, y]): Point => [x + 60, y + 40]);
  return { ...state, layout: { width: width + 120, height: height + 80, places: moved } };
}

/** The plot reaches twice the dearest cost. */
export function withPlotOf(state: State, edge: number): State {
  const costs = state.board.edges.flatMap(([, , cost]) => (whyNoCost(cost) ? [] : costFrom(cost)));
  const dearest = costs.reduce((a, b) => a.max(b), Rational.ZERO);
  const quantities = state.plot?.quantities ?? ['totalShare', 'optimum'];
  return { ...state, plot: { edge, upTo: dearest.isZero ? '1' : String(dearest.mul(2)), quantities } };
}
