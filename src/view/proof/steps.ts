import { match, P } from 'ts-pattern';
import { treesOn } from '../../../checker/forests.ts';
import type { Form } from '../../../checker/form.ts';
import type { Goal, Term } from '../../../checker/goal.ts';
import { edgeName, type Points } from '../../../checker/points.ts';
import { membersOf } from '../../core/support/lists.ts';
import { joinedWith } from '../../core/support/text.ts';
import { type Branch, termsIn } from '../../prove/cases/cases.ts';
import type { Summand } from '../../prove/cases/ending.ts';
import { forestShapes, type TreeShape } from '../../prove/every-graph/forest-shapes.ts';
import { coefficientAt } from '../../prove/every-graph/values.ts';
import { edgeBetween, formulaOf, inequalityOf, math, setOfPoints, terminal, unknownOf } from './notation.ts';
import { deathsSentence, eventSentence, loadsSentence, paymentsOf, rivalReason } from './runs.ts';

// The words for each step of docs/checker.md: what a branch supposes, and why each of its guards holds.

export const termIn = ({ terms }: Goal, [, name]: readonly string[]): Term =>
  terms.find((term) => term.name === name)!;

const relaxationName = ({ quantity }: Term, side: 'P' | 'D') =>
  `(${quantity === 'liftedCut' ? 'LC-' : ''}${side})`;

const ofCoalition = ({ points }: Goal, { players }: Term) =>
  players.length < points.players.length ? ` for ${math(`{${players.join(', ')}}`)}` : '';

function renaming(points: Points, word: string): string {
  const image = Array.from(word, Number);
  const cycles = points.all.flatMap((first) => {
    const cycle = [first];
    while (image[cycle[cycle.length - 1]] !== first) cycle.push(image[cycle[cycle.length - 1]]);
    const names = cycle.map((point) => math(terminal(points, point)));
    if (cycle.length === 1 || first > Math.min(...cycle)) return [];
    return cycle.length === 2 ? `swapping ${names.join(' with ')}` : `rotating ${names.join(', ')}`;
  });
  return joinedWith('and', cycles);
}

/** Where an edge of a tree lies: at a leaf, or between two sets of leaves. */
function placeOfEdge(points: Points, { leaves }: TreeShape, side: number): string {
  const parts = [leaves.filter((leaf) => !((side >> leaf) & 1)), membersOf(side)];
  const [near, far] = parts.map((part) =>
    math(part.length > 1 ? setOfPoints(points, part) : terminal(points, part[0])),
  );
  if (leaves.length === 2 || parts.every((part) => part.length > 1)) return `between ${near} and ${far}`;
  return `at ${parts[0].length === 1 ? near : far}`;
}

function shapeSentence(goal: Goal, term: Term, place: number): string {
  const trees = forestShapes(goal.points, term.players)[place];
  const edges = trees
    .flatMap((tree) => tree.sides.map((side) => placeOfEdge(goal.points, tree, side)))
    .map((where, edge) => `${math(unknownOf(goal, term, edge))} ${where}`);
  const groups = trees.map(({ leaves }) => math(setOfPoints(goal.points, leaves)));
  const kind = trees.length > 1 ? `has trees on ${joinedWith('and', groups)}` : 'is one tree';
  return `an optimal forest${ofCoalition(goal, term)} ${kind}, with ${joinedWith('and', edges)}.`;
}

function cutsSentence(goal: Goal, term: Term, place: number): string {
  const { points } = goal;
  const separates = (side: number) =>
    term.players.some(
      (player) => ((side >> points.pairs[player][0]) ^ (side >> points.pairs[player][1])) & 1,
    );
  const cuts = [...treesOn(points.of(term.players))][place].flatMap((side, edge) =>
    separates(side)
      ? `${math(setOfPoints(points, membersOf(side)))} by ${math(unknownOf(goal, term, edge))}`
      : [],
  );
  return `an optimum of (D)${ofCoalition(goal, term)} raises only ${joinedWith('and', cuts)}.`;
}

/** What a step says before it branches. */
export function openingOf(goal: Goal, branch: Branch): string[] {
  const { step } = branch;
  if (step[0] === 'loads') return [loadsSentence(goal, branch, termIn(goal, step))];
  if (step[0] !== 'dual') return [];
  const term = termIn(goal, step);
  const values = step.slice(2).map((word) => {
    const [digits, form] = word.split('=');
    const value = formulaOf(goal, goal.points.readForm(form, goal.points.names));
    return math(`y(${setOfPoints(goal.points, Array.from(digits, Number))}) = ${value}`);
  });
  const raised = values.length > 0 ? joinedWith('and', values) : 'no cut raised';
  return [`in ${relaxationName(term, 'D')}${ofCoalition(goal, term)}, try ${raised}.`];
}

const isBound = (goal: Goal, form: Form) => termsIn(goal, form).length > 0;

const isFeasible = (goal: Goal, { guards }: Branch) => isBound(goal, guards[guards.length - 1].form);

