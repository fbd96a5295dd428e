import { provedLowerBound, type Row } from '../exact/programme.ts';
import { Rational } from '../exact/rational.ts';
import type { Instance } from '../instance/instance.ts';
import { type FloatSolver, withSolver } from '../lp/highs.ts';
import { RowPool } from '../lp/row-pool.ts';
import type { Deadline } from '../support/deadline.ts';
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
  const model = new DirectedModel(instance, terminalGroups(instance));
  const unit = instance.graph.unscaled(model.unit);
  const search = (solver: FloatSolver) => new BranchTree(model, solver, incumbent, unit, deadline).run();
  return unit.mul(await withSolver(model.costs, search, 1));
}

class BranchTree {
  private readonly pool: RowPool<Row>;
  private applied: Branch['fixed'] = new Map();

  constructor(
    private readonly model: DirectedModel,
    private readonly solver: FloatSolver,
    private readonly incumbent: Incumbent,
    private readonly unit: Rational,
    private readonly deadline: Deadline,
  ) {
    solver.addRows(model.startingRows());
    this.pool = new RowPool(solver);
  }

  private get upper(): bigint {
    return this.incumbent.value.div(this.unit).floor();
  }

  run(): bigint {
    let open: Branch[] = [{ fixed: new Map(), lower: this.incumbent.moatBound.div(this.unit).ceil() }];
    // Branches that rounding errors keep from being either closed or split.
    const stuck: Branch[] = [];
    while (!this.deadline.passed && (open = open.filter(({ lower }) => lower < this.upper)).length > 0) {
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
        if (this.isProvedInfeasible(branch)) branch.lower = this.upper;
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
      const column = this.mostFractional(proposal.point);
      if (column !== undefined && stalled >= STALLED_ROUNDS) return column;
      if (!pool.add(model.violatedRows(proposal.point, deadline))) return column;
      pool.sweep(proposal);
    }
  }

  /** Farkas: with no costs, a bound above 0 means that there is no point at all. */
  private isProvedInfeasible({ fixed }: Branch): boolean {
    const ray = this.solver.infeasibilityRay();
    const costless = { costs: this.solver.costs.map(() => 0n), rows: this.solver.rows };
    return ray !== undefined && provedLowerBound(costless, ray.map(Math.abs), fixed).gt(Rational.ZERO);
  }

  private mostFractional(point: Float64Array): number | undefined {
    let chosen: number | undefined;
    let most = 1e-5;
    for (let column = 0; column < point.length; column++) {
      if (column === this.model.membershipCount && chosen !== undefined) break;
      const distance = Math.min(point[column], 1 - point[column]);
      if (distance > most) [chosen, most] = [column, distance];
    }
    return chosen;
  }
}
