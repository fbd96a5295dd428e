import type { Goal } from '../../../checker/goal.ts';
import { distinct } from '../../core/support/lists.ts';
import { counted, grouped, joinedWith } from '../../core/support/text.ts';
import type { Case } from '../../prove/cases/cases.ts';
import type { ProofInCases, Theorem } from '../../prove/cases/proof-in-cases.ts';
import type { Tight } from '../../prove/cases/tight.ts';
import { instanceLines } from '../text/instance.ts';
import { comparisonOf, edgeBetween, math, SYMBOLS, symbolOf } from './notation.ts';
import { aimOf, outlineOf, type Passage, titleOf } from './outline.ts';

/** A proof in sentences, for each format to set. */
export interface ProofDocument {
  readonly preface: readonly string[];
  readonly sections: readonly {
    readonly theorem: Theorem;
    /** "Proof", or what stands in its place. */
    readonly heading: string;
    readonly passages: readonly Passage[];
    readonly examples: readonly Passage[];
  }[];
}

const plain = (label: string, ...sentences: string[]): Passage => ({
  label,
  sentences,
  passages: [],
  rows: [],
});

function notationFor(goals: readonly Goal[]): string[] {
  const [{ points }] = goals;
  const terms = goals.flatMap((goal) =>
    goal.terms.map((term) => ({ ...term, isWhole: term.players.length === goal.points.players.length })),
  );
  const meanings = distinct(terms.map(({ quantity }) => quantity)).map((quantity) => {
    const [symbol, meaning] = SYMBOLS[quantity];
    return `${math(symbol + (quantity === 'share' ? 'ⱼ' : ''))} is ${meaning}.`;
  });
  return [
    `Player $j$ has the terminals ${points.rooted ? '$r$' : '$sⱼ$'} and $tⱼ$, which are pair $j$. The distance between $u$ and $v$ is $|uv|$.`,
    ...(points.rooted ? ['The root $r$ counts as a terminal once for each pair.'] : []),
    ...(meanings.length > 2 ? meanings : [meanings.join(' ')]),
    ...(terms.some(({ isWhole }) => !isWhole)
      ? ['A set in brackets names the only players who take part.']
      : []),
  ].filter(Boolean);
}

function conventionsFor(cases: readonly Case[]): string[] {
  const [{ goal }] = cases;
  const steps = new Set(cases.flatMap(({ path }) => path.map(({ step }) => step[0])));
  const largest = cases.reduce((a, b) => (b.goal.points.all.length > a.goal.points.all.length ? b : a)).goal
    .points;
  const distances = largest.edges.slice(0, 4).map((edge) => `|${edgeBetween(largest, edge)}|`);
  const rule =
    goal.method.name === 'kls'
      ? 'Pair $j$ dies at half its distance. A moat with a live terminal grows at rate 1, and its live terminals split that.'
      : `The moats grow by the rule \`${goal.method.text}\`.`;
  const sentences: [boolean, string][] = [
    [steps.has('grow'), rule],
    [
      steps.has('grow'),
      'Two terminals meet when their radii add up to their distance. The events of a case come at $T₁, T₂, …$.',
    ],
    [steps.has('paid'), 'Shares only grow, so a case stops once the payments so far suffice.'],
    [
      steps.has('shapes'),
      'An optimal forest is taken as binary trees whose leaves are the terminals. Its lengths $ℓ$ may be 0.',
    ],
    [
      steps.has('dual') || steps.has('uncrossed'),
      'A dual raises sets of terminals that do not cross, so it extends to the whole graph.',
    ],
    [
      steps.has('symmetry'),
      `Of the namings that keep the claim, we take the lexicographically least in ${math(`${distances.join(', ')}, …`)}.`,
    ],
    [cases.some((own) => own.goal.isGeneric), 'By continuity we may assume that nothing ties by chance.'],
    [true, 'A case that would contradict the triangle inequality or the assumptions is left out.'],
    [true, 'Each case ends in inequalities. Times the factors on their left, they add up to what we show.'],
  ];
  return sentences.flatMap(([applies, sentence]) => (applies ? sentence : []));
}

export function prefaceOf({ theorems, wanted }: ProofInCases): string[] {
  const parts = theorems.flatMap((theorem) => theorem.parts);
  const cases = wanted ? [wanted] : parts.flatMap((part) => part.cases);
  const goals = wanted ? [wanted.goal] : parts.map(({ goal }) => goal);
  return [
    ...(goals.length > 0 ? notationFor(goals) : []),
    ...(cases.length > 0 ? conventionsFor(cases) : []),
  ];
}

export const tightLabel = ({ number }: Tight) => `Tight in case ${grouped(number)}`;

export function tightSentence({ goal, values }: Tight): string {
  const stated = goal.terms.map((term, place) => math(`${symbolOf(term, goal.points)} = ${values[place]}`));
  const equality = math(comparisonOf(goal, goal.excess, '='));
  return stated.length > 0 ? `Here ${joinedWith('and', stated)}, so ${equality}.` : `Here ${equality}.`;
}

export function noTightSentence({ isWhole }: ProofInCases): string {
  return `No corner of ${isWhole ? 'a case' : 'the cases that were searched'} gives equality, other than $0 = 0$.`;
}

function examplesOf({ tight }: Theorem, proof: ProofInCases, most = Infinity): Passage[] {
  if (tight.length === 0) return [plain('Tightness', noTightSentence(proof))];
  const examples = tight
    .slice(0, most)
    .map((own) =>
      plain(tightLabel(own), tightSentence(own), ...instanceLines(own.instance).map((line) => `\`${line}\``)),
    );
  const more =
    tight.length > most
      ? [plain('Also tight', `\`--json\` lists ${counted(tight.length - most, 'more kind')}.`)]
      : [];
  return [...examples, ...more];
}

const TRIVIAL = [plain('In every case', 'The two sides are the same.')];

export function wholeProof(proof: ProofInCases): ProofDocument {
  const sections = proof.theorems.map((theorem) => ({
    theorem,
    heading: 'Proof',
    passages:
      theorem.parts.length > 0 ? theorem.parts.map(({ goal, cases }) => outlineOf(goal, cases)) : TRIVIAL,
    examples: examplesOf(theorem, proof),
  }));
  return { preface: prefaceOf(proof), sections };
}

const MOST_EXAMPLES = 3;

export function summaryOf(proof: ProofInCases): ProofDocument {
  const goals = proof.theorems.flatMap(({ parts }) => parts.map(({ goal }) => goal));
  const preface = [
    `The proof has ${counted(proof.count, 'case')}, which are too many to print. \`--case N\` gives one of them.`,
    ...notationFor(goals),
  ];
  const sections = proof.theorems.map((theorem) => ({
    theorem,
    heading: 'Summary of the proof',
    passages: theorem.parts.map(({ goal, count, cases }) => {
      const first = count > 0 ? `, from case ${grouped(cases[0].number)} on` : '';
      return plain(titleOf(goal), `${aimOf(goal)} That takes ${counted(count, 'case')}${first}.`);
    }),
    examples: examplesOf(theorem, proof, MOST_EXAMPLES),
  }));
  return { preface, sections };
}

export function oneCase(proof: ProofInCases, wanted: Case): ProofDocument {
  const theorem = proof.theorems.find(({ claim }) => claim === wanted.claim)!;
  const heading = `One of ${counted(proof.count, 'case')}`;
  return {
    preface: prefaceOf(proof),
    sections: [{ theorem, heading, passages: [outlineOf(wanted.goal, [wanted])], examples: [] }],
  };
}
