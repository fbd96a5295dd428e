import type { TargetedKeyboardEvent, TargetedPointerEvent } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { distance, type Point } from '../../src/view/drawing/geometry.ts';
import type { Drawing } from '../../src/view/drawing/marks.ts';
import type { Picture } from '../../src/view/drawing/picture.ts';
import { marksAsSvg } from '../../src/view/drawing/svg.ts';
import { withVertexAt } from '../edits.ts';
import type { Editor, Selection } from './editor.ts';
import { edgeName, nameOf } from './parts.tsx';

const LEAST_DRAG = 6;
const REACH = 24;
const ARROWS: Readonly<Record<string, Point | undefined>> = {
  ArrowLeft: [-10, 0],
  ArrowRight: [10, 0],
  ArrowUp: [0, -10],
  ArrowDown: [0, 10],
};

/** A figure that can be edited. Buttons lie over its vertices, so that a finger drags those and scrolls elsewhere. */
export function Canvas({ editor, picture, drawing }: { editor: Editor; picture: Picture; drawing: Drawing }) {
  const { state, tool, selection, problems } = editor;
  const { board } = state;
  const { width, height, places } = state.layout;
  const svg = useRef<SVGSVGElement>(null);
  const drag = useRef<{ name: string; hasMoved: boolean; from: Point } | undefined>(undefined);
  const [band, setBand] = useState<readonly Point[] | undefined>(undefined);

  function placeOf({ clientX, clientY }: MouseEvent): Point {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(svg.current!.getScreenCTM()!.inverse());
    return [x, y];
  }
  function onMove(event: TargetedPointerEvent<HTMLButtonElement>, vertex: number): void {
    const { current } = drag;
    if (!current || tool === 'Erase') return;
    const place = placeOf(event);
    current.hasMoved ||= distance(place, current.from) > LEAST_DRAG;
    if (!current.hasMoved) return;
    if (tool === 'Select') editor.edit(withVertexAt(state, vertex, place), current.name);
    else setBand([places[vertex], place]);
  }
  function onRelease(event: TargetedPointerEvent<HTMLButtonElement>, vertex: number): void {
    const place = placeOf(event);
    const target = places.findIndex((other) => distance(other, place) < REACH);
    const isMeant = event.type === 'pointerup' && drag.current !== undefined;
    if (isMeant && band) editor.link(vertex, target < 0 ? place : target);
    // A browser gives no click for a tap that closely follows a drag.
    else if (isMeant && !drag.current?.hasMoved) editor.pick({ kind: 'vertices', index: vertex });
    drag.current = undefined;
    setBand(undefined);
  }
  function onKey(pressed: TargetedKeyboardEvent<HTMLElement | SVGElement>, part: Selection): void {
    const arrow = part.kind === 'vertices' ? ARROWS[pressed.key] : undefined;
    if (arrow) {
      const [x, y] = places[part.index];
      editor.edit(withVertexAt(state, part.index, [x + arrow[0], y + arrow[1]]), `move ${part.index}`);
    } else if (pressed.key === 'Delete' || pressed.key === 'Backspace') editor.remove(part);
    else if (pressed.key === 'Enter' || pressed.key === ' ') editor.pick(part);
    else return;
    pressed.preventDefault();
  }
  const isSelected = ({ kind, index }: Selection) => selection?.kind === kind && selection.index === index;

  const edges = picture.curves.map(([start, ...rest], index) => {
    const part: Selection = { kind: 'edges', index };
    const [x, y] = picture.labels[index].at;
    const marks = [problems.edges[index] && 'bad', state.plot?.edge === index && 'plotted'];
    return (
      <g
        class={['edge', ...marks].filter(Boolean).join(' ')}
        role="button"
        tabindex={0}
        aria-label={`Edge ${edgeName(board, index)}`}
        aria-pressed={isSelected(part)}
        onClick={() => editor.pick(part)}
        onKeyDown={(pressed) => onKey(pressed, part)}
      >
        <path d={`M${start.join(' ')}C${rest.flat().join(' ')}`} />
        <circle cx={x} cy={y} r={13} />
      </g>
    );
  });
  const vertices = places.map(([x, y], index) => {
    const part: Selection = { kind: 'vertices', index };
    const isApart = board.pairs.some((pair, player) => problems.pairs[player] && pair.includes(index));
    return (
      <button
        class={isApart ? 'vertex bad' : 'vertex'}
        style={{ left: `${(100 * x) / width}%`, top: `${(100 * y) / height}%` }}
        aria-label={`Vertex ${nameOf(board, index)}`}
        aria-pressed={isSelected(part)}
        onPointerDown={(event) => {
          if (event.button !== 0) return;
          event.currentTarget.setPointerCapture(event.pointerId);
          drag.current = {
            name: `drag ${event.timeStamp}`,
            hasMoved: false,
            from: placeOf(event),
          };
        }}
        onPointerMove={(event) => onMove(event, index)}
        onPointerUp={(event) => onRelease(event, index)}
        onPointerCancel={(event) => onRelease(event, index)}
        onClick={({ detail }) => detail === 0 && editor.pick(part)}
        onKeyDown={(pressed) => onKey(pressed, part)}
      />
    );
  });
  return (
    <div class="scroller">
      <div class="canvas" data-tool={tool} style={{ '--width': width, '--height': height }}>
        <svg ref={svg} viewBox={`0 0 ${width} ${height}`} role="group" aria-label="The graph">
          <rect
            class="ground"
            width={width}
            height={height}
            onClick={(event) => editor.pickPlace(placeOf(event))}
          />
          {edges}
          <g class="marks" aria-hidden dangerouslySetInnerHTML={{ __html: marksAsSvg(drawing.marks) }} />
          {band && <path class="band" d={`M${band.flat().join(' ')}`} />}
        </svg>
        {vertices}
      </div>
    </div>
  );
}
