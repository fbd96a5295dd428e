import { Rational } from '../../core/exact/rational.ts';
import type { TextbookProgramme } from '../../core/reference/textbook-programme.ts';
import { Dictionary } from '../../core/reference/textbook-simplex.ts';
import { filled, once, range } from '../../core/support/lists.ts';

/** The places of the values that are 0. None is negative, so one comparison tells. */
const zerosIn = (values: readonly Rational[]) =>
  range(values.length).filter((place) => values[place].le(Rational.ZERO));

/**
 * Whether all optimal solutions share an entry of the point, or of the duals. From an optimal basis, the others lie
 * along the columns with no reduced cost, as far as the rows at the level 0 allow; and the other duals the other way round.
 */
export function uniqueParts(
  programme: TextbookProgramme,
  dictionary: Dictionary,
  levels: readonly Rational[],
  reduced: readonly Rational[],
): (part: 'point' | 'duals', place: number) => boolean {
  // The dictionary moves on with the next programme of its kind.
  const basic = [...dictionary.basic];
  const nonbasic = [...dictionary.nonbasic];
  const rates = dictionary.rates.map((row) => [...row]);
  const columns = once(() => zerosIn(reduced));
  const rows = once(() => zerosIn(levels));
  const alongColumn = (column: number) => rates.map((row) => row[column]);
  const alongRow = (row: number) => rates[row].map((rate) => rate.neg());
  const moves = {
    point: once(() =>
      columns().map((column) =>
        programme.pointOf([...basic, nonbasic[column]], [...alongColumn(column), Rational.ONE]),
      ),
    ),
    duals: once(() =>
      rows().map((row) => programme.dualsOf([...nonbasic, basic[row]], [...alongRow(row), Rational.ONE])),
    ),
  };
  const limits = {
    point: () => rows().map((row) => columns().map((column) => rates[row][column])),
    duals: () => columns().map((column) => rows().map((row) => rates[row][column].neg())),
  };
  return (part, place) => {
    const changes = moves[part]().map((move) => move[place] ?? Rational.ZERO);
    return changes.every(({ isZero }) => isZero) || vanishesOnCone(changes, limits[part]());
  };
}

/** Whether form · t = 0 for all t ≥ 0 with matrix · t ≥ 0. */
function vanishesOnCone(form: readonly Rational[], matrix: readonly Rational[][]): boolean {
  const dictionary = new Dictionary(matrix, form.length);
  const demands = filled(matrix.length, Rational.ZERO);
  return [form, form.map((value) => value.neg())].every(
    (costs) => dictionary.solve(costs, demands).status === 'optimal',
  );
}
