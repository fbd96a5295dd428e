/// <reference lib="dom" />
import { useLayoutEffect, useReducer, useRef } from 'preact/hooks';
import { addressOf, type State } from '../state.ts';

interface History {
  readonly past: readonly State[];
  readonly state: State;
  readonly future: readonly State[];
  /** Edits in a row with one name, such as the keys typed in a field, are undone together. */
  readonly gesture?: string;
}

const MOST_UNDONE = 500;
/** Browsers refuse a page that changes its address too often. After a burst, changes wait for so many milliseconds. */
const ADDRESSES = { burst: 30, interval: 150 };

const undone = (history: History): History => {
  const { past, state, future } = history;
  return past.length > 0
    ? { past: past.slice(0, -1), state: past[past.length - 1], future: [state, ...future] }
    : history;
};

const redone = (history: History): History => {
  const { past, state, future } = history;
  return future.length > 0 ? { past: [...past, state], state: future[0], future: future.slice(1) } : history;
};

/** The address stays as it was opened until something changes. */
function useAddress(state: State, first: State): void {
  const nextAt = useRef<number | undefined>(undefined);
  useLayoutEffect(() => {
    if (state === first && nextAt.current === undefined) return undefined;
    const write = () => {
      const { interval, burst } = ADDRESSES;
      nextAt.current = Math.max(nextAt.current ?? -Infinity, performance.now() - burst * interval) + interval;
      history.replaceState(null, '', `#${addressOf(state)}`);
    };
    const wait = (nextAt.current ?? 0) - performance.now();
    if (wait <= 0) return write();
    const timer = setTimeout(write, wait);
    return () => clearTimeout(timer);
  }, [state]);
}

export function useHistory(first: State) {
  const start: History = { past: [], state: first, future: [] };
  const [{ past, state, future }, apply] = useReducer(
    (old: History, step: (old: History) => History) => step(old),
    start,
  );
  useAddress(state, first);
  return {
    state,
    edit: (next: State, gesture?: string) =>
      apply((old) => {
        const goesOn = gesture !== undefined && gesture === old.gesture;
        return {
          past: goesOn ? old.past : [...old.past.slice(-MOST_UNDONE), old.state],
          state: next,
          future: [],
          gesture,
        };
      }),
    /** A change of the view alone is no step to undo. */
    look: (change: Partial<State>) => apply((old) => ({ ...old, state: { ...old.state, ...change } })),
    undo: past.length > 0 ? () => apply(undone) : undefined,
    redo: future.length > 0 ? () => apply(redone) : undefined,
  };
}
