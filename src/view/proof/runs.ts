import { overloadsOf } from '../../../checker/cuts.ts';
import { Form } from '../../../checker/form.ts';
import type { Goal, Term } from '../../../checker/goal.ts';
import type { Event, Moats } from '../../../checker/moats.ts';
import type { Rational } from '../../core/exact/rational.ts';
import { joinedWith } from '../../core/support/text.ts';
import type { Branch } from '../../prove/cases/cases.ts';
import { coefficientAt } from '../../prove/every-graph/values.ts';
import { formulaOf, lowered, math, sumOf, terminal } from './notation.ts';

// What a proof says about moat growing. A run is named as in the step `grow`, such as "kls 01".

/** The branches of the steps `grow` on the way to a branch. The i-th ends at the time Tᵢ. */
function growthsTo(branch: Branch | undefined): Branch[] {
  const growths: Branch[] = [];
  for (let own = branch; own?.parent; own = own.parent)
    if (own.parent.step[0] === 'grow') growths.unshift(own);
  return growths;
}

const runBefore = (branch: Branch) => branch.parent!.step.slice(1).join(' ');

const runOfTerm = ({ method }: Goal, { quantity, players }: Term) =>
  `${quantity === 'akrDual' ? 'akr' : method.name} ${players.join('')}`;

const moatsAfter = (branch: Branch) => branch.state().runs.get(runBefore(branch))!;

const timeName = (growth: Branch) => `T${lowered(growthsTo(growth).length)}`;

const timeOf = ({ last }: Moats): Form => (last ? timeOf(last.moats).plus(last.wait) : Form.ZERO);

/** The words that start a sentence about a run, unless it is the method's own with all players. */
export function whichRun({ method, points }: Goal, run: string): string {
  const [rule, digits] = run.split(' ');
  const players = `with ${digits.length > 1 ? 'players' : 'player'} ${joinedWith('and', digits.split(''))} alone`;
  const words = [
    ...(rule === method.name ? [] : [`under ${rule.toUpperCase()}`]),
    ...(digits.length < points.players.length ? [players] : []),
  ];
  return words.map((word) => `${word}, `).join('');
}

export function eventSentence(goal: Goal, growth: Branch): string {
  const moats = moatsAfter(growth);
  const { moats: before, wait, event } = moats.last!;
  const name = (point: number) => math(terminal(goal.points, point));
  const events = event ? [event] : before.events().filter((other) => other.wait.equals(wait));
  const happenings = [
    ...events.flatMap(({ ends }) => (ends ? `${name(ends[0])} meets ${name(ends[1])}` : [])),
    ...before.live.flatMap(({ player }) => (moats.hasLive([player]) ? [] : `pair ${player} dies`)),
    ...events.flatMap(({ moat }) => (moat === undefined ? [] : `the budget at ${name(moat)} runs out`)),
  ];
  const time = math(`${timeName(growth)} = ${formulaOf(goal, timeOf(moats))}`);
  return `${whichRun(goal, runBefore(growth))}at ${time}, ${joinedWith('and', happenings)}.`;
}

/** Why a guard of a step `grow` holds: its rival event comes no sooner. */
export function rivalReason({ points }: Goal, growth: Branch, place: number): string {
  const { moats: before, event } = moatsAfter(growth).last!;
  const events = before.events();
  const firstWith = (wait: Form) => events.find((other) => other.wait.equals(wait))!;
  const rivals: Event[] = event ? events : before.waits().map(firstWith);
  const { ends, player, moat = 0 } = rivals.toSpliced(growth.place, 1)[place];
  const name = (point: number) => math(terminal(points, point));
  const until = `until ${math(timeName(growth))}`;
  if (ends) return `${name(ends[0])} and ${name(ends[1])} are apart ${until}`;
  return player === undefined
    ? `the budget at ${name(moat)} lasts ${until}`
    : `pair ${player} lives ${until}`;
}

/** What a term's players have paid, as a rate times a length for each interval between events. */
export function paymentsOf(goal: Goal, branch: Branch, term: Term): string {
  const run = runOfTerm(goal, term);
  const growths = growthsTo(branch).filter((growth) => runBefore(growth) === run);
  // A step `start` begins the run again.
  const own = growths.slice(growths.findLastIndex((growth) => !moatsAfter(growth).last?.moats.last));
  const intervals = (branch.state().runs.get(run)?.last ? own : []).flatMap(
    (growth, place): [Rational, string][] => {
      const rate = moatsAfter(growth).last!.moats.withPayments(Form.ZERO, term.payers, Form.constant(1n));
      const length = place === 0 ? timeName(growth) : `(${timeName(growth)} − ${timeName(own[place - 1])})`;
      return rate.isZero ? [] : [[coefficientAt(rate, 0), length]];
    },
  );
  return math(sumOf(intervals));
}

/** Each player's part of a total, as far as the run has come. */
export function sharesSentence(goal: Goal, branch: Branch, term: Term): string[] {
  const run = runOfTerm(goal, term);
  const moats = branch.state().runs.get(run);
  if (!moats || term.payers.length < 2) return [];
  const shares = term.payers.map((player) => {
    const verb = moats.hasLive([player]) ? 'has so far paid' : 'pays';
    return `player ${player} ${verb} ${math(formulaOf(goal, moats.paidBy([player])))}`;
  });
  return [`${whichRun(goal, run)}${joinedWith('and', shares)}.`];
}

export function deathsSentence(goal: Goal, start: Branch): string {
  const deaths = moatsAfter(start).live.map(({ player, timeLeft }) =>
    timeLeft ? `pair ${player} will die at ${math(formulaOf(goal, timeLeft))}` : `pair ${player} starts live`,
  );
  return whichRun(goal, runBefore(start)) + joinedWith('and', deaths);
}

/** What the moats have put on each terminal's constraint in (LC-D). */
export function loadsSentence(goal: Goal, branch: Branch, term: Term): string {
  const { points } = goal;
  const { runs, ranking = [] } = branch.state();
  const run = runOfTerm(goal, term);
  const overloads = overloadsOf(points, term.players, ranking, runs.get(run)?.raised() ?? new Map());
  const ends = term.players.flatMap((player) => points.pairs[player].map((point) => ({ point, player })));
  const loads = ends.map(({ point, player }, place) => {
    const load = overloads[place].plus(points.distance(points.pairs[player]).over(2n));
    return `${math(formulaOf(goal, load))} on ${math(terminal(points, point))}${points.rooted && point === 0 ? ` of pair ${player}` : ''}`;
  });
  return `${whichRun(goal, run)}the loads are ${joinedWith('and', loads)}.`;
}
