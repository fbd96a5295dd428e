import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { withMoreRoom, withName } from '../edits.ts';
import { type Editor, type Selection, type Tool, TOOLS } from './editor.ts';
import { CostField, Ends, Field, Problem, Toggle } from './parts.tsx';
import { useTask } from './workers.ts';

const TOOL_NAMES = Object.keys(TOOLS) as Tool[];

export function Tools({ editor }: { editor: Editor }) {
  const { state, selection } = editor;
  const [isArranging, setArranging] = useState(false);
  const { result: layout, isLast, problem } = useTask('arrange', isArranging ? state.board : undefined);
  useLayoutEffect(() => {
    if (!isArranging || !layout) return;
    editor.edit({ ...state, layout });
    setArranging(false);
  }, [layout]);
  const [first, second] = state.sides;
  return (
    <>
      <div class="row tools">
        <div class="segments" role="group" aria-label="Tool">
          {TOOL_NAMES.map((tool) => (
            <Toggle isOn={tool === editor.tool} onClick={() => editor.choose(tool)}>
              {tool}
            </Toggle>
          ))}
        </div>
        <span class="gap" />
        <div class="row">
          <button class="quiet" disabled={!isLast} onClick={() => setArranging(true)}>
            Arrange
          </button>
          <button class="quiet" onClick={() => editor.edit(withMoreRoom(state))}>
            More room
          </button>
          <Toggle
            class="quiet"
            isOn={second !== undefined}
            title="Show two figures side by side"
            onClick={() => editor.look({ sides: second ? [first] : [first, first] })}
          >
            Compare
          </Toggle>
        </div>
      </div>
      <div class="row inspector">
        {selection?.kind === 'edges' && <EdgeInspector editor={editor} part={selection} />}
        {selection?.kind === 'vertices' && editor.tool === 'Select' && (
          <VertexInspector key={selection.index} editor={editor} part={selection} />
        )}
        {selection?.kind === 'vertices' && editor.tool !== 'Select' && (
          <p class="hint">Now pick the other end.</p>
        )}
        {!selection && !editor.refusal && <p class="hint">{TOOLS[editor.tool]}</p>}
        <Problem text={editor.refusal ?? problem} />
      </div>
    </>
  );
}

interface Inspected {
  readonly editor: Editor;
  readonly part: Selection;
}

function EdgeInspector({ editor, part }: Inspected) {
  const { state, problems } = editor;
  const input = useRef<HTMLInputElement>(null);
  // On a phone the keyboard would cover the figure.
  useLayoutEffect(() => {
    if (matchMedia('(pointer: coarse)').matches) return;
    input.current?.focus({ preventScroll: true });
    input.current?.select();
  }, [part]);
  return (
    <>
      <Ends board={state.board} ends={state.board.edges[part.index]} />
      <CostField editor={editor} edge={part.index} inputRef={input} />
      <button onClick={() => editor.plotAgainst(part.index)}>Plot</button>
      <button onClick={() => editor.remove(part)}>Delete</button>
      <Problem text={problems.edges[part.index]} />
    </>
  );
}

function VertexInspector({ editor, part }: Inspected) {
  const { state } = editor;
  const { vertices } = state.board;
  const [refused, setRefused] = useState<string | undefined>(undefined);
  function rename(name: string): void {
    const isFree = name !== '' && vertices.every((other, vertex) => other !== name || vertex === part.index);
    setRefused(isFree ? undefined : name);
    if (isFree) editor.edit(withName(state, part.index, name), `name ${part.index}`);
  }
  return (
    <>
      <span>Vertex</span>
      <Field
        label="Name of the vertex"
        value={refused ?? vertices[part.index]}
        isBad={refused !== undefined}
        onText={rename}
      />
      <button onClick={() => editor.remove(part)}>Delete</button>
      {refused !== undefined && (
        <Problem text={refused === '' ? 'a vertex needs a name' : 'another vertex has this name'} />
      )}
    </>
  );
}
