import { InputError } from '../../core/support/errors.ts';
import { quoted } from '../../core/support/text.ts';
import { ARCS_AS_EDGES } from '../source.ts';

// STP also carries many problems that look like ours. Reading one as ours would give numbers that mean nothing.

export const PRIZE_COLLECTING = 'a prize-collecting Steiner problem, whose TP lines are prizes, not pairs';
export const NODE_WEIGHTED = 'a node-weighted problem, such as maximum-weight connected subgraph';
const DIRECTED = 'a directed Steiner problem';

/** Words in a Problem line or a section's name, and the keywords of lines, that give each problem away. */
const OTHER_PROBLEMS: readonly (readonly [problem: string, words: RegExp, keywords: readonly string[]])[] = [
  [PRIZE_COLLECTING, /prize|\br?pcs[tp]/i, ['rootp', 'tf']],
  ['a maximum-weight connected subgraph problem', /connected subgraph|\bmwcs/i, []],
  [NODE_WEIGHTED, /(node|vertex).?weight/i, ['nw']],
  ['a stochastic Steiner tree problem', /stochastic|scenario/i, ['scenarios']],
  [DIRECTED, /(?<!un)directed|arborescence|^sap$/i, ['arcs', 'a']],
  ['a group Steiner problem', /\bgroup/i, ['groups', 'g']],
  ['a degree-constrained problem', /degree/i, ['md']],
  ['a hop-constrained problem', /\bhop/i, ['hoplimit']],
  ['a problem with budgets or capacities', /budget|capacit/i, ['budget']],
  ['a Steiner tree packing problem', /packing/i, ['nets']],
];

export function refusal(problem: string): InputError {
  return new InputError(
    `this is ${problem}; moatcheck reads undirected Steiner tree and forest instances only${problem === DIRECTED ? `, but ${ARCS_AS_EDGES}` : ''}`,
  );
}

const problemsIn = (text: string) =>
  OTHER_PROBLEMS.filter(([, words]) => words.test(text)).map(([problem]) => problem);

export function refuseSection(name: string): void {
  const [problem] = problemsIn(name);
  if (problem) throw refusal(problem);
}

export function refuseProblemLine(text: string, undirected = false): void {
  if (undirected && problemsIn(text).join() === DIRECTED) return;
  refuseSection(text);
  if (!/steiner|^(spg|stp|sfp|)$/i.test(text)) throw refusal(`the problem ${quoted(text)}`);
}

export function unknownKeyword(keyword: string, section: string): InputError {
  if (keyword === 'aa')
    return new InputError('this is a directed problem, whose AA lines give a cost for each direction');
  const other = OTHER_PROBLEMS.find(([, , keywords]) => keywords.includes(keyword));
  return other
    ? refusal(other[0])
    : new InputError(`${quoted(keyword)} is not a keyword of the section ${section}`);
}
