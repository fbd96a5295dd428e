import { plot } from '../plot/plot.ts';
import { judge } from './claim.ts';
import { arrange, open } from './open.ts';
import { prove } from './prove.ts';
import { search } from './search.ts';
import { bound, grow } from './values.ts';

/** All that a worker does. A task may tell of its results so far, before it gives the last. */
const BY_NAME = { grow, bound, judge, plot, search, prove, open, arrange };

export type TaskName = keyof typeof BY_NAME;
export type InputOf<Name extends TaskName> = Parameters<(typeof BY_NAME)[Name]>[0];
export type ResultOf<Name extends TaskName> = Awaited<ReturnType<(typeof BY_NAME)[Name]>>;

export const TASKS: {
  [Name in TaskName]: (
    input: InputOf<Name>,
    tell: (sofar: ResultOf<Name>) => void,
  ) => Promise<ResultOf<Name>>;
} = BY_NAME;

export interface Request<Name extends TaskName> {
  readonly name: Name;
  readonly input: InputOf<Name>;
}

export interface Reply<Name extends TaskName> {
  readonly isLast: boolean;
  readonly result?: ResultOf<Name>;
  readonly problem?: string;
}
