import { match } from 'ts-pattern';
import { isNumeral } from '../../core/exact/numerals.ts';
import { approximate, Rational } from '../../core/exact/rational.ts';
import { groupBy } from '../../core/support/lists.ts';
import { clipped, joinedWith, printable } from '../../core/support/text.ts';
import { describeParams } from '../../law/method/params.ts';
import type { Series } from '../drawing/plot.ts';
import { describeTerms } from '../text/conclusion.ts';
import type { Sweep } from './runs.ts';

export const numberOf = (value: string | null) =>
  value !== null && isNumeral(value) ? approximate(Rational.parse(value)) : NaN;

/** A value that rests on a user's floats is shown as a float. */
export const valueText = (value: string, tolerance = 0) =>
  tolerance > 0 ? `≈ ${Number(numberOf(value).toPrecision(15))}` : clipped(value, 200);

/** The parameters that take more than one value. */
export function sweptIn({ runs, unfinished }: Sweep): string[] {
  const [{ params: first }] = runs;
  const choices = [...runs.map(({ params }) => params), ...unfinished];
  return Object.keys(first).filter((name) => choices.some((params) => params[name] !== first[name]));
}

const picked = (params: Readonly<Record<string, string>>, keeps: (name: string) => boolean) =>
  Object.fromEntries(Object.entries(params).filter(([name]) => keeps(name)));

interface Entry {
  readonly k?: number;
  readonly value: string | null;
  readonly tolerance?: number;
  readonly remark?: string;
}

function entriesOf(run: Sweep['runs'][number]): Entry[] {
  return match(run)
    .with({ kind: 'none' }, ({ reason }) => [{ value: null, remark: reason }])
    .with({ kind: 'table' }, ({ rows }) => rows.map((row) => ({ ...row, remark: row.reason })))
    .with({ kind: 'supremum' }, ({ value, proved, attained }) => {
      const kind = attained ? 'maximum' : 'supremum';
      return [{ value, remark: proved ? `${kind}, proved` : 'at least this, not proved' }];
    })
    .with({ kind: 'search' }, ({ value, limit, tolerance, seed }) => [
      { value: limit ?? value, tolerance, remark: `best found${limit ? ' (limit)' : ''}, seed ${seed}` },
    ])
    .exhaustive();
}

/** For the terminal and for the report. The first row is the header. */
export function sweepTable(sweep: Sweep): string[][] {
  const swept = sweptIn(sweep);
  const byK = sweep.runs.some(({ kind }) => kind === 'table');
  const unreached = sweep.unfinished.map(
    (params) => ({ kind: 'none', value: null, reason: 'not reached', params }) as const,
  );
  const rows = [...sweep.runs, ...unreached].flatMap((run) =>
    entriesOf(run).map(({ k, value, tolerance, remark = '' }) => [
      ...swept.map((name) => run.params[name] ?? ''),
      ...(byK ? [String(k ?? '')] : []),
      value === null ? 'none' : valueText(value, tolerance),
      Number.isNaN(numberOf(value)) ? '' : numberOf(value).toPrecision(5),
      'stopped' in run && run.stopped ? `${remark && `${remark}; `}ended early` : remark,
    ]),
  );
  return [[...swept, ...(byK ? ['k'] : []), sweep.expression, '≈', ''], ...rows].map((row) =>
    row.map(printable),
  );
}

/** Against the first swept parameter, with one curve for each k and each choice of the others. */
export function sweepSeries(sweep: Sweep): Series[] {
  const [across, ...others] = sweptIn(sweep);
  const points = sweep.runs.flatMap((run) =>
    entriesOf(run).map(({ k, value }) => {
      const choice = describeParams(picked(run.params, (name) => others.includes(name)));
      const name = [...choice, ...(k === undefined ? [] : [`k = ${k}`])].join(', ') || sweep.expression;
      return { name, point: [numberOf(run.params[across] ?? null), numberOf(value)] as const };
    }),
  );
  return [...groupBy(points, ({ name }) => name)].map(([name, own]) => ({
    name,
    points: own.map(({ point }) => point).toSorted((a, b) => a[0] - b[0]),
  }));
}

export function describeSweep(sweep: Sweep): string {
  const left = sweep.unfinished.map((params) => describeParams(params).join(', '));
  return (
    describeRows(sweep) +
    (left.length > 0 ? ` The sweep was stopped, and did not reach ${left.join('; ')}.` : '')
  );
}

function describeRows(sweep: Sweep): string {
  const swept = sweptIn(sweep);
  const first = sweep.runs.find((run) => run.kind !== 'none');
  const against = swept.length > 0 ? ` against ${joinedWith('and', swept)}` : '';
  if (!first) return `${sweep.expression}${against}: no value was found.`;
  if (first.kind === 'supremum')
    return `${sweep.expression}${against}. The first value in full: ${first.conclusion}`;
  const params = picked(first.params, (name) => !swept.includes(name));
  const terms = first.method ? describeTerms({ ...first.method, params }) : '';
  const where =
    first.kind === 'table' ? `on the family ${first.family}` : 'by search: a larger value may exist';
  return `${sweep.expression}${against}, ${terms}${where}.`;
}
