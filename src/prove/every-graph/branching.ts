import { overloadsOf } from '../../../checker/cuts.ts';
import type { Case } from '../../../checker/expression.ts';
import { treesOn } from '../../../checker/forests.ts';
import { Form } from '../../../checker/form.ts';
import type { Term } from '../../../checker/goal.ts';
import { twosOf } from '../../../checker/lists.ts';
import { givesWay, type Moats } from '../../../checker/moats.ts';
import type { Points } from '../../../checker/points.ts';
import { mapped, membersOf, ordersOf, range } from '../../core/support/lists.ts';
import type { Cone } from './cone.ts';
import type { TreeShape } from './forest-shapes.ts';
import type { Guard } from './guard.ts';
import type { CutValues, Packing } from './packing.ts';
import type { Run } from './quantity-bounds.ts';
import { atLeast, type Dual, type Steps, type Subcase } from './subcase.ts';
import { Rounded, writtenForm } from './values.ts';

// The steps of a proof that branch. Each lists its branches, and numbers their guards, as the checker will.

/** A branch with so many more guards, unless it is empty. */
export function branch(
  subcase: Subcase,
  cone: Cone | string,
  addedGuards: number,
  changes?: Partial<Subcase>,
): Subcase | string {
  if (typeof cone === 'string') return cone;
  return {
    goal: subcase.goal,
    cone,
    guardCount: subcase.guardCount + addedGuards,
    runs: changes?.runs ?? subcase.runs,
    ranking: changes?.ranking ?? subcase.ranking,
    settled: changes?.settled ?? subcase.settled,
    estimated: changes?.estimated ?? subcase.estimated,
    uncrossed: changes?.uncrossed ?? subcase.uncrossed,
    trees: changes?.trees ?? subcase.trees,
  };
}

export function byRanking(subcase: Subcase): Steps {
  const branches = [...ordersOf(subcase.goal.points.players)].map((ranking) => {
    const guards = ranking
      .slice(1)
      .map((higher, place) =>
        atLeast(subcase, place, Form.of(higher), Form.of(ranking[place]), higher < ranking[place]),
      );
    return branch(subcase, subcase.cone.where(guards), guards.length, { ranking });
  });
  return ['rank', ...branches];
}

export function byDeathTimes(subcase: Subcase, { name }: Run, starts: readonly Case<Moats>[]): Steps {
  const branches = starts.map(({ value, guards }) => {
    const own = guards.map(({ form, isStrict }, place) => atLeast(subcase, place, form, Form.ZERO, isStrict));
    return branch(subcase, subcase.cone.where(own), own.length, {
      runs: new Map(subcase.runs).set(name, value),
    });
  });
  return [`start ${name}`, ...branches];
}

/** An event that cannot come first needs no guard in the other branches: those between the rest imply it. */
export function byNextEvent(subcase: Subcase, { name, rule, players }: Run, moats: Moats): Steps {
  const { goal, cone, guardCount } = subcase;
  const events = goal.followsTies(rule, players) ? moats.events() : undefined;
  const waits = mapped(events?.map(({ wait }) => wait) ?? moats.waits(), (wait) => new Rounded(wait));
  const times = waits.map((wait) => wait.near(cone.point));
  const latestFirst = range(waits.length).sort((a, b) => times[b] - times[a]);
  const placeOf = (rival: number, event: number) => rival - Number(rival > event);
  const cones: (Cone | string)[] = waits.map(() => cone);
  const possible = new Set(latestFirst);
  for (const event of latestFirst) {
    if (possible.size === 1) break;
    const guards: Guard[] = [];
    for (const rival of possible) {
      if (rival === event) continue;
      const isStrict = rival < event && (!events || givesWay(events[event], events[rival], rule));
      guards.push(atLeast(subcase, placeOf(rival, event), waits[rival], waits[event], isStrict));
    }
    cones[event] = cone.where(guards);
    if (typeof cones[event] === 'string') possible.delete(event);
  }
  const branches = cones.map((own, event) => {
    if (typeof own === 'string') return own;
    const needed = [...possible]
      .filter((rival) => rival !== event)
      .map((rival) => guardCount + placeOf(rival, event));
    const implied = own.guards.slice(cone.guards.length).filter(({ number }) => !needed.includes(number));
    const runs = new Map(subcase.runs).set(name, moats.after(waits[event].form, events?.[event]));
    return branch(subcase, own.without(implied), waits.length - 1, { runs });
  });
  return [`grow ${name}`, ...branches];
}

export function byLoad(subcase: Subcase, term: Term, moats: Moats): Steps {
  const { goal, cone, ranking = [], settled } = subcase;
  const branches = [...overloadsOf(goal.points, term.players, ranking, moats.raised()), Form.ZERO].map(
    (overload) =>
      branch(subcase, cone.where([atLeast(subcase, 0, overload, term.variable)]), 1, {
        settled: [...settled, term],
      }),
  );
  return [`loads ${term.name}`, ...branches];
}

