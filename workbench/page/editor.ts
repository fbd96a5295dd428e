import { useMemo, useState } from 'preact/hooks';
import { match } from 'ts-pattern';
import type { Point } from '../../src/view/drawing/geometry.ts';
import { problemsOf } from '../board.ts';
import { withEdge, withoutEdge, withoutVertex, withPair, withPlotOf, withVertex } from '../edits.ts';
import { sizeOf, type State, whyTooLarge } from '../state.ts';
import { useHistory } from './history.ts';

export const TOOLS = {
  Select: 'Drag a vertex to move it. Pick an edge to change its cost, or to plot against it.',
  Draw: 'Pick an empty place to add a vertex. Pick two vertices, or drag from one, to add an edge.',
  Pair: 'Pick two vertices, or drag from one to the other, to add a player who wants them joined.',
  Erase: 'Pick a vertex or an edge to delete it.',
};

export type Tool = keyof typeof TOOLS;

export interface Selection {
  readonly kind: 'vertices' | 'edges';
  readonly index: number;
}

/** The state, and what a pick or a drag on the board does to it. */
export function useEditor(first: State) {
  const history = useHistory(first);
  const { state } = history;
  const [tool, setTool] = useState<Tool>('Select');
  const [selected, select] = useState<Selection | undefined>(undefined);
  const [refusal, setRefusal] = useState<string | undefined>(undefined);
  const selection = selected && selected.index < state.board[selected.kind].length ? selected : undefined;
  const anchor = selection?.kind === 'vertices' ? selection.index : undefined;

  function edit(next: State, gesture?: string): boolean {
    const excess = whyTooLarge(sizeOf(next.board));
    setRefusal(excess?.replace('this has', 'that would make'));
    if (!excess) history.edit(next, gesture);
    return !excess;
  }

  /** For a change after which the numbers of the vertices and the edges may mean others. */
  function replace(next: State): void {
    select(undefined);
    edit(next);
  }

  const remove = ({ kind, index }: Selection) =>
    replace((kind === 'edges' ? withoutEdge : withoutVertex)(state, index));

  /** An edge may end at a new vertex. */
  function link(from: number, to: number | Point): void {
    select(undefined);
    if (to === from) return;
    if (tool === 'Pair') {
      if (typeof to === 'number') edit(withPair(state, from, to));
      return;
    }
    const { vertices, edges } = state.board;
    const next =
      typeof to === 'number'
        ? withEdge(state, from, to)
        : withEdge(withVertex(state, to), from, vertices.length);
    if (edit(next)) select({ kind: 'edges', index: edges.length });
  }

  function pick(part: Selection): void {
    match({ tool, kind: part.kind })
      .with({ tool: 'Erase' }, () => remove(part))
      .with({ tool: 'Select' }, { kind: 'edges' }, () => select(part))
      .otherwise(() => (anchor === undefined ? select(part) : link(anchor, part.index)));
  }

  function pickPlace(place: Point): void {
    if (tool !== 'Draw') select(undefined);
    else if (anchor === undefined) replace(withVertex(state, place));
    else link(anchor, place);
  }

  function plotAgainst(edge: number): void {
    edit(withPlotOf(state, edge));
    requestAnimationFrame(() =>
      document.querySelector('.plot')?.scrollIntoView({ block: 'nearest', behavior: 'smooth' }),
    );
  }

  const unselecting = (step: (() => void) | undefined) =>
    step &&
    (() => {
      select(undefined);
      step();
    });

  return {
    state,
    problems: useMemo(() => problemsOf(state.board), [state.board]),
    tool,
    selection,
    refusal,
    look: history.look,
    undo: unselecting(history.undo),
    redo: unselecting(history.redo),
    choose(next: Tool) {
      select(undefined);
      setTool(next);
    },
    select,
    edit,
    replace,
    remove,
    link,
    pick,
    pickPlace,
    plotAgainst,
  };
}

export type Editor = ReturnType<typeof useEditor>;
