import { checkLp, type LpProof, satisfies } from '../certificates/check-lp.ts';
import { distinctCopy, Rational } from '../exact/rational.ts';
import { EMPTY_BASIS, OutOfTime } from '../exact/simplex.ts';
import { Deadline } from '../support/deadline.ts';
import { Inconclusive } from '../support/errors.ts';
import { decide } from './decide.ts';
import { LpReader, type LpResult, type LpSpec } from './lp-spec.ts';
import { StandardForm } from './standard-form.ts';

/** How far along an unbounded ray `separate` is asked, as powers of two. */
const DISTANCES = [0n, 10n, 40n, 160n, 640n];

/**
 * Solves a linear programme exactly. Whatever the status, a checker has accepted its proof.
 * Throws `Inconclusive` at the deadline. `choosePoint` may say which of the optimal points `separate` is to see.
 */
export async function solveLp(
  spec: LpSpec | LpReader,
  deadline = Deadline.never,
  choosePoint?: (programme: LpReader) => Rational[] | undefined,
): Promise<LpResult> {
  const programme = spec instanceof LpReader ? spec : new LpReader(spec);
  const standard = new StandardForm(programme);
  // Rows from `separate` may bring new variables, which are 0 so far.
  const padded = (point: readonly Rational[]) =>
    programme.variables.map((_, variable) => point[variable] ?? Rational.ZERO);
  const isCutOff = async (point: readonly Rational[]) => {
    const rows = await programme.separateAt(programme.solutionOf(point));
    const whole = padded(point);
    return rows.some((row) => !satisfies(row, whole));
  };

  for (let basis = EMPTY_BASIS; ; standard.catchUp()) {
    if (deadline.passed) throw new OutOfTime();
    const decision = await decide(standard, basis, deadline);
    const proof = standard.proofOf(decision);
    if (proof.status === 'infeasible' || !programme.separates) return certified(programme, proof);
    if (decision.status === 'optimal') basis = decision.basis;
    if (proof.status === 'unbounded') {
      await cutOffRay(proof.point, proof.ray, isCutOff);
      continue;
    }
    const point = choosePoint?.(programme) ?? proof.point;
    if (await isCutOff(point)) continue;
    const duals = programme.rows.map((_, row) => proof.duals[row] ?? Rational.ZERO);
    return certified(programme, { status: 'optimal', point: padded(point), duals });
  }
}

/** `separate` speaks of one point at a time, so it can cut a ray off but can never vouch for all of it. */
async function cutOffRay(
  point: readonly Rational[],
  ray: readonly Rational[],
  isCutOff: (point: readonly Rational[]) => Promise<boolean>,
): Promise<void> {
  for (const bits of DISTANCES) {
    if (await isCutOff(point.map((value, variable) => value.add(ray[variable].mul(1n << bits))))) return;
  }
  throw new Inconclusive(
    'solveLp: the rows so far leave the objective unbounded, and separate gave no violated row even far out. ' +
      'That does not prove the whole programme unbounded: put rows that bound it in subjectTo, or list every row there',
  );
}

function certified(programme: LpReader, proof: LpProof): LpResult {
  const judgement = checkLp(programme, proof);
  if (!judgement.valid)
    throw new Inconclusive(`solveLp: the checker rejects the solver's answer: ${judgement.reason}`);
  if (proof.status !== 'optimal') return { status: proof.status } as LpResult;

  let tolerance = 0;
  for (const { terms, rightSide } of [
    { terms: programme.objective, rightSide: Rational.ZERO },
    ...programme.rows,
  ]) {
    tolerance = terms.reduce(
      (most, term) => Math.max(most, term[1].tolerance),
      Math.max(tolerance, rightSide.tolerance),
    );
  }
  const marked = (value: Rational) => (tolerance > 0 ? value.withTolerance(tolerance) : distinctCopy(value));
  return {
    status: 'optimal',
    value: marked(judgement.value),
    solution: programme.solutionOf(proof.point.map(marked)),
    duals: proof.duals.map(marked),
  };
}
