import type { ListedDual, Primal, Relaxation, WeightedCut } from '../certificates/solutions.ts';
import { provedLowerBound } from '../exact/programme.ts';
import { Rational } from '../exact/rational.ts';
import { EMPTY_BASIS, type ExactOptimum, OutOfTime, solveExactly } from '../exact/simplex.ts';
import { Unfinished } from '../exact/unfinished.ts';
import type { Instance } from '../instance/instance.ts';
import { Deadline } from '../support/deadline.ts';
import { range } from '../support/lists.ts';
import { CutProgramme, type CutRow, type Marks } from './cut-rows.ts';
import { type FloatSolver, withSolver } from './highs.ts';
import { moatBounds } from './moat-bounds.ts';
import { RowPool } from './row-pool.ts';
import { cutsPerRound, roundedPoint, violatedCuts } from './separation.ts';

export interface RelaxationOptimum {
  readonly value: Rational;
  readonly primal: Primal;
  readonly dual: ListedDual;
}

export interface Effort {
  readonly deadline?: Deadline;
  /** Called when floating point has done its part and the proof begins. */
  readonly onCertify?: () => void;
}

/**
 * opt_D or opt_LC-D, by cutting planes. HiGHS proposes a basis; exact arithmetic solves it, pivots
 * where it falls short, and separates until no cut is violated. Throws `Unfinished` at the deadline.
 */
export async function solveRelaxation(
  instance: Instance,
  relaxation: Relaxation,
  { deadline = Deadline.never, onCertify }: Effort = {},
): Promise<RelaxationOptimum> {
  const programme = new CutProgramme(instance, relaxation);
  return withSolver(programme.costs, (solver) => {
    const pool = new RowPool<CutRow>(solver);
    const addCuts = (cuts: readonly Marks[]) => pool.add(cuts.map((marks) => programme.rowOf(marks)));
    const progress = { lower: () => Rational.ZERO };
    try {
      addCuts(startingCuts(instance));
      let basis = cutInFloats(programme, solver, pool, deadline, progress) ? solver.basis() : EMPTY_BASIS;
      onCertify?.();
      for (;;) {
        const optimum = solveExactly(solver, basis, deadline);
        progress.lower = () => optimum.value;
        const { values, denominator: one } = optimum.primal;
        const cuts = violatedCuts(programme, { values, one, enough: one, creep: 0 }, deadline);

        if (cuts.length === 0) return inPapersTerms(programme, pool.rows, optimum);
        if (!addCuts(cuts)) throw new Error('exact separation found only cuts that are already satisfied');
        basis = optimum.basis;
      }
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
      // Rounded down to three more digits than the costs have, or the bound would be unreadable.
      const reached = Rational.of(progress.lower().mul(500).floor(), 500n * instance.graph.weights.scale);
      const moats = moatBounds(instance);
      const name = programme.lifted ? 'opt_LC-D' : 'opt_D';
      throw new Unfinished(name, reached.max(moats[relaxation]), moats.forests[0].value);
    }
  });
}

/** Adds cuts until floating point sees no violated one. False if HiGHS gives up. */
function cutInFloats(
  programme: CutProgramme,
  solver: FloatSolver,
  pool: RowPool<CutRow>,
  deadline: Deadline,
  progress: { lower: () => Rational },
): boolean {
  for (;;) {
    const proposal = solver.solve(deadline);
    if (deadline.passed) throw new OutOfTime();
    if (!proposal) return false;
    const solved = { costs: solver.costs, rows: [...solver.rows] };
    progress.lower = () => provedLowerBound(solved, proposal.prices);
    if (listsEveryCut(programme.instance)) return true;
    const addsCuts = (creep: boolean) => {
      const cuts = violatedCuts(programme, roundedPoint(proposal.point, creep), deadline);
      return pool.add(cuts.map((marks) => programme.rowOf(marks)));
    };
    if (!addsCuts(true) && !addsCuts(false)) return true;
    pool.sweep(proposal);
  }
}

/** So few cuts are solved faster at once than in rounds. */
const listsEveryCut = ({ graph }: Instance) => graph.vertexCount <= 6;

function startingCuts(instance: Instance): Marks[] {
  const vertices = range(instance.graph.vertexCount);
  if (listsEveryCut(instance)) {
    return range(2 ** vertices.length).map((set) => vertices.map((vertex) => (set >> vertex) & 1));
  }
  const lone = (vertex: number) => new Uint8Array(vertices.length).fill(1, vertex, vertex + 1);
  return [
    ...[...new Set(instance.pairs.flat())].slice(0, cutsPerRound(instance)).map(lone),
    vertices.map(() => 1),
  ];
}

/** Undoes the scaling of the costs, and the folding of mates and of complements. */
function inPapersTerms(
  { instance, lifted }: CutProgramme,
  rows: readonly CutRow[],
  optimum: ExactOptimum,
): RelaxationOptimum {
  const { edgeCount, vertexCount, weights } = instance.graph;
  return {
    value: optimum.value.div(weights.scale),
    get primal(): Primal {
      const x = optimum.primal.values.map((value) => Rational.of(value, optimum.primal.denominator));
      return {
        edges: x.slice(0, edgeCount),
        terminals: x.slice(edgeCount).flatMap((value) => [value, value]),
      };
    },
    get dual(): ListedDual {
      const cuts = rows.flatMap(({ smallerSide, isComplement, steiner }, row): WeightedCut[] => {
        if (optimum.dual.values[row] === 0n) return [];
        const value = Rational.of(optimum.dual.values[row], optimum.dual.denominator * weights.scale);
        if (!lifted || !(steiner || isComplement)) return [{ vertices: smallerSide, value }];
        const listed = new Set(smallerSide);
        const largerSide = range(vertexCount).filter((vertex) => !listed.has(vertex));
        if (!steiner) return [{ vertices: largerSide, value }];
        return [smallerSide, largerSide].map((vertices) => ({ vertices, value: value.div(2) }));
      });
      return { form: 'cuts', cuts };
    },
  };
}
