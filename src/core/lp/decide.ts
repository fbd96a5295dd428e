import { solveSmall } from '../exact/integer-simplex.ts';
import { type Basis, dualOf, flipped, type Programme } from '../exact/programme.ts';
import type { Scaled } from '../exact/rational.ts';
import { EMPTY_BASIS, type ExactOptimum, NoOptimum, solveExactly } from '../exact/simplex.ts';
import type { Deadline } from '../support/deadline.ts';
import { filled, range } from '../support/lists.ts';
import { type InDoubt, loadAdvisor } from './refinement.ts';

export type Decision =
  | ({ readonly status: 'optimal' } & ExactOptimum)
  | { readonly status: 'infeasible'; readonly multipliers: Scaled }
  | { readonly status: 'unbounded'; readonly primal: Scaled; readonly ray: Scaled };

/** The exact status of any programme, with its proof. `start` is a basis that may be near the optimum. */
export async function decide(programme: Programme, start: Basis, deadline: Deadline): Promise<Decision> {
  try {
    return { status: 'optimal', ...(await optimumOf(programme, start, deadline, 'give-up')) };
  } catch (error) {
    if (!(error instanceof NoOptimum)) throw error;
  }
  // Both proofs are optima of programmes that always have one.
  const { costs, rows } = programme;
  const nearest = await optimumOf(leastShortfall(programme), EMPTY_BASIS, deadline);
  if (!nearest.value.isZero) return { status: 'infeasible', multipliers: nearest.dual };
  const normalised = { columns: range(costs.length), coefficients: filled(costs.length, -1n), demand: -1n };
  const directions = { costs, rows: [...rows.map((row) => ({ ...row, demand: 0n })), normalised] };
  const steepest = await optimumOf(directions, EMPTY_BASIS, deadline);
  if (steepest.value.isNegative) return { status: 'unbounded', primal: nearest.primal, ray: steepest.primal };
  return { status: 'optimal', ...(await optimumOf(programme, start, deadline)) };
}

/** Minimises the part of every demand that is waived. If that is above 0, the dual is a Farkas vector. */
function leastShortfall({ costs, rows }: Programme): Programme {
  return {
    costs: [...filled(costs.length, 0n), 1n],
    rows: rows.map(({ columns, coefficients, demand }) =>
      demand > 0n
        ? { columns: [...columns, costs.length], coefficients: [...coefficients, demand], demand }
        : { columns, coefficients, demand },
    ),
  };
}

/** Throws `NoOptimum` if there is none or, with 'give-up', as soon as HiGHS says so. */
export async function optimumOf(
  programme: Programme,
  start: Basis,
  deadline: Deadline,
  inDoubt: InDoubt = 'pivot',
): Promise<ExactOptimum> {
  const small = solveSmall(programme, deadline) ?? throughTheDual(programme, deadline);
  return small ?? solveExactly(programme, start, deadline, (await loadAdvisor(deadline, inDoubt))());
}

/** A packing programme is the dual of a covering one, which is what `solveSmall` takes. */
function throughTheDual(programme: Programme, deadline: Deadline): ExactOptimum | undefined {
  if (programme.rows.some(({ demand }) => demand > 0n)) return undefined;
  const found = solveSmall(dualOf(programme), deadline);
  if (!found) return undefined;
  const { value, primal, dual, basis, pivots } = found;
  return { value: value.neg(), primal: dual, dual: primal, basis: flipped(basis), pivots };
}
