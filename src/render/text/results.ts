import { createColors } from 'picocolors';
import { match } from 'ts-pattern';
import { isBroken, type LawResult } from '../../campaign/results.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { counted, grouped, printable } from '../../support/text.ts';
import { instanceLines } from './instance.ts';
import { indented, table } from './table.ts';

export interface TextOptions {
  readonly colour?: boolean;
  readonly tightest?: boolean;
  /** What the runs are, if not cases. */
  readonly unit?: string;
  /** The commands that reproduce a violation. */
  readonly commandsFor?: (result: LawResult) => readonly string[];
}

/** The details first and the table last, since the end is what stays on the screen. */
export function resultsAsText(results: readonly LawResult[], options: TextOptions = {}): string {
  const { green, red, yellow, dim, bold } = createColors(options.colour ?? false);
  const verdictOf = (result: LawResult) =>
    match(result)
      .with({ verdict: 'held' }, () => green('held'))
      .with({ verdict: 'proved' }, () => green('proved'))
      .with({ verdict: 'violated', status: 'false' }, () => green('violated, as expected'))
      .with({ verdict: 'violated' }, () => red('violated'))
      .with({ verdict: 'inconclusive' }, () => yellow('inconclusive'))
      .with({ verdict: 'skipped' }, () => dim('skipped'))
      .exhaustive();
  const rows = results.map((result) => [
    printable(result.id),
    result.status,
    verdictOf(result),
    grouped(result.runs),
    [
      result.climbed && `with ${counted(result.climbed, 'step')} of search`,
      result.discarded && `(${grouped(result.discarded)} not judged)`,
    ]
      .filter(Boolean)
      .join(' '),
  ]);
  const violations = results
    .filter((result) => result.counterexample)
    .toSorted((a, b) => Number(isBroken(a)) - Number(isBroken(b)));
  const tolerance = results.find((result) => result.tolerance !== undefined)?.tolerance;
  return [
    coverageAsText(results),
    options.tightest ? tightestAsText(results) : '',
    ...violations.map((result) => violationAsText(result, options.commandsFor?.(result))),
    remarksAsText(results),
    tolerance === undefined ? '' : `Floats were compared to a relative tolerance of ${tolerance}.`,
    table(
      [
        ['law', 'status', 'verdict', options.unit ?? 'runs', ''].map((title) => title && bold(title)),
        ...rows,
      ],
      [3],
    ),
  ]
    .filter((section) => section !== '')
    .join('\n\n');
}

export function violationAsText({ id, counterexample }: LawResult, commands: readonly string[] = []): string {
  if (!counterexample) return '';
  const { smaller } = counterexample;
  const lines = [
    ...instanceLines(parseInstance(counterexample.instance)),
    ...(counterexample.file ? [`file   ${counterexample.file}`] : []),
    ...commands.map((command) => `again  ${command}`),
    ...(smaller
      ? [
          `smaller, as a corner case: ${smaller.explanation}`,
          ...instanceLines(parseInstance(smaller.instance)).map(indented),
        ]
      : []),
  ];
  return `${printable(`${id}: ${counterexample.explanation}`)}\n${indented(lines.map(printable).join('\n'))}`;
}

/** Laws with the same reason share a line. */
function remarksAsText(results: readonly LawResult[]): string {
  const idsBy = new Map<string, string[]>();
  for (const { id, verdict, reason, note } of results) {
    for (const remark of [reason && `${verdict}: ${reason}`, note])
      if (remark) idsBy.set(remark, [...(idsBy.get(remark) ?? []), id]);
  }
  return [...idsBy].map(([remark, ids]) => printable(`${ids.join(', ')}: ${remark}`)).join('\n');
}

function coverageAsText(results: readonly LawResult[]): string {
  const totals = new Map<string, { seen: number; runs: number }>();
  for (const { coverage = {}, runs, climbed = 0 } of results) {
    for (const [label, seen] of Object.entries(coverage)) {
      const total = totals.get(label) ?? { seen: 0, runs: 0 };
      totals.set(label, { seen: total.seen + seen, runs: total.runs + runs - climbed });
    }
  }
  if (totals.size === 0) return '';
  const rows = [...totals].map(([label, { seen, runs }]) => [
    printable(label),
    `${Math.round((100 * seen) / runs)}%`,
    `of ${counted(runs, 'run')}`,
  ]);
  return `Coverage\n${indented(table(rows, [1, 2]))}`;
}

function tightestAsText(results: readonly LawResult[]): string {
  const lines = results.flatMap(({ id, tightest = [] }) =>
    tightest.flatMap(({ ratio, comparison, instance }) => [
      printable(`${id}: ${comparison} (ratio ${ratio.toFixed(4)})`),
      indented(instanceLines(parseInstance(instance)).join('\n')),
    ]),
  );
  return lines.length === 0 ? '' : `Tightest cases\n${indented(lines.join('\n'))}`;
}
