import { cached, filled } from '../../src/core/support/lists.ts';
import { clipped, printable } from '../../src/core/support/text.ts';
import { costFrom } from '../../src/formats/cost.ts';
import type { Picture } from '../../src/view/drawing/picture.ts';
import { draw, shortly, type Sketch } from '../../src/view/drawing/sketch.ts';
import { shortened } from '../../src/view/names.ts';
import type { PanelData } from '../../src/view/player/moments.ts';
import { whyNoCost } from '../board.ts';
import type { State } from '../state.ts';
import type { Drawn } from '../tasks/values.ts';

/** Labels take a while to place, and most changes leave them where they are. */
const recent = new Map<string, Picture>();
const MOST_KEPT = 16;

function pictureOf({ board, layout }: State, players: readonly number[], drawn: Drawn | undefined): Picture {
  const sketch: Sketch = {
    names: shortened(board.vertices.map(printable), 16),
    ends: board.edges.flatMap(([u, v]) => [u, v]),
    edgeLabels: board.edges.map(
      ([, , cost], edge) =>
        (whyNoCost(cost) ? `${printable(clipped(cost, 8))}?` : shortly(costFrom(cost))) +
        (drawn?.onEdges?.[edge] ?? ''),
    ),
    terminals: players.flatMap((player, pair) =>
      board.pairs[player].map((vertex, side) => ({
        vertex,
        player,
        text: `${'st'[side]}${player}${drawn?.onTerminals?.[2 * pair + side] ?? ''}`,
      })),
    ),
  };
  if (recent.size > MOST_KEPT) recent.clear();
  return cached(recent, JSON.stringify([sketch, layout]), () => {
    const { vertices, curves, labels } = draw(sketch, layout.places);
    return {
      width: layout.width,
      height: layout.height,
      ends: sketch.ends,
      curves,
      vertices: vertices.map(({ centre, text }) => ({ at: centre, text })),
      labels: labels.map(({ centre, text, fill }) => ({ at: centre, text, fill })),
    };
  });
}

/** Without a value, it is the bare graph. `frame` picks one cut of a dual. */
export function panelOn(
  state: State,
  players: readonly number[],
  drawn: Drawn | undefined,
  frame = 0,
): PanelData {
  const picture = pictureOf(state, players, drawn);
  if (drawn)
    return {
      ...drawn,
      picture,
      frames: drawn.frames.slice(frame < drawn.frames.length && drawn.cuts ? frame : 0),
    };
  const { vertices, edges } = state.board;
  const bare = {
    vertices: vertices.map(() => 'none' as const),
    covered: filled(2 * edges.length, 0),
    used: filled(edges.length, 0),
  };
  return { title: '', caption: [], picture, players, frames: [bare] };
}
