import type { Goal } from '../../../checker/goal.ts';
import { distinct } from '../../core/support/lists.ts';
import { counted, grouped, joinedWith } from '../../core/support/text.ts';
import type { Case } from '../../prove/cases/cases.ts';
import type { ProofInCases, Theorem } from '../../prove/cases/proof-in-cases.ts';
import type { Tight } from '../../prove/cases/tight.ts';
import { instanceLines } from '../text/instance.ts';
import { comparisonOf, edgeBetween, lowered, math, SYMBOLS, symbolOf, terminal } from './notation.ts';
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
  const { name, text } = goal.method;
  const grows = steps.has('grow');
  const sentences: [boolean, string][] = [
    [
      grows && name === 'kls',
      'Pair $j$ dies at half its distance. A moat with a live terminal grows at rate 1, and its live terminals split that.',
    ],
    [
      grows && name !== 'kls',
      `The rule is \`${text}\`. A moat with a live terminal grows, and its live terminals pay for that.`,
    ],
    [grows && !text.includes('death'), 'A pair dies when its terminals are in one moat.'],
    [
      grows && /speed|split/.test(text),
      '`speed` is a moat’s rate, and `split` a terminal’s weight in the payment. `live` counts a moat’s live terminals.',
    ],
    [
      grows && text.includes('rank'),
      '`rank` is 1 for the longest live pair in a moat, 2 for the next, and so on.',
    ],
    [
      grows && text.includes('budget'),
      'A growing moat earns `budget` for each unit. With no live terminal it spends that at rate 1, and nobody pays.',
    ],
    [
      grows,
      'On any graph the distances fix the shares, and do so continuously for a fixed ranking (lemma 1 of moatcheck’s checker).',
    ],
    [grows, 'A terminal’s radius grows whenever its moat does, even if it is dead.'],
    [
      grows,
      'Terminals of two moats meet when their radii add up to their distance. The events of a case come at $T₁, T₂, …$',
    ],
    [
      steps.has('loads'),
      'A moat loads the inner terminal of the highest pair that it separates, or else both of its highest pair.',
    ],
    [steps.has('loads'), 'The bound on a terminal’s load is half its pair’s distance.'],
    [
      steps.has('paid'),
      'What is paid is each stretch of time, times the rate of payment. Shares only grow, so later events may be left out.',
    ],
    [steps.has('forest'), 'A forest is a list of pairs of terminals, each joined by a shortest path.'],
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
      `Among the namings of the terminals under which the claim is the same, we take the lexicographically least in ${math(`${distances.join(', ')}, …`)}`,
    ],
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

/** Terminals at the distance 0 are one vertex of the instance, which has the name of the first. */
function coincidencesIn({ goal: { points }, instance }: Tight): string[] {
  const vertices = instance.pairs.flat();
  const equalities = points.pairs.flat().flatMap((point, place) => {
    const own = terminal(points, point);
    const vertex = lowered(instance.graph.name(vertices[place]));
    return own === vertex ? [] : math(`${own} = ${vertex}`);
  });
  return distinct(equalities);
}

export function tightSentence(tight: Tight): string {
  const { goal, values } = tight;
  const stated = [
    ...coincidencesIn(tight),
    ...goal.terms.map((term, place) => math(`${symbolOf(term, goal.points)} = ${values[place]}`)),
  ];
  const equality = math(comparisonOf(goal, goal.excess, '='));
  return stated.length > 0 ? `Here ${joinedWith('and', stated)}, so ${equality}.` : `Here ${equality}.`;
}

export const NONE_TIGHT = 'No instance with equality was found, other than $0 = 0$. There may still be one.';

function examplesOf({ tight }: Theorem, most = Infinity): Passage[] {
  if (tight.length === 0) return [plain('Tightness', NONE_TIGHT)];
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
    examples: examplesOf(theorem),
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
    examples: examplesOf(theorem, MOST_EXAMPLES),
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
