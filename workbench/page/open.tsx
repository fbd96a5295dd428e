import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Given } from '../tasks/open.ts';
import { Field, Problem, textIn } from './parts.tsx';

export interface Opening {
  /** What was given, if it could not be read. */
  readonly source?: Given['source'];
  readonly problem?: string;
  readonly isBusy?: boolean;
}

function givenIn(form: HTMLFormElement, source: Given['source']): Given {
  const optional = (name: string) => textIn(form, name) || undefined;
  return {
    source,
    pairs: optional('pairs'),
    terminals: optional('terminals')
      ?.split(',')
      .map((name) => name.trim()),
    costAttribute: optional('costAttribute'),
    encoding: optional('encoding'),
    decimal: (['point', 'comma'] as const).find((mark) => mark === optional('decimal')),
    linkEnds: (['id', 'position'] as const).find((by) => by === optional('linkEnds')),
    undirected: optional('undirected') !== undefined,
  };
}

const Choice = ({ name, values }: { name: string; values: readonly string[] }) => (
  <select name={name}>
    {['', ...values].map((value) => (
      <option value={value}>{value || 'as the file shows'}</option>
    ))}
  </select>
);

/** Its options have the names of those of `solve`, since the readers' messages speak of them. */
export function OpenDialog({
  opening,
  open,
  close,
}: {
  opening: Opening;
  open: (given: Given) => void;
  close: () => void;
}) {
  const dialog = useRef<HTMLDialogElement>(null);
  const text = useRef<HTMLTextAreaElement>(null);
  const { source, problem, isBusy } = opening;
  useLayoutEffect(() => {
    if (typeof source === 'string') text.current!.value = source;
    dialog.current!.showModal();
  }, []);
  return (
    <dialog ref={dialog} onClose={close} aria-label="Open an instance">
      <form
        onSubmit={(event) => {
          event.preventDefault();
          const { value } = text.current!;
          open(givenIn(event.currentTarget, value === '' ? (source ?? '') : value));
        }}
      >
        <h2>Open an instance or a counterexample</h2>
        <textarea
          ref={text}
          rows={7}
          aria-label="The text of an instance"
          spellcheck={false}
          placeholder={
            'Paste JSON, STP, GraphML, GML, CSV or an edge list.\n\n{"edges": [["a", "b", 1]], "pairs": [["a", "b"]]}'
          }
        />
        <input
          type="file"
          aria-label="A file"
          onChange={({ currentTarget: { files, form } }) => {
            text.current!.value = '';
            if (files?.[0] && form) open(givenIn(form, files[0]));
          }}
        />
        <Problem text={problem} />
        <details open={problem?.includes(' --')}>
          <summary>Pairs and other options</summary>
          <div class="options">
            <label>
              --pairs-file{' '}
              <textarea name="pairs" rows={2} spellcheck={false} placeholder="two vertices a line" />
            </label>
            <label>
              --terminals <Field name="terminals" label="Terminals" placeholder="a,b,c" />
            </label>
            <label>
              --cost-attribute <Field name="costAttribute" label="Cost attribute" placeholder="weight" />
            </label>
            <label>
              --encoding <Field name="encoding" label="Encoding of the file" placeholder="utf-8" />
            </label>
            <label>
              --decimal <Choice name="decimal" values={['point', 'comma']} />
            </label>
            <label>
              --link-ends <Choice name="linkEnds" values={['id', 'position']} />
            </label>
            <label>
              --undirected <input type="checkbox" name="undirected" />
            </label>
          </div>
        </details>
        <div class="row">
          {isBusy && <progress aria-label="Reading" />}
          <span class="gap" />
          <button type="button" onClick={close}>
            Cancel
          </button>
          <button class="primary">Open</button>
        </div>
      </form>
    </dialog>
  );
}
