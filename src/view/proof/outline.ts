import type { Goal } from '../../../checker/goal.ts';
import { cached, distinct, groupBy } from '../../core/support/lists.ts';
import { counted, grouped, joinedWith } from '../../core/support/text.ts';
import { type Case, termsIn } from '../../prove/cases/cases.ts';
import { isPayment, type Summand, summandsOf } from '../../prove/cases/ending.ts';
import { tiesIn } from '../../prove/cases/points.ts';
import { comparisonOf, inequalityOf, math } from './notation.ts';
import { sharesSentence } from './runs.ts';
import { openingOf, reasonFor, suppositionOf, termIn } from './steps.ts';

/** One of the inequalities that add up to the claim. */
export interface Row {
  readonly factor: string;
  readonly inequality: string;
  readonly reason: string;
}

/** What some cases share. Either it splits into `passages`, or it is one case, which ends in `rows`. */
export interface Passage {
  readonly label: string;
  readonly sentences: readonly string[];
  readonly passages: readonly Passage[];
  readonly rows: readonly Row[];
  readonly own?: Case;
}

const capitalised = (sentence: string) => sentence[0].toUpperCase() + sentence.slice(1);

/** The bounds on the claim's quantities come first. */
function rowsOf({ goal }: Case, summands: readonly Summand[]): Row[] {
  const isBound = ({ form }: Summand) => termsIn(goal, form).length > 0;
  return summands
    .toReversed()
    .toSorted((a, b) => Number(isBound(b)) - Number(isBound(a)))
    .map((summand) => {
      const { text, scale } = inequalityOf(goal, summand.form);
      return {
        factor: String(summand.factor.mul(scale)),
        inequality: text,
        reason: reasonFor(goal, summand),
      };
    });
}

/** The first case with each list of inequalities, so that a later one can point to it. */
type Endings = Map<string, { readonly number: number; readonly rows: readonly Row[] }>;

function endingOf(own: Case, endings: Endings): Pick<Passage, 'sentences' | 'rows'> {
  const { goal, number, path } = own;
  const summands = summandsOf(own);
  const paid = summands.flatMap(({ branch }) => (isPayment(branch) ? termIn(goal, branch.parent!.step) : []));
  const ties = tiesIn(own).map((form) => math(inequalityOf(goal, form, '=').text));
  const sentences = [
    ...(ties.length > 0 ? [`all this forces ${joinedWith('and', ties)}.`] : []),
    ...[...new Set(paid)].flatMap((term) => sharesSentence(goal, path[path.length - 1], term)),
  ];
  const rows = rowsOf(own, summands);
  const key = String(rows.map(({ factor, inequality }) => `${factor} ${inequality}`).toSorted());
  const first = cached(endings, key, () => ({ number, rows }));
  if (first.number === number) return { sentences, rows };
  const reasons = rows
    .map(({ reason }) => reason)
    .filter((reason) => !first.rows.some((row) => row.reason === reason));
  const ownReasons = reasons.length > 0 ? ` (${reasons.join('; ')})` : '';
  return {
    sentences: [...sentences, `the inequalities of case ${first.number} hold here too${ownReasons}.`],
    rows: [],
  };
}

function labelOf(cases: readonly Case[]): string {
  const [first, last] = [cases[0], cases[cases.length - 1]].map(({ number }) => grouped(number));
  return cases.length > 1 ? `Cases ${first}–${last}` : `Case ${first}`;
}

/** The cases have one path as far as `depth`. */
function passageOf(cases: readonly Case[], depth: number, endings: Endings): Passage {
  const [{ goal, path }] = cases;
  const summands = cases.flatMap(summandsOf);
  const sentences: string[] = [];
  const finished = (rest: Pick<Passage, 'passages' | 'rows' | 'own'>) => ({
    label: labelOf(cases),
    sentences: sentences.map(capitalised),
    ...rest,
  });
  for (let at = depth; ; at++) {
    const { firstGuard, guards } = path[at];
    const used = summands.filter(({ branch }) => branch.firstGuard === firstGuard && guards.length > 0);
    sentences.push(...suppositionOf(goal, path[at], distinct(used.map(({ place }) => place))));
    if (at === path.length - 1) {
      const ending = endingOf(cases[0], endings);
      sentences.push(...ending.sentences);
      return finished({ passages: [], rows: ending.rows, own: cases[0] });
    }
    sentences.push(...openingOf(goal, path[at]));
    const branches = [...groupBy(cases, (own) => own.path[at + 1].place).values()];
    if (branches.length > 1)
      return finished({ passages: branches.map((own) => passageOf(own, at + 1, endings)), rows: [] });
  }
}

export function aimOf(goal: Goal): string {
  const assumed = goal.given.map(({ form, isStrict }) =>
    math(inequalityOf(goal, form, isStrict ? '<' : '≤').text),
  );
  const where = assumed.length > 0 ? `, where ${joinedWith('and', assumed)}` : '';
  return `We show that ${math(comparisonOf(goal, goal.excess))}${where}.`;
}

export const titleOf = ({ points }: Goal) => `With ${counted(points.pairs.length, 'pair')}`;

const GENERIC =
  'By continuity, we may assume that different formulas in the distances have different values.';
const EXACT = 'Events may tie, and then come in the order that a case gives.';

/** The proof of one goal, as a tree of these cases. */
export function outlineOf(goal: Goal, cases: readonly Case[]): Passage {
  const label = titleOf(goal);
  if (cases.length === 0)
    return {
      label,
      sentences: [aimOf(goal), 'That cannot occur, unless every distance is 0.'],
      passages: [],
      rows: [],
    };
  const root = passageOf(cases, 0, new Map());
  return {
    ...root,
    label: root.own ? `${label}, ${root.label.toLowerCase()}` : label,
    sentences: [
      aimOf(goal),
      ...(goal.points.edges.length > 1 ? [goal.isGeneric ? GENERIC : EXACT] : []),
      ...root.sentences,
    ],
  };
}
