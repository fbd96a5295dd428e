import { InputError } from '../support/errors.ts';
import { quoted } from '../support/text.ts';

// STP also carries many problems that look like ours. Reading one as ours would give numbers that mean nothing.

export const PRIZE_COLLECTING = 'a prize-collecting Steiner problem, whose TP lines are prizes, not pairs';
export const NODE_WEIGHTED = 'a node-weighted problem, such as maximum-weight connected subgraph';

/** Words in a Problem line or a section's name, and the keywords of lines, that give each problem away. */
const OTHER_PROBLEMS: readonly (readonly [problem: string, words: RegExp, keywords: readonly string[]])[] = [
  [PRIZE_COLLECTING, /prize|\br?pcs[tp]/i, ['rootp', 'tf']],
  ['a maximum-weight connected subgraph problem', /connected subgraph|\bmwcs/i, []],
  [NODE_WEIGHTED, /(node|vertex).?weight/i, ['nw']],
  ['a stochastic Steiner tree problem', /stochastic|scenario/i, ['scenarios']],
  ['a directed Steiner problem', /(?<!un)directed|arborescence|^sap$/i, ['arcs', 'a', 'aa']],
  ['a group Steiner problem', /\bgroup/i, ['groups', 'g']],
  ['a degree-constrained problem', /degree/i, ['md']],
  ['a hop-constrained problem', /\bhop/i, ['hoplimit']],
  ['a problem with budgets or capacities', /budget|capacit/i, ['budget']],
  ['a Steiner tree packing problem', /packing/i, ['nets']],
];

export function refusal(problem: string): InputError {
  return new InputError(
    `this is ${problem}; moatcheck reads undirected Steiner tree and forest instances only`,
  );
}

export function refuseSection(name: string): void {
  for (const [problem, words] of OTHER_PROBLEMS) if (words.test(name)) throw refusal(problem);
}

export function refuseProblemLine(text: string): void {
  refuseSection(text);
  if (!/steiner|^(spg|stp|sfp|)$/i.test(text)) throw refusal(`the problem ${quoted(text)}`);
}

export function unknownKeyword(keyword: string, section: string): InputError {
  const other = OTHER_PROBLEMS.find(([, , keywords]) => keywords.includes(keyword));
  return other
    ? refusal(other[0])
    : new InputError(`${quoted(keyword)} is not a keyword of the section ${section}`);
}
