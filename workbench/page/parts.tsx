import type { ComponentChildren, InputHTMLAttributes, Ref } from 'preact';
import { Rational } from '../../src/core/exact/rational.ts';
import { clipped, printable } from '../../src/core/support/text.ts';
import { costFrom } from '../../src/formats/cost.ts';
import { colourOf, COLOURS } from '../../src/view/drawing/marks.ts';
import { withCost } from '../edits.ts';
import type { Board } from '../state.ts';
import type { Editor } from './editor.ts';

export const nameOf = ({ vertices }: Board, vertex: number) => printable(clipped(vertices[vertex], 40));

export const edgeName = (board: Board, edge: number) => {
  const [u, v] = board.edges[edge];
  return `${nameOf(board, u)}–${nameOf(board, v)}`;
};

/** Two names, each set apart, so that right-to-left ones keep their order. */
export const Ends = ({
  board,
  ends: [u, v],
  mark = '–',
}: {
  board: Board;
  ends: readonly [number, number, ...unknown[]];
  mark?: string;
}) => (
  <span class="ends">
    <bdi>{nameOf(board, u)}</bdi>
    {mark}
    <bdi>{nameOf(board, v)}</bdi>
  </span>
);

export const colourStyle = (index: number) => ({ '--player': `#${COLOURS[colourOf(index)]}` });

export const Problem = ({ text }: { text: string | undefined }) =>
  text ? (
    <p class="problem" role="alert">
      {printable(text)}
    </p>
  ) : null;

export const Toggle = ({
  isOn,
  onClick,
  children,
  ...rest
}: {
  isOn: boolean;
  onClick: () => void;
  children: ComponentChildren;
  class?: string;
  title?: string;
  style?: Record<string, string>;
}) => (
  <button type="button" aria-pressed={isOn} onClick={onClick} {...rest}>
    {children}
  </button>
);

type FieldProps = Pick<
  InputHTMLAttributes<HTMLInputElement>,
  'id' | 'name' | 'placeholder' | 'onKeyDown' | 'onChange'
> & {
  label: string;
  value?: string;
  list?: string;
  onText?: (text: string) => void;
  isBad?: boolean;
  inputRef?: Ref<HTMLInputElement>;
};

/** For formulas and names, which a phone must not correct. */
export const Field = ({ label, onText, isBad, inputRef, ...rest }: FieldProps) => (
  <input
    type="text"
    aria-label={label}
    aria-invalid={isBad}
    autocomplete="off"
    autocapitalize="off"
    spellcheck={false}
    ref={inputRef}
    onInput={({ currentTarget }) => onText?.(currentTarget.value)}
    {...rest}
  />
);

export function CostField({
  editor,
  edge,
  inputRef,
}: {
  editor: Editor;
  edge: number;
  inputRef?: Ref<HTMLInputElement>;
}) {
  const { state, problems } = editor;
  const [, , cost] = state.board.edges[edge];
  const isBad = problems.edges[edge] !== undefined;
  const name = edgeName(state.board, edge);
  const step = (sign: number) => {
    if (!isBad)
      editor.edit(
        withCost(state, edge, String(costFrom(cost).add(Rational.HALF.mul(sign)).max(Rational.ZERO))),
      );
  };
  return (
    <span class="cost">
      <button type="button" tabIndex={-1} aria-label={`Lower the cost of ${name}`} onClick={() => step(-1)}>
        −
      </button>
      <Field
        label={`Cost of ${name}`}
        value={cost}
        isBad={isBad}
        inputRef={inputRef}
        onText={(text) => editor.edit(withCost(state, edge, text), `cost ${edge}`)}
        onKeyDown={(pressed) => {
          if (pressed.key !== 'ArrowUp' && pressed.key !== 'ArrowDown') return;
          pressed.preventDefault();
          step(pressed.key === 'ArrowUp' ? 1 : -1);
        }}
      />
      <button type="button" tabIndex={-1} aria-label={`Raise the cost of ${name}`} onClick={() => step(1)}>
        +
      </button>
    </span>
  );
}

/** The text of a form's field. */
export function textIn(form: HTMLFormElement, name: string): string {
  const value = new FormData(form).get(name);
  return typeof value === 'string' ? value.trim() : '';
}
