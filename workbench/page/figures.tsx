import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { match } from 'ts-pattern';
import { approximate, Rational } from '../../src/core/exact/rational.ts';
import { clipped } from '../../src/core/support/text.ts';
import { PLAYER_CONTROLS } from '../../src/view/player/controls.ts';
import {
  type FigureData,
  type Moment,
  momentAt,
  partAt,
  percentOf,
  timeOf,
} from '../../src/view/player/moments.ts';
import { type Slider, sliderIn } from '../../src/view/player/slider.ts';
import { playersOf, SHOWN, type Shown, type Side } from '../state.ts';
import type { Reply } from '../tasks/tasks.ts';
import type { Drawn, Missing } from '../tasks/values.ts';
import { Canvas } from './canvas.tsx';
import type { Editor } from './editor.ts';
import { colourStyle, Ends, Toggle } from './parts.tsx';
import { panelOn } from './pictures.ts';
import { useTask } from './workers.ts';

const TITLES: Record<Shown, string> = {
  moats: 'Total share',
  forest: 'Forest',
  undirected: 'opt_D',
  lifted: 'opt_LC-D',
  optimum: 'Optimum',
};

/** It is undefined while it is being computed. */
type Value = Drawn | Missing | undefined;

const missing = ({ isLast, problem }: Reply<'grow' | 'bound'>) =>
  isLast ? { reason: problem ?? 'the instance needs mending first' } : undefined;

/** All that the figures show, for the state as it is now. */
export function useFigures({ state, problems }: Editor) {
  const { board, rule, params, sides } = state;
  const coalitions = sides.map((side) => playersOf(board, side));
  const grown = useTask('grow', problems.areNone ? { board, coalitions, rule, params } : undefined);
  const bounds = useTask('bound', problems.areNone ? { board, coalitions } : undefined);
  const [pointed, point] = useState<{ side: number; frame: number } | undefined>(undefined);

  function valueOf(side: number, shown: Shown): Value {
    if (shown === 'moats' || shown === 'forest') return grown.result?.sides[side][shown] ?? missing(grown);
    const solved = bounds.result?.[side][shown] ?? missing(bounds);
    return solved && 'primal' in solved ? (sides[side].isDual && solved.dual) || solved.primal : solved;
  }
  const parts = sides.map(({ shown }, side) => {
    const value = valueOf(side, shown);
    return panelOn(
      state,
      coalitions[side],
      value && 'value' in value ? value : undefined,
      pointed?.side === side ? pointed.frame : 0,
    );
  });
  const { clock = ['0'], largest = '0' } = grown.result ?? {};
  const data: FigureData = { name: 'figure', heading: [], clock, largest, parts };
  return { data, parts, moment: momentAt(clock, state.time), grown, valueOf, point };
}

export type Figures = ReturnType<typeof useFigures>;

interface Props {
  readonly editor: Editor;
  readonly figures: Figures;
}

/** The report's player. Its slider is made anew for each clock. */
export function Player({ editor, figures }: Props) {
  const { clock } = figures.data;
  const { time, sides } = editor.state;
  const controls = useRef<HTMLFieldSetElement>(null);
  const slider = useRef<Slider | undefined>(undefined);
  const shownTime = useRef<string | undefined>(undefined);
  useLayoutEffect(() => {
    controls.current!.innerHTML = PLAYER_CONTROLS;
    let isReady = false;
    const show = (moment: Moment) => {
      if (!isReady) return;
      shownTime.current = moment.event === clock.length - 1 ? '' : timeOf(clock, moment);
      editor.look({ time: shownTime.current });
    };
    const own = sliderIn(controls.current!, clock, show, () => {});
    const goTo = (wanted: string) => {
      isReady = false;
      shownTime.current = wanted;
      own.goTo(wanted);
      isReady = true;
    };
    slider.current = { ...own, goTo };
    goTo(time);
    return own.pause;
  }, [clock.join()]);
  useLayoutEffect(() => {
    if (time !== shownTime.current) slider.current?.goTo(time);
  }, [time]);
  return (
    <fieldset
      class="player"
      aria-label="Time"
      ref={controls}
      disabled={clock.length === 1 || sides.every(({ shown }) => shown !== 'moats')}
      onKeyDown={(pressed) => {
        const act = slider.current?.keys.get(pressed.key);
        if (!act || (pressed.key === ' ' && pressed.target instanceof HTMLButtonElement)) return;
        pressed.preventDefault();
        act();
      }}
    />
  );
}

