import { type Basis, provedLowerBound, type Row } from '../exact/programme.ts';
import { approximate, Rational } from '../exact/rational.ts';
import { type Advisor, EMPTY_BASIS, NoOptimum, OutOfTime, solveExactly } from '../exact/simplex.ts';
import type { Instance } from '../instance/instance.ts';
import { type FloatSolver, type Proposal, withSolver } from '../lp/highs.ts';
import { loadAdvisor } from '../lp/refinement.ts';
import { RowPool } from '../lp/row-pool.ts';
import type { Deadline } from '../support/deadline.ts';
import { range } from '../support/lists.ts';
import { DirectedModel, terminalGroups } from './directed-model.ts';
import type { Incumbent } from './incumbent.ts';

/** Past this many variables, HiGHS would not finish one LP. */
const MOST_COLUMNS = 400_000;
/** Rounds with next to no gain, after which branching is the better use of time. */
const STALLED_ROUNDS = 8;

interface Branch {
  readonly fixed: ReadonlyMap<number, 0 | 1>;
  /** Proved, in the model's units. */
  lower: bigint;
}

export function fitsBranchAndCut(instance: Instance): boolean {
  const groups = terminalGroups(instance).length;
  return groups * (2 * instance.graph.edgeCount + groups) <= MOST_COLUMNS;
}

/**
 * Improves the incumbent, and gives a proved lower bound: its value, if the search ends in time.
 * HiGHS solves the LPs, but a branch is closed only by a bound that exact arithmetic has proved,
 * which HiGHS's own MIP solver could not give.
 */
export async function branchAndCut(
  instance: Instance,
  incumbent: Incumbent,
  deadline: Deadline,
): Promise<Rational> {
  if (!fitsBranchAndCut(instance) || deadline.passed) return incumbent.moatBound;
  const model = new DirectedModel(instance, terminalGroups(instance), incumbent.value);
  const advisor = await loadAdvisor(deadline);
  const search = (solver: FloatSolver) => new BranchTree(model, solver, incumbent, advisor, deadline).run();
  return model.unit.mul(await withSolver(model.costs, search, 1));
}

class BranchTree {
  private readonly pool: RowPool<Row>;
  private applied: Branch['fixed'] = new Map();

  constructor(
    private readonly model: DirectedModel,
    private readonly solver: FloatSolver,
    private readonly incumbent: Incumbent,
    private readonly advisor: () => Advisor,
    private readonly deadline: Deadline,
  ) {
    solver.addRows(model.startingRows());
    this.pool = new RowPool(solver);
  }

  private get upper(): bigint {
    return this.incumbent.value.div(this.model.unit).floor();
  }

  run(): bigint {
    let open: Branch[] = [{ fixed: new Map(), lower: this.incumbent.moatBound.div(this.model.unit).ceil() }];
    // Branches that were neither closed nor split, as when time ran out in them.
    const stuck: Branch[] = [];
    while (!this.deadline.passed) {
      open = open.filter(({ lower }) => lower < this.upper);
      if (open.length === 0) break;
      const branch = open.reduce((best, other) => (other.lower <= best.lower ? other : best));
      open.splice(open.indexOf(branch), 1);
      const column = this.tighten(branch);
      if (column === undefined) stuck.push(branch);
      else
        for (const value of [0, 1] as const)
          open.push({ fixed: new Map(branch.fixed).set(column, value), lower: branch.lower });
    }
    return [...open, ...stuck].reduce((least, { lower }) => (lower < least ? lower : least), this.upper);
  }

