import '../no-eval.ts';
import { render } from 'preact';
import { messageOf } from '../../src/core/support/errors.ts';
import { EXAMPLES } from '../examples.ts';
import { type Start, startAt } from '../state.ts';
import { App } from './app.tsx';
import { answerOf, Lane } from './workers.ts';

// The script of the page. It opens what its address holds, or else what `explore` wrote into it, or an example.

const root = document.querySelector<HTMLElement>('#workbench')!;
const arranging = new Lane('arrange');

async function show(): Promise<void> {
  const written = root.dataset.start;
  let start: Start = written ? startAt(written) : Object.values(EXAMPLES)[0];
  const notes: string[] = [];
  try {
    if (location.hash.length > 1) start = startAt(location.hash.slice(1));
  } catch (error) {
    notes.push(`the address could not be read, so this is the page’s own start: ${messageOf(error)}`);
  }
  const layout = start.layout ?? (await answerOf(arranging, start.board));
  render(null, root);
  root.replaceChildren();
  render(<App first={{ ...start, layout }} notes={notes} />, root);
}

function showOrTell(): void {
  show().catch((error: unknown) =>
    root.replaceChildren(`The workbench could not start: ${messageOf(error)}`),
  );
}

addEventListener('hashchange', showOrTell);
showOrTell();
