import { Form } from '../../../checker/form.ts';
import { Rational } from '../../core/exact/rational.ts';
import { EMPTY_BASIS, NoOptimum, solveExactly } from '../../core/exact/simplex.ts';
import { cached, distinct } from '../../core/support/lists.ts';
import { coefficientAt } from '../every-graph/values.ts';
import { type Branch, type Case, isExcess, multiplesIn } from './cases.ts';

/** One of the inequalities in which a case ends: `factor` times a guard of `branch`. */
export interface Summand {
  readonly branch: Branch;
  readonly place: number;
  readonly form: Form;
  readonly factor: Rational;
}

type Candidate = Omit<Summand, 'factor'>;

export const isPayment = ({ parent }: Branch) => parent?.step[0] === 'paid';

/** The certificate's own, scaled. */
function certified({ goal, path }: Case, candidates: readonly Candidate[]): Summand[] {
  const multiples = multiplesIn(path[path.length - 1].step);
  const used = candidates.flatMap((candidate) => {
    const own = multiples.filter(({ guard }) => guard === candidate.branch.firstGuard + candidate.place);
    return own.map(({ factor }) => ({ ...candidate, factor: BigInt(factor) }));
  });
  const total = used.reduce((sum, { form, factor }) => sum.plus(form, factor), Form.ZERO);
  const unit = coefficientAt(goal.excess, 0).div(coefficientAt(total, 0)).neg();
  return used.map((summand) => ({ ...summand, factor: unit.mul(summand.factor) }));
}

/** A sum with small factors, which tends to have few summands. The simplex method checks it exactly. */
function lightest({ goal: { excess } }: Case, candidates: readonly Candidate[]): Summand[] | undefined {
  const variables = distinct(
    [excess, ...candidates.map(({ form }) => form)].flatMap((form) => form.variables),
  );
  const rows = variables.flatMap((variable) => {
    const columns = [...candidates.keys()].filter(
      (column) => candidates[column].form.numerator(variable) !== 0n,
    );
    return [1n, -1n].map((sign) => ({
      columns,
      coefficients: columns.map((column) => sign * candidates[column].form.numerator(variable)),
      demand: -sign * excess.numerator(variable),
    }));
  });
  const costs = candidates.map(({ form }) =>
    form.numerators.reduce((sum, part) => sum + (part < 0n ? -part : part), 0n),
  );
  try {
    const { values, denominator } = solveExactly({ costs, rows }, EMPTY_BASIS).primal;
    return candidates.flatMap((candidate, column) => {
      const factor = Rational.of(
        values[column] * candidate.form.denominator,
        denominator * excess.denominator,
      );
      return factor.isZero ? [] : { ...candidate, factor };
    });
  } catch (error) {
    if (error instanceof NoOptimum) return undefined;
    throw error;
  }
}

const ENDINGS = new WeakMap<Case, Summand[]>();

/**
 * Guards of the case that add up to the excess, negated. A certificate may add up the payments of several moments, but
 * a reader wants only the last.
 */
export function summandsOf(own: Case): Summand[] {
  return cached(ENDINGS, own, () => {
    const candidates = own.path
      .flatMap((branch) => branch.guards.map((guard, place) => ({ branch, place, guard, form: guard.form })))
      .filter(({ guard, form }) => !form.isZero && !isExcess(own.goal, guard));
    const isOutdated = ({ branch }: Candidate) =>
      isPayment(branch) &&
      own.path.findLast((other) => isPayment(other) && other.parent?.step[1] === branch.parent?.step[1]) !==
        branch;
    const given = certified(own, candidates);
    const found = lightest(
      own,
      candidates.filter((candidate) => !isOutdated(candidate)),
    );
    return found && (found.length <= given.length || given.some(isOutdated)) ? found : given;
  });
}