  /** Raises the branch's bound by cutting planes, and gives the column to split it on, if that is needed and possible. */
  private tighten(branch: Branch): number | undefined {
    const { solver, model, pool, deadline } = this;
    for (const column of new Set([...this.applied.keys(), ...branch.fixed.keys()]))
      solver.fix(column, branch.fixed.get(column));
    this.applied = branch.fixed;

    for (let stalled = 0, best = -Infinity; ;) {
      const proposal = solver.solve(deadline);
      if (!proposal) {
        if (!this.isProvedInfeasible(branch)) return this.tightenExactly(branch);
        branch.lower = this.upper;
        return undefined;
      }
      this.incumbent.roundFrom(model.edgeUse(proposal.point));
      if (proposal.value > Number(branch.lower)) {
        const proved = provedLowerBound(solver, proposal.prices, branch.fixed).ceil();
        if (proved > branch.lower) branch.lower = proved;
      }
      if (branch.lower >= this.upper) return undefined;

      stalled = proposal.value < best * (1 + 1e-5) ? stalled + 1 : 0;
      best = Math.max(best, proposal.value);
      const column = this.mostFractional(proposal.point, 1e-5);
      const worthCutting = column === undefined || stalled < STALLED_ROUNDS;
      if (worthCutting && pool.add(model.violatedRows(proposal.point, deadline))) pool.sweep(proposal);
      else return column === undefined || solver.isRough ? this.tightenExactly(branch, proposal) : column;
    }
  }

  /** The same with exact optima, for costs that floating point cannot tell apart. */
  private tightenExactly(branch: Branch, proposal?: Proposal): number | undefined {
    const { solver, model, pool, deadline } = this;
    if (deadline.passed) return undefined;
    const start = boundsAsRows(branch.fixed, proposal && { point: proposal.point, basis: solver.basis() });
    try {
      let { basis } = start;
      let stalled = 0;
      for (;;) {
        const programme = { costs: solver.costs, rows: [...start.rows, ...solver.rows] };
        const optimum = solveExactly(programme, basis, deadline, this.advisor());
        const { values, denominator } = optimum.primal;
        const point = Float64Array.from(values, (value) =>
          value === 0n ? 0 : approximate(Rational.of(value, denominator)),
        );
        this.incumbent.roundFrom(model.edgeUse(point));
        const gain = optimum.value.ceil() - branch.lower;
        if (gain > 0n) branch.lower += gain;
        if (branch.lower >= this.upper) return undefined;

        stalled = 1000n * gain < this.upper - branch.lower ? stalled + 1 : 0;
        const column = this.mostFractional(point, 0);
        if (column !== undefined && stalled >= STALLED_ROUNDS) return column;
        if (!pool.add(model.violatedRows(point, deadline))) return column;
        basis = optimum.basis;
      }
    } catch (error) {
      // With costs ≥ 0, only an infeasible programme has no optimum.
      if (error instanceof NoOptimum) branch.lower = this.upper;
      else if (!(error instanceof OutOfTime)) throw error;
      return undefined;
    }
  }

  /** Farkas: with no costs, a bound above 0 means that there is no point at all. */
  private isProvedInfeasible({ fixed }: Branch): boolean {
    const ray = this.solver.infeasibilityRay();
    const costless = { costs: this.solver.costs.map(() => 0n), rows: this.solver.rows };
    return ray !== undefined && provedLowerBound(costless, ray.map(Math.abs), fixed).gt(Rational.ZERO);
  }

  private mostFractional(point: Float64Array, least: number): number | undefined {
    let chosen: number | undefined;
    let most = least;
    for (let column = 0; column < point.length; column++) {
      if (column === this.model.membershipCount && chosen !== undefined) break;
      const distance = Math.min(point[column], 1 - point[column]);
      if (distance > most) {
        chosen = column;
        most = distance;
      }
    }
    return chosen;
  }
}

/** The exact simplex knows no bounds but x ≥ 0. These rows stand for the others, and go before the solver's own. */
function boundsAsRows(
  fixed: Branch['fixed'],
  last?: { point: Float64Array; basis: Basis },
): { rows: Row[]; basis: Basis } {
  const bound = (column: number, sign: bigint, value: bigint): Row => ({
    columns: [column],
    coefficients: [sign],
    demand: sign * value,
  });
  const rows = [...fixed].map(([column, value]) => bound(column, value === 1 ? 1n : -1n, BigInt(value)));
  if (!last) return { rows, basis: EMPTY_BASIS };
  const basic = new Set(last.basis.columns);
  const atOne = range(last.point.length).filter((column) => last.point[column] > 0.5 && !basic.has(column));
  const tight = atOne.map((column) => rows.push(bound(column, fixed.has(column) ? 1n : -1n, 1n)) - 1);
  return {
    rows,
    basis: {
      rows: [...tight, ...last.basis.rows.map((row) => rows.length + row)],
      columns: [...atOne, ...basic],
    },
  };
}