/** A shape of an optimal forest, with its lengths as the variables from `firstLength` on. */
export interface Filling {
  readonly trees: Subcase['trees'];
  readonly lengths: readonly Form[];
  /** For every two leaves of a tree, their path less their distance. */
  readonly detours: readonly Rounded[];
  readonly cost: Rounded;
}

export function fillingOf(metric: Points, forest: readonly TreeShape[], firstLength: number): Filling {
  const lengths: Form[] = [];
  const detours: Rounded[] = [];
  const trees = forest.map((shape) => {
    const first = firstLength + lengths.length;
    const own = shape.sides.map((_, edge) => Form.of(first + edge));
    lengths.push(...own);
    for (const [u, v] of twosOf(shape.leaves)) {
      const onPath = own.filter((_, edge) => ((shape.sides[edge] >> u) ^ (shape.sides[edge] >> v)) & 1);
      detours.push(new Rounded(Form.sum(onPath).minus(metric.distance([u, v]))));
    }
    return { shape, firstLength: first };
  });
  return { trees, lengths, detours, cost: new Rounded(Form.sum(lengths)) };
}

export function byShape(subcase: Subcase, term: Term, fillings: readonly Filling[]): Steps {
  const { cone } = subcase;
  // Shapes with as many edges share these guards.
  const wider = new Map<number, Cone>();
  const branches = fillings.map(({ trees, lengths, detours, cost }) => {
    const first = lengths.length;
    const withLengths =
      wider.get(lengths.length) ??
      cone.withVariables(lengths.map((length, edge) => atLeast(subcase, edge, length, Form.ZERO)));
    wider.set(lengths.length, withLengths);
    const guards: Guard[] = [];
    for (const detour of detours) guards.push(atLeast(subcase, first + guards.length, detour, Rounded.ZERO));
    guards.push(atLeast(subcase, first + guards.length, term.variable, cost));
    if (term.isFromAbove) guards.push(atLeast(subcase, first + guards.length, cost, term.variable));
    const part = withLengths.where(guards);
    if (typeof part === 'string') return part;
    const changes = { settled: [...subcase.settled, term], trees: [...subcase.trees, ...trees] };
    return branch(subcase, part, lengths.length + guards.length, changes);
  });
  return [`shapes ${term.name}`, ...branches];
}

/** The values of the cuts that a tree makes are new variables. */
export function byUncrossedDual(subcase: Subcase, term: Term, packing: Packing): Steps {
  const { goal, cone } = subcase;
  const branches = [...treesOn(goal.points.of(term.players))].map((sides) => {
    const cuts = sides.filter((side) => packing.hasCut(side));
    const values = new Map(cuts.map((cut, place) => [cut, Form.of(cone.positive.length + place)]));
    const words = cuts.map((cut) => `${membersOf(cut).join('')}=${term.name}:${sides.indexOf(cut)}`);
    const guards = packing
      .conditionsOf(values)
      .map((form, place) => atLeast(subcase, place, form, Form.ZERO));
    guards.push(atLeast(subcase, guards.length, Form.sum([...values.values()]), term.variable));
    const part = cone.withVariables(guards.slice(0, cuts.length)).where(guards.slice(cuts.length));
    return branch(subcase, part, guards.length, { uncrossed: { term, values, words } });
  });
  return [`uncrossed ${term.name}`, ...branches];
}

export function inDistances(metric: Points, values: CutValues): Dual {
  return {
    values,
    words: [...values].map(([cut, y]) => `${membersOf(cut).join('')}=${writtenForm(y, metric)}`),
  };
}

/** `changes` are for the last branch, in which the dual is feasible. An estimate is used up in the others too. */
export function byFeasibility(
  subcase: Subcase,
  term: Term,
  packing: Packing,
  { values: dual, words }: Dual,
  changes: Partial<Subcase>,
): Steps {
  const steps: (string | Subcase)[] = [['dual', term.name, ...words].join(' ')];
  const conditions = packing.conditionsOf(dual);
  let { cone } = subcase;
  let pending: Guard[] = [];
  conditions.forEach((condition, place) => {
    const failing = cone.where([...pending, atLeast(subcase, place, Form.ZERO, condition, true)]);
    steps.push(branch(subcase, failing, place + 1, { estimated: changes.estimated }));
    if (typeof failing === 'string') return;
    pending.push(atLeast(subcase, place, condition, Form.ZERO));
    const holding = cone.where(pending);
    if (typeof holding === 'string') return;
    cone = holding;
    pending = [];
  });
  const bound = atLeast(subcase, conditions.length, term.variable, Form.sum([...dual.values()]));
  return [...steps, branch(subcase, cone.where([...pending, bound]), conditions.length + 1, changes)];
}
