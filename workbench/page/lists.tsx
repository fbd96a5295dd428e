import { useState } from 'preact/hooks';
import { describeSize } from '../../src/view/text/instance.ts';
import { whyNoCost } from '../board.ts';
import { withEdge, withoutPair, withPair, withVertex } from '../edits.ts';
import { sizeOf, type State, whyTooLarge } from '../state.ts';
import type { Editor } from './editor.ts';
import { colourStyle, CostField, edgeName, Ends, Field, Problem, textIn, Toggle } from './parts.tsx';

/** A name that is new makes a vertex. */
function withNames(state: State, names: readonly string[]): [State, number[]] {
  const grown = names.reduce(
    (own, name) => (own.board.vertices.includes(name) ? own : withVertex(own, undefined, name)),
    state,
  );
  return [grown, names.map((name) => grown.board.vertices.indexOf(name))];
}

function Adder({ editor, kind }: { editor: Editor; kind: 'edge' | 'pair' }) {
  const [problem, setProblem] = useState<string | undefined>(undefined);
  function add(form: HTMLFormElement): string | undefined {
    const names = ['from', 'to'].map((name) => textIn(form, name));
    const cost = textIn(form, 'cost') || '1';
    if (names.includes('')) return 'name both ends';
    const [grown, [u, v]] = withNames(editor.state, names);
    const next = kind === 'edge' ? withEdge(grown, u, v, cost) : withPair(grown, u, v);
    const refusal = whyNoCost(cost) ?? whyTooLarge(sizeOf(next.board));
    if (refusal) return refusal;
    editor.edit(next);
    form.reset();
    form.querySelector('input')?.focus();
    return undefined;
  }
  return (
    <form
      class={`row adder ${kind}`}
      onSubmit={(event) => {
        event.preventDefault();
        setProblem(add(event.currentTarget));
      }}
    >
      <Field name="from" label={`One end of a new ${kind}`} placeholder="from" />
      <Field name="to" label={`The other end of a new ${kind}`} placeholder="to" />
      {kind === 'edge' && <Field name="cost" label="Cost of a new edge" placeholder="1" />}
      <button>Add {kind}</button>
      <Problem text={problem} />
    </form>
  );
}

/** The instance as lists, for the keyboard. */
export function Lists({ editor }: { editor: Editor }) {
  const { state, problems, selection } = editor;
  const { board } = state;
  return (
    <section class="card lists">
      <h2>
        Instance <small>{describeSize(sizeOf(board))}</small>
      </h2>
      <ul class="edges" aria-label="Edges">
        {board.edges.map((ends, edge) => (
          <li class={selection?.kind === 'edges' && selection.index === edge ? 'row selected' : 'row'}>
            <Ends board={board} ends={ends} />
            <CostField editor={editor} edge={edge} />
            <Toggle
              class="quiet"
              isOn={state.plot?.edge === edge}
              title={`Plot against the cost of ${edgeName(board, edge)}`}
              onClick={() =>
                state.plot?.edge === edge
                  ? editor.edit({ ...state, plot: undefined })
                  : editor.plotAgainst(edge)
              }
            >
              Plot
            </Toggle>
            <button
              class="quiet"
              aria-label={`Delete the edge ${edgeName(board, edge)}`}
              onClick={() => editor.remove({ kind: 'edges', index: edge })}
            >
              ×
            </button>
            <Problem text={problems.edges[edge]} />
          </li>
        ))}
      </ul>
      <Adder editor={editor} kind="edge" />
      <ul class="pairs" aria-label="Pairs">
        {board.pairs.map((ends, player) => (
          <li class="row" style={colourStyle(player)}>
            <span class="badge">player {player}</span>
            <Ends board={board} ends={ends} mark=", " />
            <button
              class="quiet"
              aria-label={`Delete player ${player}`}
              onClick={() => editor.edit(withoutPair(state, player))}
            >
              ×
            </button>
            <Problem text={problems.pairs[player]} />
          </li>
        ))}
      </ul>
      <Adder editor={editor} kind="pair" />
    </section>
  );
}
