import { createColors } from 'picocolors';
import { clipped, counted, grouped, printable } from '../../core/support/text.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import type { Counterexample } from '../../law/counterexample/counterexample.ts';
import { isBroken, type LawResult } from '../../law/results/law-result.ts';
import { instanceLines } from './instance.ts';
import { regionLines } from './region.ts';
import { indented, table } from './table.ts';
import { byUrgency, statusWord, toneOf, verdictWord } from './verdict-words.ts';

export interface TextOptions {
  readonly colour?: boolean;
  readonly tightest?: boolean;
  /** Leave nothing out. */
  readonly verbose?: boolean;
  /** A skipped law makes the run inconclusive. */
  readonly strict?: boolean;
  /** The ids of the laws that the user asked for. */
  readonly wanted?: readonly string[];
  readonly method?: Counterexample['method'];
  /** What the runs are, if not cases. */
  readonly unit?: string;
  /** Lines with the commands that reproduce a violation. */
  readonly commandsFor?: (result: LawResult) => readonly string[];
}

/** A claim goes by its text. */
const nameOf = ({ id, statement }: LawResult) => statement ?? id;

/** What failed, and then one line for each law. */
export function resultsAsText(results: readonly LawResult[], options: TextOptions = {}): string {
  const { verbose, strict, wanted = [], tightest, commandsFor } = options;
  const tried = results.filter(({ verdict }) => verdict !== 'skipped');
  const listed = verbose || strict || tried.length === 0 ? results : tried;
  const violations = byUrgency(tried).filter(
    (result) =>
      result.counterexample &&
      (verbose || isBroken(result) || wanted.includes(result.id) || tried.length === 1),
  );
  const tolerance = results.find((result) => result.tolerance !== undefined)?.tolerance;
  const skipped = results.length - listed.length;
  return [
    ...violations.map((result) => violationAsText(result, commandsFor?.(result))),
    verdictTable(listed, violations, options),
    remarksAsText(listed),
    tolerance === undefined ? '' : `Floats were compared to a relative tolerance of ${tolerance}.`,
    coverageAsText(verbose ? results : results.filter(lacksCoverage)),
    tightest ? tightestAsText(results) : '',
    skipped > 0 ? `${counted(skipped, 'other law')} did not apply; --verbose says why.` : '',
  ]
    .filter((section) => section !== '')
    .join('\n\n');
}

const lacksCoverage = ({ reason, coverage }: LawResult) => coverage && reason?.includes('" came up in ');

function verdictTable(
  results: readonly LawResult[],
  explained: readonly LawResult[],
  { colour = false, unit = 'runs', method }: TextOptions,
): string {
  const { green, red, yellow, dim, bold } = createColors(colour);
  const paint = { good: green, bad: red, doubt: yellow, faint: dim };
  const rows = results.map((result) => {
    const { runs, climbed, discarded, counterexample } = result;
    const notes = [
      climbed && `with ${counted(climbed, 'step')} of search`,
      discarded && `(${grouped(discarded)} not judged)`,
      counterexample && !explained.includes(result) && printable(clipped(counterexample.explanation, 70)),
    ];
    return [
      printable(nameOf(result)),
      statusWord(result, method),
      paint[toneOf(result)](verdictWord(result)),
      grouped(runs),
      notes.filter(Boolean).join(' '),
    ];
  });
  return table([['law', 'status', 'verdict', unit, ''].map((title) => title && bold(title)), ...rows], [3]);
}

export function violationAsText(result: LawResult, commands: readonly string[] = []): string {
  if (!result.counterexample) return '';
  const { explanation, inputs, region, file, smaller, shrinking, shrunkFrom } = result.counterexample;
  const instance = parseInstance(result.counterexample.instance);
  const lines = [
    ...instanceLines(instance),
    ...regionLines(instance, region, inputs),
    ...(file ? [`file   ${file}`] : []),
    ...(shrunkFrom
      ? [`note   this is not the instance of ${shrunkFrom}, but a smaller one that it was shrunk to`]
      : []),
    ...(shrinking ? ['note   shrinking was cut short, so a smaller counterexample may exist'] : []),
    ...commands,
    ...(smaller
      ? [
          `smaller, as a corner case: ${smaller.explanation}`,
          ...instanceLines(parseInstance(smaller.instance)).map(indented),
        ]
      : []),
  ];
  return `${printable(`${nameOf(result)}: ${explanation}`)}\n${indented(lines.map(printable).join('\n'))}`;
}

/** Laws with the same reason share a line. */
function remarksAsText(results: readonly LawResult[]): string {
  const namesBy = new Map<string, string[]>();
  for (const result of results) {
    const { verdict, reason, note } = result;
    for (const remark of [reason && `${verdict}: ${reason}`, note])
      if (remark) namesBy.set(remark, [...(namesBy.get(remark) ?? []), nameOf(result)]);
  }
  return [...namesBy].map(([remark, names]) => printable(`${names.join(', ')}: ${remark}`)).join('\n');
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
  const lines = results.flatMap((result) =>
    (result.tightest ?? []).flatMap(({ ratio, comparison, instance }) => [
      printable(`${nameOf(result)}: ${comparison} (ratio ${ratio.toFixed(4)})`),
      indented(instanceLines(parseInstance(instance)).join('\n')),
    ]),
  );
  return lines.length === 0 ? '' : `Tightest cases\n${indented(lines.join('\n'))}`;
}
