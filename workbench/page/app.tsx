import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { messageOf } from '../../src/core/support/errors.ts';
import { printable } from '../../src/core/support/text.ts';
import type { State } from '../state.ts';
import type { Given } from '../tasks/open.ts';
import { ClaimCard } from './claim.tsx';
import { useEditor } from './editor.ts';
import { Player, SideView, useFigures } from './figures.tsx';
import { Header } from './header.tsx';
import { Lists } from './lists.tsx';
import { OpenDialog, type Opening } from './open.tsx';
import { PlotCard } from './plot.tsx';
import { Tools } from './tools.tsx';
import { answerOf, useLane, useTask } from './workers.ts';

function useListener<Name extends keyof DocumentEventMap>(
  name: Name,
  listener: (event: DocumentEventMap[Name]) => void,
): void {
  useLayoutEffect(() => {
    document.addEventListener(name, listener);
    return () => document.removeEventListener(name, listener);
  });
}

const isIn = ({ target }: Event, selector: string) =>
  target instanceof Element && target.closest(selector) !== null;

export function App({ first, notes: firstNotes }: { first: State; notes: readonly string[] }) {
  const editor = useEditor(first);
  const { state, problems } = editor;
  const { board, claim, rule, params, plot, sides } = state;
  const figures = useFigures(editor);
  const judged = useTask(
    'judge',
    problems.areNone && claim.trim() !== '' ? { board, claim, rule, params } : undefined,
  );
  const reader = useLane('open');
  const [opening, setOpening] = useState<Opening | undefined>(undefined);
  const [notes, setNotes] = useState(firstNotes);

  // They show no computed value, so they need not be drawn again as each one arrives.
  const lists = useMemo(() => <Lists editor={editor} />, [state, editor.selection]);

  function open(given: Given): void {
    const { source } = given;
    setOpening((old) => old && { source, isBusy: true });
    answerOf(reader, { given, into: state }).then(
      (opened) => {
        editor.replace(opened.state);
        setNotes(opened.warnings);
        setOpening(undefined);
      },
      (error: unknown) => setOpening({ source, problem: messageOf(error) }),
    );
  }
  function close(): void {
    reader.cancel();
    setOpening(undefined);
  }

  useListener('keydown', (pressed) => {
    const key = pressed.key.toLowerCase();
    if (key === 'escape') editor.select(undefined);
    // A form's text is not part of the state yet, so the browser undoes that.
    if (!(pressed.ctrlKey || pressed.metaKey) || (key !== 'z' && key !== 'y') || isIn(pressed, 'dialog'))
      return;
    if (pressed.target instanceof HTMLInputElement && pressed.target.form && pressed.target.value !== '')
      return;
    pressed.preventDefault();
    (key === 'y' || pressed.shiftKey ? editor.redo : editor.undo)?.();
  });
  useListener('paste', (event) => {
    const source = event.clipboardData?.getData('text/plain');
    if (source && !isIn(event, 'input[type=text], dialog')) open({ source });
  });
  useListener('dragover', (event) => event.preventDefault());
  useListener('drop', (event) => {
    const source = event.dataTransfer?.files[0];
    if (!source) return;
    event.preventDefault();
    open({ source });
  });

  return (
    <>
      <Header editor={editor} figures={figures} judged={judged.result} onOpen={() => setOpening({})} />
      {notes.length > 0 && (
        <div class="card row notes" role="alert">
          <div>
            {notes.map((note) => (
              <p>Note: {printable(note)}.</p>
            ))}
          </div>
          <button class="quiet" aria-label="Dismiss" onClick={() => setNotes([])}>
            ×
          </button>
        </div>
      )}
      <main>
        <div class="column">
          <section class="card board">
            <Tools editor={editor} />
            <div class="sides">
              {sides.map((_, index) => (
                <SideView editor={editor} figures={figures} index={index} />
              ))}
            </div>
            <Player editor={editor} figures={figures} />
          </section>
          {plot && <PlotCard editor={editor} plot={plot} />}
        </div>
        <div class="column">
          <ClaimCard editor={editor} judged={judged} open={open} />
          {lists}
        </div>
      </main>
      {opening && <OpenDialog opening={opening} open={open} close={close} />}
    </>
  );
}
