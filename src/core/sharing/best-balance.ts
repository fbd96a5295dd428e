import { inLeastIntegers, Rational } from '../exact/rational.ts';
import { OutOfTime } from '../exact/simplex.ts';
import { Unfinished } from '../exact/unfinished.ts';
import type { Instance } from '../instance/instance.ts';
import type { Constraint as Row } from '../lp/lp-spec.ts';
import { solveLp } from '../lp/solve-lp.ts';
import { optimaOf } from '../optimum/optimum.ts';
import { Deadline } from '../support/deadline.ts';
import { NotApplicable } from '../support/errors.ts';
import { membersOf, range } from '../support/lists.ts';

const MOST_PLAYERS = 7;

/** A constraint on the shares of a coalition. */
type Constraint = { readonly coalition: readonly number[] } & (
  | { readonly kind: 'competitive'; readonly optimum: Rational }
  | { readonly kind: 'recovery'; readonly optimum: Rational }
  | { readonly kind: 'cross-monotonic'; readonly player: number; readonly within: readonly number[] }
);

export type BalanceLimit = Constraint & { readonly weight: Rational };

export interface Balance {
  readonly value: Rational;
  /** A method that attains the value: for each coalition, the shares of its members. */
  readonly shares: readonly {
    readonly coalition: readonly number[];
    readonly optimum: Rational;
    readonly shares: readonly Rational[];
  }[];
  /** Their weighted sum says that β is at most the value. None is needed for the value 1. */
  readonly limits: readonly BalanceLimit[];
}

/** The largest β such that some cross-monotonic method has β·opt_Q ≤ Σξ_Q ≤ opt_Q for every coalition Q (Theorem 2). */
export async function bestBalance(instance: Instance, deadline = Deadline.never): Promise<Rational> {
  return (await balanceOf(instance, deadline)).value;
}

/** The same, with what shows that it can be had and that no more can. */
export async function balanceOf(instance: Instance, deadline = Deadline.never): Promise<Balance> {
  const count = instance.pairs.length;
  if (count > MOST_PLAYERS)
    throw new NotApplicable(
      `bestBalance takes at most ${MOST_PLAYERS} players, and the instance has ${count}`,
    );
  try {
    const forestOf = optimaOf(instance);
    const optima: Rational[] = [];
    for (const set of range(2 ** count)) optima.push((await forestOf(membersOf(set), deadline)).value);
    return await solveBalance(optima, deadline);
  } catch (error) {
    // KLS itself recovers one half (Theorem 4).
    if (!(error instanceof OutOfTime || error instanceof Unfinished)) throw error;
    const moreTimeHelps = error instanceof OutOfTime || error.moreTimeHelps;
    throw new Unfinished('bestBalance', Rational.HALF, Rational.ONE, undefined, moreTimeHelps);
  }
}

/** Maximises β·opt over β and a share for each player in each coalition. The optima go by the bits of their coalitions. */
async function solveBalance(optima: readonly Rational[], deadline: Deadline): Promise<Balance> {
  const { values: scaled, unit } = inLeastIntegers(optima);
  const whole = scaled[scaled.length - 1] || 1n;
  const sets = range(optima.length).slice(1);
  const share = (set: number, player: number) => `${player} in ${set}`;
  const rows = sets.flatMap((set): [Constraint, Row][] => {
    const coalition = membersOf(set);
    const optimum = optima[set];
    const total = Object.fromEntries(coalition.map((player) => [share(set, player), 1]));
    const joinings = coalition.flatMap((newcomer) => {
      const others = set ^ (1 << newcomer);
      return membersOf(others).map((player, _, within): [Constraint, Row] => [
        { kind: 'cross-monotonic', coalition, player, within },
        { terms: { [share(others, player)]: 1, [share(set, player)]: -1 }, atLeast: 0 },
      ]);
    });
    return [
      [
        { kind: 'competitive', coalition, optimum },
        { terms: total, atMost: scaled[set] },
      ],
      [
        { kind: 'recovery', coalition, optimum },
        { terms: { β: -scaled[set], ...total }, atLeast: 0 },
      ],
      ...joinings,
    ];
  });
  const subjectTo = [{ terms: { β: 1 }, atMost: 1 }, ...rows.map(([, row]) => row)];
  const { solution, duals } = await solveLp({ maximize: { β: whole }, subjectTo }, deadline);
  const weights = inLeastIntegers(duals.slice(1).map((dual) => dual.abs())).values;
  const limits = rows.flatMap(([own], row) =>
    weights[row] > 0n ? { ...own, weight: Rational.of(weights[row]) } : [],
  );
  const shares = sets.map((set) => ({
    coalition: membersOf(set),
    optimum: optima[set],
    shares: membersOf(set).map((player) => solution[share(set, player)].mul(unit)),
  }));
  return {
    value: solution.β,
    shares: shares.toSorted((a, b) => a.coalition.length - b.coalition.length),
    limits: solution.β.eq(1) ? [] : limits,
  };
}