function Tile({
  shown,
  value,
  isOn,
  onClick,
}: {
  shown: Shown;
  value: Value;
  isOn: boolean;
  onClick: () => void;
}) {
  const exact = value && 'value' in value ? value.value : undefined;
  return (
    <Toggle
      class={`tile ${shown}`}
      isOn={isOn}
      onClick={onClick}
      title={exact ?? (value && 'reason' in value ? value.reason : undefined)}
    >
      <span>{TITLES[shown]}</span>
      <output aria-live="off" aria-busy={!value}>
        {exact ?? (value ? '–' : '…')}
      </output>
      <small>
        {exact?.includes('/') && `≈ ${Number(approximate(Rational.parse(exact)).toPrecision(4))}`}
      </small>
    </Toggle>
  );
}

/** One coalition: its values, the figure of one of them, and the shares. */
export function SideView({ editor, figures, index }: Props & { index: number }) {
  const { state } = editor;
  const { board, sides } = state;
  const side = sides[index];
  const { data, moment, grown } = figures;
  const { drawing, caption, shares: paid } = partAt(data, index, moment);
  const value = figures.valueOf(index, side.shown);
  const change = (part: Partial<Side>) => editor.look({ sides: sides.with(index, { ...side, ...part }) });
  const players = playersOf(board, side);
  const own = grown.result?.sides[index];
  const isEarly = paid !== undefined && moment.event < data.clock.length - 1;

  const rows = board.pairs.map((pair, player) => {
    const place = players.indexOf(player);
    const share = own?.shares[place];
    const sofar = isEarly ? paid[place] : share;
    const absent = place < 0 ? side.absent.filter((other) => other !== player) : [...side.absent, player];
    return (
      <li style={colourStyle(player)}>
        <label>
          <input type="checkbox" checked={place >= 0} onChange={() => change({ absent })} />
          <span class="badge">player {player}</span> <Ends board={board} ends={pair} mark=", " />
        </label>
        <span class="track">
          <span class="bar" style={{ width: `${percentOf(sofar ?? '0', data.largest)}%` }} />
        </span>
        <span class="amount">
          {isEarly && sofar && <span class="faint">{clipped(sofar)} → </span>}
          {place >= 0 && <span class="share">{share ?? (grown.isLast ? '–' : '…')}</span>}
        </span>
      </li>
    );
  });
  const lines = caption.filter((line) => !/^(shares|y_S) /.test(line));
  const details = match(side.shown)
    .with('moats', () => <p class="event">{own?.events[moment.event]}</p>)
    .with('undirected', 'lifted', () => (
      <div class="row">
        <div class="segments" role="group" aria-label="Solution">
          <Toggle isOn={!side.isDual} onClick={() => change({ isDual: false })}>
            Primal
          </Toggle>
          <Toggle isOn={side.isDual} onClick={() => change({ isDual: true })}>
            Dual
          </Toggle>
        </div>
        <p class="hint">
          {side.isDual
            ? 'Brackets give the load of the cuts. Point at a cut to see it alone.'
            : 'Brackets give x.'}
        </p>
      </div>
    ))
    .with('forest', 'optimum', () => null)
    .exhaustive();
  const cuts = (value && 'cuts' in value ? (value.cuts ?? []) : []).map((text, cut) => {
    const enter = () => figures.point({ side: index, frame: cut + 1 });
    const leave = () => figures.point(undefined);
    return (
      <button class="chip cut" onPointerEnter={enter} onFocus={enter} onPointerLeave={leave} onBlur={leave}>
        y = {text}
      </button>
    );
  });
  return (
    <div class="side">
      <Canvas editor={editor} picture={figures.parts[index].picture} drawing={drawing} />
      <div class="tiles" role="group" aria-label="What the figure shows">
        {SHOWN.map((shown) => (
          <Tile
            shown={shown}
            value={figures.valueOf(index, shown)}
            isOn={shown === side.shown}
            onClick={() => change({ shown })}
          />
        ))}
      </div>
      <ul class="shares" aria-label="The coalition and its shares">
        {rows}
      </ul>
      <div class="details">
        {value && 'reason' in value && <p class="doubt">No value: {value.reason}.</p>}
        {details}
        {cuts.length > 0 ? <div class="row">{cuts}</div> : lines.map((line) => <pre>{line}</pre>)}
      </div>
    </div>
  );
}
