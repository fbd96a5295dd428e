import { overloadsOf, Relaxation } from './cuts.ts';
import { demand, quote, readable, Unreadable } from './faults.ts';
import { forestCost, prunedCost, shapesOf } from './forests.ts';
import { Form } from './form.ts';
import type { Goal, Term } from './goal.ts';
import { Guard, strict, weak } from './guard.ts';
import { membersNamed, ordersOf, range } from './lists.ts';
import { givesWay, Moats } from './moats.ts';
import { AKR, KLS, type Rule } from './rule.ts';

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

function runName(rule: Rule, players: readonly number[]): string {
  return `${rule.name} ${players.join('')}`;
}

/** A run with only one case of its death times needs no step to start it. */
function runOf({ points }: Goal, { runs, ranking }: State, rule: Rule, players: readonly number[]): Moats {
  const run = runs.get(runName(rule, players));
  if (run) return run;
  const starts = Moats.starts(points, rule, players, ranking);
  demand(starts.length === 1, 'that run has not been started');
  return starts[0].value;
}

/** The run that two words name, and a way to put it into the state. */
function runNamed(goal: Goal, state: State, [name, digits]: readonly string[]) {
  const rule = [goal.method, KLS, AKR].find((candidate) => candidate.name === name);
  const players = membersNamed(digits, goal.points.players);
  demand(rule !== undefined && players !== undefined && digits !== '', 'there is no such rule or coalition');
  const stateWith = (run: Moats) => ({
    ...state,
    runs: new Map(state.runs).set(runName(rule, players), run),
  });
  return { rule, players, stateWith };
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

/** "rank": one branch for each ranking, from the shortest pair to the longest. Of two that tie, the later is higher. */
const rank: Step = function* ({ points }, state) {
  for (const ranking of ordersOf(points.players)) {
    const distances = ranking.map((player) => points.distance(points.pairs[player]));
    const guards = ranking
      .slice(1)
      .map(
        (higher, place) => new Guard(distances[place + 1].minus(distances[place]), higher < ranking[place]),
      );
    yield { guards, next: () => ({ ...state, ranking }) };
  }
};

/** "start rule 012": one branch for each case of the death times in that coalition's run. */
const start: Step = (goal, state, words) => {
  const { rule, players, stateWith } = runNamed(goal, state, words);
  const starts = Moats.starts(goal.points, rule, players, state.ranking);
  return starts.map(({ value, guards }) => ({ guards, next: () => stateWith(value) }));
};

/**
 * "grow kls 012": one branch for each event that could come next in that coalition's run. Only a forest depends on the
 * order of tied events. For anything else, the first of the least waits will do.
 */
const grow: Step = function* (goal, state, words) {
  const { rule, players, stateWith } = runNamed(goal, state, words);
  const run = runOf(goal, state, rule, players);
  demand(run.live.length > 0, 'that run has ended');
  const events = goal.followsTies(rule, players) ? run.events() : undefined;
  const waits = events?.map(({ wait }) => wait) ?? run.waits();
  for (const [own, least] of waits.entries()) {
    const guards: Guard[] = [];
    for (let rival = 0; rival < waits.length; rival++) {
      const isStrict = rival < own && (!events || givesWay(events[own], events[rival], rule));
      if (rival !== own) guards.push(new Guard(waits[rival], isStrict, least));
    }
    yield { guards, next: () => stateWith(run.after(least, events?.[own])) };
  }
};

/** "paid share0:01": by lemma 1, what has been paid so far is a lower bound. Once the payers are dead it is exact. */
const paid: Step = (goal, state, [name]) => {
  const term = goal.term(name, ['share', 'totalShare', 'akrDual']);
  const run = runOf(goal, state, term.quantity === 'akrDual' ? AKR : goal.method, term.players);
  const total = run.paidBy(term.payers);
  const guards = term.isFromBelow ? [goal.lowerBound(term, total)] : [];
  if (term.isFromAbove && !run.hasLive(term.payers)) guards.push(goal.upperBound(term, total));
  demand(guards.length > 0, 'a player is still paying');
  return [{ guards }];
};

/** "built forestCost:01". */
const built: Step = (goal, state, [name]) => {
  const term = goal.term(name, ['forestCost']);
  const meetings = runOf(goal, state, goal.method, term.players).meetings();
  return [{ guards: [goal.upperBound(term, prunedCost(goal.points, term.players, meetings))] }];
};

/** "apart unjoined:01": by lemma 7, a pair whose points have met is joined in the graph. */
const apart: Step = (goal, state, [name]) => {
  const term = goal.term(name, ['unjoined']);
  const run = runOf(goal, state, goal.method, term.players);
  const pairs = term.players
    .filter((player) => !run.joins(player))
    .map((player) => goal.points.pairs[player]);
  return [{ guards: [goal.upperBound(term, Form.sum(pairs.map((pair) => goal.points.distance(pair))))] }];
};

/** "loads overload:01": one branch for each terminal as the most overloaded, and one in which none is overloaded. */
const loads: Step = (goal, state, [name]) => {
  const term = goal.term(name, ['overload']);
  const run = runOf(goal, state, goal.method, term.players);
  demand(run.live.length === 0, 'a load may still grow');
  demand(state.ranking !== undefined, 'the loads need a ranking');
  const overloads = overloadsOf(goal.points, term.players, state.ranking, run.raised());
  return [...overloads, Form.ZERO].map((overload) => ({ guards: [goal.upperBound(term, overload)] }));
};

/** "forest optimum:01 d01 d23". */
const forest: Step = (goal, _, [name, ...edges]) => {
  const term = goal.term(name, ['optimum']);
  return [{ guards: [goal.upperBound(term, forestCost(goal.points, term, edges))] }];
};

/** "shapes optimum:01": one branch for each shape that an optimal forest could have. Its length is the optimum. */
const shapes: Step = function* (goal, _, [name]) {
  const term = goal.term(name, ['optimum']);
  for (const { guards, cost } of shapesOf(goal.points, term)) {
    const above = term.isFromAbove ? [goal.upperBound(term, cost)] : [];
    yield { guards: [...guards, goal.lowerBound(term, cost), ...above] };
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
  const holding = conditions.map(weak);
  for (const [place, condition] of conditions.entries()) {
    yield { guards: [...holding.slice(0, place), strict(() => Form.ZERO.minus(condition))] };
  }
  yield { guards: [...holding, goal.lowerBound(term, value)] };
};

/** "uncrossed undirectedCut:01": one branch for each tree whose cuts could be those of an optimal dual solution. */
const uncrossed: Step = function* (goal, state, [name]) {
  const term = goal.term(name, ['undirectedCut']);
  const cutValues = range(2 * goal.points.of(term.players).length - 3).map((edge) => `${name}:${edge}`);
  for (const { guards, value } of relaxationOf(goal, term, state.ranking).uncrossedDuals(cutValues)) {
    yield {
      guards: [...guards.map(weak), goal.upperBound(term, value)],
      next: () => ({ ...state, cutValues }),
    };
  }
};

/** Each step, with the number of words that follow its name. Two steps take more. */
const STEPS = new Map([
  ['symmetry', { step: symmetry, words: 1 }],
  ['rank', { step: rank, words: 0 }],
  ['start', { step: start, words: 2 }],
  ['grow', { step: grow, words: 2 }],
  ['paid', { step: paid, words: 1 }],
  ['built', { step: built, words: 1 }],
  ['apart', { step: apart, words: 1 }],
  ['loads', { step: loads, words: 1 }],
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