/** What a branch supposes. `used` are the places of those of its guards that the cases in it need. */
export function suppositionOf(goal: Goal, branch: Branch, used: readonly number[]): string[] {
  const { points } = goal;
  const { parent, place, guards } = branch;
  const step = parent?.step ?? [];
  const stated = (own: number) =>
    math(inequalityOf(goal, guards[own].form, guards[own].isStrict ? '<' : '≤').text);
  return match(step[0])
    .with('symmetry', () => [
      `by symmetry ${stated(0)}, since otherwise ${renaming(points, step[1])} gives a smaller naming.`,
    ])
    .with('rank', () => {
      const distances = branch
        .state()
        .ranking!.map((player) => formulaOf(goal, points.distance(points.pairs[player])));
      return distances.length > 1 ? [`the pairs rank as ${math(distances.join(' ≤ '))}.`] : [];
    })
    .with('start', () => {
      const since =
        guards.length > 0
          ? `, where ${joinedWith(
              'and',
              guards.map((_, own) => stated(own)),
            )}`
          : '';
      return [`${deathsSentence(goal, branch)}${since}.`];
    })
    .with('grow', () => [eventSentence(goal, branch)])
    .with('shapes', () => [shapeSentence(goal, termIn(goal, step), place)])
    .with('uncrossed', () => [cutsSentence(goal, termIn(goal, step), place)])
    .with('dual', () => {
      if (isFeasible(goal, branch)) return ['that dual is feasible.'];
      const holding = used.filter((own) => own < place).map(stated);
      const although = holding.length > 0 ? `, while ${joinedWith('and', holding)}` : '';
      return [`that dual is infeasible, as ${stated(place)}${although}.`];
    })
    .with('loads', () => {
      const point = termIn(goal, step)
        .players.flatMap((player) => points.pairs[player].map((own) => [own, player]))
        .at(place);
      if (!point) return ['no terminal is overloaded.'];
      return [`the greatest overload is at ${math(terminal(points, point[0]))}, in pair ${point[1]}.`];
    })
    .otherwise(() => []);
}

function firstReason({ points, terms }: Goal, place: number): string {
  const triangles = points.edges.flatMap(([u, v]) =>
    points.all.filter((w) => w !== u && w !== v).map((w) => [u, v, w]),
  );
  const signs = 1 + points.edges.length + terms.length;
  if (place < signs) return 'it is never negative';
  const corners = triangles.at(place - signs)?.map((point) => terminal(points, point));
  return corners ? `the triangle ${math(corners.join(' '))}` : 'assumed';
}

/** The two terminals of the one distance in a form, if it has one. */
function endsIn({ points }: Goal, { variables }: Form): string[] | undefined {
  return points.edges.at(variables[0])?.map((point) => math(terminal(points, point)));
}

function primalSolution({ points }: Goal, text: string): string {
  const solution = points.readForm(text, points.names);
  const values = solution.variables.map((variable, place) => {
    const ends = points.edges.at(variable);
    const pair = () => points.pairs[Number(points.names[variable].slice(1))];
    const names = ends ? [edgeBetween(points, ends)] : pair().map((point) => terminal(points, point));
    return math(`${names.map((name) => `x(${name})`).join(' = ')} = ${coefficientAt(solution, place)}`);
  });
  return values.join(', ');
}

export function reasonFor(goal: Goal, { branch, place, form }: Summand): string {
  const { points } = goal;
  if (!branch.parent) return firstReason(goal, place);
  const { step } = branch.parent;
  const term = termIn(goal, step);
  const edgesIn = (names: readonly string[]) =>
    points.edges
      .filter((edge) => names.includes(edgeName(edge)))
      .map((edge) => math(edgeBetween(points, edge)));
  const boundingEdges = () => edgesIn(form.variables.map((variable) => points.names[variable])).join(', ');
  return match(step[0])
    .with('symmetry', () => 'symmetry')
    .with('rank', () => 'the ranking')
    .with('start', () => 'the death times')
    .with('grow', () => rivalReason(goal, branch, place))
    .with('paid', () => `paid: ${paymentsOf(goal, branch, term)}`)
    .with('forest', () => `the forest ${boundingEdges()}`)
    .with('built', () => `the pruned forest ${boundingEdges()}`)
    .with('apart', () => (form.variables.length > 1 ? 'all other pairs are joined' : 'every pair is joined'))
    .with('loads', () =>
      branch.place < 2 * term.players.length ? 'its load less its bound' : 'supposed above',
    )
    .with('primal', () => `in ${relaxationName(term, 'P')}, ${primalSolution(goal, step[2])}`)
    .with('dual', () => {
      if (!isFeasible(goal, branch)) return 'supposed above';
      return isBound(goal, form) ? 'the value of the dual' : 'the dual is feasible';
    })
    .with(P.union('shapes', 'uncrossed'), (name) => {
      const isForest = name === 'shapes';
      const ends = endsIn(goal, form);
      if (isBound(goal, form))
        return isForest ? 'the cost of the optimal forest' : 'the value of the optimal dual';
      if (!ends) return 'it is never negative';
      return isForest ? `its path from ${ends.join(' to ')}` : `the load between ${ends.join(' and ')}`;
    })
    .run();
}
