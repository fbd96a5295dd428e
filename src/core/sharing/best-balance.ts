import { checkLp } from '../certificates/check-lp.ts';
import { gcd } from '../exact/integers.ts';
import { dualOf, type Programme, type Row } from '../exact/programme.ts';
import { overCommonDenominator, Rational, type Scaled } from '../exact/rational.ts';
import { EMPTY_BASIS, OutOfTime } from '../exact/simplex.ts';
import { Unfinished } from '../exact/unfinished.ts';
import type { Instance } from '../instance/instance.ts';
import { optimumOf } from '../lp/decide.ts';
import { optimaOf } from '../optimum/optimum.ts';
import { Deadline } from '../support/deadline.ts';
import { Inconclusive, NotApplicable } from '../support/errors.ts';
import { filled, membersOf, range } from '../support/lists.ts';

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

const fractions = ({ values, denominator }: Scaled) => values.map((value) => Rational.of(value, denominator));

async function solveBalance(optima: readonly Rational[], deadline: Deadline): Promise<Balance> {
  const sharesBy = (shareOf: (set: number, player: number) => Rational) =>
    range(optima.length)
      .slice(1)
      .toSorted((a, b) => membersOf(a).length - membersOf(b).length)
      .map((set) => ({
        coalition: membersOf(set),
        optimum: optima[set],
        shares: membersOf(set).map((player) => shareOf(set, player)),
      }));
  const { values, denominator } = overCommonDenominator(optima);
  const common = values.reduce(gcd);
  if (common === 0n) return { value: Rational.ONE, shares: sharesBy(() => Rational.ZERO), limits: [] };
  const scaled = values.map((value) => value / common);

  const { programme, columnsOf, constraints } = balanceProgramme(scaled, optima);
  // The solver is given the dual, so its two solutions change places.
  const { primal: duals, dual: solution } = await optimumOf(dualOf(programme), EMPTY_BASIS, deadline);
  const value = checkedMinimum(programme, solution, duals).div(-scaled[scaled.length - 1]);
  const point = fractions(solution);
  const weights = fractions(duals);
  const limits = constraints.flatMap((own, row) =>
    own && !weights[row].isZero ? { ...own, weight: weights[row] } : [],
  );
  const unit = Rational.of(common, denominator);
  return {
    value,
    shares: sharesBy((set, player) => point[columnsOf[set].get(player)!].mul(unit)),
    limits: value.eq(1) ? [] : withWholeWeights(limits),
  };
}

function withWholeWeights(limits: readonly BalanceLimit[]): BalanceLimit[] {
  const { values } = overCommonDenominator(limits.map(({ weight }) => weight));
  const common = values.reduce(gcd);
  return limits.map((limit, place) => ({ ...limit, weight: Rational.of(values[place] / common) }));
}

function checkedMinimum({ costs, rows }: Programme, point: Scaled, duals: Scaled): Rational {
  const judgement = checkLp(
    {
      sense: 'minimize',
      variables: costs.map((_, column) => `column ${column}`),
      free: costs.map(() => false),
      objective: costs.map((cost, column) => [column, Rational.of(cost)]),
      rows: rows.map(({ columns, coefficients, demand }) => ({
        terms: columns.map((column, term) => [column, Rational.of(coefficients[term])]),
        relation: 'atLeast',
        rightSide: Rational.of(demand),
      })),
    },
    { status: 'optimal', point: fractions(point), duals: fractions(duals) },
  );
  if (judgement.valid) return judgement.value;
  throw new Inconclusive(`the checker rejects the solution for bestBalance: ${judgement.reason}`);
}

/** Minimises −β·opt over β, which is column 0, and a share for each player in each coalition. */
function balanceProgramme(scaled: readonly bigint[], optima: readonly Rational[]) {
  const whole = scaled[scaled.length - 1];
  let columnCount = 1;
  const columnsOf = scaled.map((_, set) => new Map(membersOf(set).map((player) => [player, columnCount++])));
  const rows: Row[] = [{ columns: [0], coefficients: [-whole], demand: -whole }];
  const constraints: (Constraint | undefined)[] = [undefined];
  for (let set = 1; set < scaled.length; set++) {
    const columns = [...columnsOf[set].values()];
    const coalition = membersOf(set);
    rows.push(
      { columns, coefficients: filled(columns.length, -1n), demand: -scaled[set] },
      { columns: [0, ...columns], coefficients: [-scaled[set], ...filled(columns.length, 1n)], demand: 0n },
    );
    constraints.push(
      { kind: 'competitive', coalition, optimum: optima[set] },
      { kind: 'recovery', coalition, optimum: optima[set] },
    );
    for (const newcomer of coalition) {
      const others = set ^ (1 << newcomer);
      for (const [player, before] of columnsOf[others]) {
        rows.push({ columns: [before, columnsOf[set].get(player)!], coefficients: [1n, -1n], demand: 0n });
        constraints.push({ kind: 'cross-monotonic', coalition, player, within: membersOf(others) });
      }
    }
  }
  const programme: Programme = { costs: [-whole, ...filled(columnCount - 1, 0n)], rows };
  return { programme, columnsOf, constraints };
}
