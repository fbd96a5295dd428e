import { Relaxation } from './cuts.ts';
import { demand, quote, readable, Unreadable } from './faults.ts';
import { forestCost, shapesOf } from './forests.ts';
import { Form } from './form.ts';
import type { Goal, Guard, Term } from './goal.ts';
import { membersNamed, ordersOf, range } from './lists.ts';
import { AKR, KLS, Moats, type Rule } from './moats.ts';

export interface State {
  readonly runs: ReadonlyMap<string, Moats>;
  readonly ranking?: readonly number[];
  readonly cutValues?: readonly string[];
}

export interface Branch {
  readonly guards: readonly Guard[];
  readonly next?: () => State;
}

type Step = (goal: Goal, state: State, words: readonly string[]) => Iterable<Branch>;

// Each step gives branches that between them cover every case. A branch has new `guards`, and perhaps a `next` state:
// the `runs` of moat growing so far, the `ranking` of the players, and the variables for `cutValues`.
// A function stands for a value that few branches need.

function runName(rule: Rule, players: readonly number[]): string {
  return `${rule.name} ${players.join('')}`;
}

function runOf({ points }: Goal, { runs }: State, rule: Rule, players: readonly number[]): Moats {
  return runs.get(runName(rule, players)) ?? Moats.start(points, rule, players);
}

/** Each term's latest relaxation. Its ranking seldom changes. */
const RELAXATIONS = new WeakMap<Term, { ranking: State['ranking']; relaxation: Relaxation }>();

function relaxationOf({ points }: Goal, term: Term, ranking: State['ranking']): Relaxation {
  const known = RELAXATIONS.get(term);
  if (known && known.ranking === ranking) return known.relaxation;
  const relaxation = new Relaxation(points, term, ranking);
  RELAXATIONS.set(term, { ranking, relaxation });
  return relaxation;
}

/** "symmetry 1023": the point is the least among its images. */
const symmetry: Step = (goal, _, [image]) => [{ guards: [goal.symmetryGuard(Array.from(image, Number))] }];

/** "rank": one branch for each order of the death times, from the earliest to the latest. */
const rank: Step = function* ({ points }, state) {
  for (const ranking of ordersOf(points.players)) {
    const distances = ranking.map((player) => points.distance(points.pairs[player]));
    const guards = distances.slice(1).map((later, place) => later.minus(distances[place]));
    yield { guards, next: () => ({ ...state, ranking }) };
  }
};

/** "grow kls 012": one branch for each event that could come next in that coalition's run. */
const grow: Step = (goal, state, [name, digits]) => {
  const rule = [goal.method, KLS, AKR].find((candidate) => candidate.name === name);
  const players = membersNamed(digits, goal.points.players);
  demand(rule !== undefined && players !== undefined, 'there is no such rule or coalition');
  const run = runOf(goal, state, rule, players);
  demand(run.live.length > 0, 'that run has ended');
  const waits = run.waits();
  return waits.map((least) => ({
    guards: waits.filter((wait) => wait !== least).map((wait) => () => wait.minus(least)),
    next: () => ({ ...state, runs: new Map(state.runs).set(runName(rule, players), run.after(least)) }),
  }));
};

/** "paid share0:01": by lemma 1, what has been paid so far is a lower bound. Once the payers are dead it is exact. */
const paid: Step = (goal, state, [name]) => {
  const term = goal.term(name, ['share', 'totalShare', 'akrDual']);
  const run = runOf(goal, state, term.quantity === 'akrDual' ? AKR : goal.method, term.players);
  const total = run.paidBy(term.payers);
  if (!term.isFromAbove) return [{ guards: [goal.lowerBound(term, total)] }];
  demand(!run.hasLive(term.payers), 'a player is still paying');
  return [{ guards: [goal.upperBound(term, total)] }];
};

/** "forest optimum:01 d01 d23". */
const forest: Step = (goal, _, [name, ...edges]) => {
  const term = goal.term(name, ['optimum']);
  return [{ guards: [goal.upperBound(term, forestCost(goal.points, term, edges))] }];
};

/** "shapes optimum:01": one branch for each shape that an optimal forest could have. */
const shapes: Step = function* (goal, _, [name]) {
  const term = goal.term(name, ['optimum']);
  for (const { guards, cost } of shapesOf(goal.points, term)) {
    yield { guards: [...guards, goal.lowerBound(term, cost)] };
  }
};

/** "primal liftedCut:01 1/2*d01,1/2*p0". */
const primal: Step = (goal, { ranking }, [name, solution]) => {
  const term = goal.term(name, ['undirectedCut', 'liftedCut']);
  const cost = relaxationOf(goal, term, ranking).primalCost(solution);
  return [{ guards: [goal.upperBound(term, cost)] }];
};

/** "dual liftedCut:01 0=1/2*d01 …": one branch for each condition as the first to fail, and one in which all hold. */
const dual: Step = function* (goal, { ranking, cutValues = [] }, [name, ...solution]) {
  const term = goal.term(name, ['undirectedCut', 'liftedCut']);
  const { conditions, value } = relaxationOf(goal, term, ranking).dual(solution, cutValues);
  for (const [place, condition] of conditions.entries()) {
    yield { guards: [...conditions.slice(0, place), () => Form.ZERO.minus(condition)] };
  }
  yield { guards: [...conditions, goal.lowerBound(term, value)] };
};

/** "uncrossed undirectedCut:01": one branch for each tree whose cuts could be those of an optimal dual solution. */
const uncrossed: Step = function* (goal, state, [name]) {
  const term = goal.term(name, ['undirectedCut']);
  const cutValues = range(2 * goal.points.of(term.players).length - 3).map((edge) => `${name}:${edge}`);
  for (const { guards, value } of relaxationOf(goal, term, state.ranking).uncrossedDuals(cutValues)) {
    yield { guards: [...guards, goal.upperBound(term, value)], next: () => ({ ...state, cutValues }) };
  }
};

/** Each step, with the number of words that follow its name. Two steps take more. */
const STEPS = new Map([
  ['symmetry', { step: symmetry, words: 1 }],
  ['rank', { step: rank, words: 0 }],
  ['grow', { step: grow, words: 2 }],
  ['paid', { step: paid, words: 1 }],
  ['forest', { step: forest, words: 1, takesMore: true }],
  ['shapes', { step: shapes, words: 1 }],
  ['primal', { step: primal, words: 2 }],
  ['dual', { step: dual, words: 1, takesMore: true }],
  ['uncrossed', { step: uncrossed, words: 1 }],
]);

export function branchesOf(
  goal: Goal,
  state: State,
  name: string,
  words: readonly string[],
): Iterable<Branch> {
  const known = STEPS.get(name);
  if (!known) throw new Unreadable(`${quote(name)} is not a step`);
  const fits = known.takesMore ? words.length >= known.words : words.length === known.words;
  readable(fits, 'the step has too many words, or too few');
  return known.step(goal, state, words);
}
