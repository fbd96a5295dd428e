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

/** The largest β such that some cross-monotonic method has β·opt_Q ≤ Σξ_Q ≤ opt_Q for every coalition Q (Theorem 2). */
export async function bestBalance(instance: Instance, deadline = Deadline.never): Promise<Rational> {
  const count = instance.pairs.length;
  if (count > MOST_PLAYERS)
    throw new NotApplicable(
      `bestBalance takes at most ${MOST_PLAYERS} players, and the instance has ${count}`,
    );
  try {
    const forestOf = optimaOf(instance);
    const values: Rational[] = [];
    for (const set of range(2 ** count)) values.push((await forestOf(membersOf(set), deadline)).value);
    const { values: scaled } = overCommonDenominator(values);
    const unit = scaled.reduce(gcd);
    if (unit === 0n) return Rational.ONE;
    const optima = scaled.map((value) => value / unit);

    const programme = balanceProgramme(optima);
    const { primal, dual } = await optimumOf(dualOf(programme), EMPTY_BASIS, deadline);
    return checkedMinimum(programme, dual, primal).div(-optima[optima.length - 1]);
  } catch (error) {
    // KLS itself recovers one half (Theorem 4).
    if (!(error instanceof OutOfTime || error instanceof Unfinished)) throw error;
    const moreTimeHelps = error instanceof OutOfTime || error.moreTimeHelps;
    throw new Unfinished('bestBalance', Rational.HALF, Rational.ONE, undefined, moreTimeHelps);
  }
}

function checkedMinimum({ costs, rows }: Programme, point: Scaled, duals: Scaled): Rational {
  const fractions = ({ values, denominator }: Scaled) =>
    values.map((value) => Rational.of(value, denominator));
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
function balanceProgramme(optima: readonly bigint[]): Programme {
  const whole = optima[optima.length - 1];
  let columnCount = 1;
  const columnsOf = optima.map((_, set) => new Map(membersOf(set).map((player) => [player, columnCount++])));
  const rows: Row[] = [{ columns: [0], coefficients: [-whole], demand: -whole }];
  for (let set = 1; set < optima.length; set++) {
    const columns = [...columnsOf[set].values()];
    rows.push(
      { columns, coefficients: filled(columns.length, -1n), demand: -optima[set] },
      { columns: [0, ...columns], coefficients: [-optima[set], ...filled(columns.length, 1n)], demand: 0n },
    );
    for (const newcomer of membersOf(set)) {
      for (const [player, before] of columnsOf[set ^ (1 << newcomer)]) {
        rows.push({ columns: [before, columnsOf[set].get(player)!], coefficients: [1n, -1n], demand: 0n });
      }
    }
  }
  return { costs: [-whole, ...filled(columnCount - 1, 0n)], rows };
}
