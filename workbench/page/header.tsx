import { formatJson } from '../../src/formats/json.ts';
import { download, saveFigure } from '../../src/view/player/saving.ts';
import { instanceOf } from '../board.ts';
import { EXAMPLES } from '../examples.ts';
import type { Judged } from '../tasks/claim.ts';
import { saveRefutation } from './attempts.tsx';
import type { Editor } from './editor.ts';
import type { Figures } from './figures.tsx';

/** An item with no action is disabled. */
function Menu({ name, items }: { name: string; items: Readonly<Record<string, (() => void) | false>> }) {
  const id = `menu-${name}`;
  return (
    <>
      <button popovertarget={id}>{name} ▾</button>
      <div id={id} class="menu" popover="auto">
        {Object.entries(items).map(([text, act]) => (
          <button popovertarget={id} popovertargetaction="hide" disabled={!act} onClick={act || undefined}>
            {text}
          </button>
        ))}
      </div>
    </>
  );
}

interface Props {
  readonly editor: Editor;
  readonly figures: Figures;
  readonly judged: Judged | undefined;
  readonly onOpen: () => void;
}

export function Header({ editor, figures, judged, onOpen }: Props) {
  const { state, problems, undo, redo } = editor;
  const examples = Object.entries(EXAMPLES).map(([name, example]) => [name, () => editor.replace(example)]);
  const figureAs = (extension: 'svg' | 'tex') => () =>
    saveFigure(figures.data, [...state.sides.keys()], figures.moment, extension);
  return (
    <header class="row">
      <h1>
        moatcheck <span>workbench</span>
      </h1>
      <span class="gap" />
      <nav class="row">
        <div class="segments">
          <button aria-label="Undo" title="Undo (Ctrl+Z)" disabled={!undo} onClick={undo}>
            ↶
          </button>
          <button aria-label="Redo" title="Redo (Ctrl+Shift+Z)" disabled={!redo} onClick={redo}>
            ↷
          </button>
        </div>
        <Menu name="Examples" items={Object.fromEntries(examples)} />
        <button id="open" onClick={onOpen}>
          Open
        </button>
        <Menu
          name="Save"
          items={{
            'The instance, as JSON':
              problems.areNone &&
              (() => download('instance.json', formatJson(instanceOf(state.board)).trimEnd())),
            'The instance, as a counterexample to the claim':
              judged?.verdict === 'fails' && (() => saveRefutation(judged.refutation)),
            'The figure, as SVG': figureAs('svg'),
            'The figure, as TikZ': figureAs('tex'),
          }}
        />
      </nav>
    </header>
  );
}
