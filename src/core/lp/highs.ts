import type { Highs, Model, ModelStatusCode } from 'highs';
import { bitLength } from '../exact/integers.ts';
import type { Basis, Programme, Row } from '../exact/programme.ts';
import { approximate, Rational } from '../exact/rational.ts';
import type { Deadline } from '../support/deadline.ts';
import { Inconclusive, messageOf } from '../support/errors.ts';
import { filled, once, range } from '../support/lists.ts';
import { loadHighs } from '#platform';

// The only file that talks to HiGHS. Nothing that comes out of it is trusted.

/** HiGHS is loaded on first use, and two models serve every programme: making one costs more than a small LP. */
const sharedModels = once(async () => {
  const highs = await loadHighs().catch(explainLackOfMemory);
  const model = highs.createModel();
  const spare = highs.createModel();
  for (const { options } of [model, spare])
    options.set({ output_flag: false, presolve: 'off', solver: 'simplex' });
  return { highs, model, spare };
});

/** Node reserves 10 GB of addresses for a WebAssembly module, which the limits on a cluster often forbid. */
function explainLackOfMemory(error: unknown): never {
  if (!/memory/i.test(messageOf(error))) throw error;
  throw new Inconclusive(
    'the LP solver cannot reserve its memory; raise `ulimit -v`, or set NODE_OPTIONS=--disable-wasm-trap-handler',
  );
}

/** Runs the simplex method. The raw call reports a failure by its status, where the other would throw. */
function run(model: Model, deadline: Deadline): ModelStatusCode {
  model.zeroAllClocks();
  model.options.set('time_limit', Math.min(Math.max(deadline.secondsLeft, 1e-3), 1e9));
  model.raw.run();
  return model.getModelStatus();
}

function basisOf(highs: Highs, model: Model): Basis {
  const { colStatus, rowStatus } = model.getBasis();
  const { basic } = highs.constants.basisStatus;
  return {
    rows: range(rowStatus.length).filter((row) => rowStatus[row] !== basic),
    columns: range(colStatus.length).filter((column) => colStatus[column] === basic),
  };
}

function setBasis(highs: Highs, model: Model, { rows, columns }: Basis): void {
  const { basic, lower } = highs.constants.basisStatus;
  const { numCols, numRows } = model.getDimensions();
  const colStatus = new Int32Array(numCols).fill(lower);
  const rowStatus = new Int32Array(numRows).fill(basic);
  for (const column of columns) colStatus[column] = basic;
  for (const row of rows) rowStatus[row] = lower;
  model.setBasis({ colStatus, rowStatus });
}

function matrixOf<Kind extends Pick<Row, 'columns'>>(
  rows: readonly Kind[],
  numCols: number,
  entry: (row: Kind, term: number) => number,
) {
  const starts = new Int32Array(rows.length + 1);
  rows.forEach((row, index) => {
    starts[index + 1] = starts[index] + row.columns.length;
  });
  const indices = new Int32Array(starts[rows.length]);
  const values = new Float64Array(indices.length);
  rows.forEach((row, index) => {
    indices.set(row.columns, starts[index]);
    for (let term = 0; term < row.columns.length; term++) values[starts[index] + term] = entry(row, term);
  });
  return { format: 'csr', numRows: rows.length, numCols, starts, indices, values } as const;
}

/** Minimise costs · x over x ≥ lower. */
export interface FloatProgramme {
  readonly costs: readonly number[];
  readonly lower: readonly number[];
  readonly rows: readonly {
    columns: readonly number[];
    entries: readonly number[];
    lower: number;
    upper: number;
  }[];
}

function pass(model: Model, { costs, lower, rows }: FloatProgramme, upper = Infinity): void {
  model.passModel({
    numCols: costs.length,
    numRows: rows.length,
    colCost: costs,
    colLower: lower,
    colUpper: filled(costs.length, upper),
    rowLower: rows.map((row) => row.lower),
    rowUpper: rows.map((row) => row.upper),
    matrix: matrixOf(rows, costs.length, (row, term) => row.entries[term]),
  });
}

/** What HiGHS takes for an optimal basis. Undefined if it fails, which only leaves more to exact arithmetic. */
export type BasisSearch = (
  programme: FloatProgramme,
  start: Basis,
  deadline: Deadline,
) => Basis | 'no-optimum' | undefined;

export async function loadBasisSearch(): Promise<BasisSearch> {
  const loaded = await sharedModels().catch(() => undefined);
  if (!loaded) return () => undefined;
  const { highs, spare: model } = loaded;
  const { optimal, infeasible, unbounded, unboundedOrInfeasible } = highs.constants.modelStatus;
  return (programme, start, deadline) => {
    const { costs, rows } = programme;
    try {
      pass(model, programme);
      // On a badly scaled matrix it can go round for ever.
      model.options.set('simplex_iteration_limit', 1000 + 50 * (costs.length + rows.length));
      if (start.rows.length > 0) setBasis(highs, model, start);
      const status = run(model, deadline);
      if (status === optimal) return basisOf(highs, model);
      return status === infeasible || status === unbounded || status === unboundedOrInfeasible
        ? 'no-optimum'
        : undefined;
    } catch {
      return undefined;
    }
  };
}

/**
 * HiGHS's tolerances are absolute, so one huge cost would hide the rest. The largest is put near 2^24,
 * unless that takes the median below 2^8; then the largest are cut off.
 */
const COST_BITS = 24;
const MEDIAN_BITS = 8;
const LARGEST_COST = 2 ** 30;

export interface Proposal {
  readonly point: Float64Array;
  /** A price for each row, in the units of the programme's costs. */
  readonly prices: Float64Array;
  /** How far each row is from being tight. */
  readonly surplus: Float64Array;
  readonly value: number;
}

/** Gives `work` a solver that holds the costs. It must be synchronous, because the model is shared. */
export async function withSolver<T>(
  costs: readonly bigint[],
  work: (solver: FloatSolver) => T,
  upper = Infinity,
): Promise<T> {
  const { highs, model } = await sharedModels();
  return work(new FloatSolver(highs, model, costs, upper));
}

/** A programme in floating point that keeps its basis while rows come and go. */
export class FloatSolver implements Programme {
  rows: Row[] = [];
  /** Whether a difference of 1 in the costs may be lost on HiGHS. */
  readonly isRough: boolean;
  private readonly unit: number;

  constructor(
    private readonly highs: Highs,
    private readonly model: Model,
    readonly costs: readonly bigint[],
    private readonly upper: number,
  ) {
    const sizes = Int32Array.from(
      costs.filter((cost) => cost !== 0n),
      bitLength,
    ).sort();
    const shift = Math.max(
      0,
      Math.min((sizes.at(-1) ?? 0) - COST_BITS, (sizes[sizes.length >> 1] ?? 0) - MEDIAN_BITS),
    );
    this.unit = 2 ** shift;
    const divisor = 1n << BigInt(shift);
    const scaled = costs.map((cost) =>
      shift === 0 ? Number(cost) : approximate(Rational.of(cost, divisor)),
    );
    this.isRough = shift > 12 || scaled.some((cost) => cost > LARGEST_COST);
    const cutOff = scaled.map((cost) => Math.min(cost, LARGEST_COST));
    pass(model, { costs: cutOff, lower: filled(costs.length, 0), rows: [] }, upper);
  }

  addRows(rows: readonly Row[]): void {
    if (rows.length === 0) return;
    for (const row of rows) this.rows.push(row);
    this.model.addRows({
      lower: Float64Array.from(rows, (row) => Number(row.demand)),
      upper: new Float64Array(rows.length).fill(Infinity),
      matrix: matrixOf(rows, this.costs.length, (row, term) => Number(row.coefficients[term])),
    });
  }

  removeRows(unwanted: (row: Row, index: number) => boolean): void {
    const mask = this.rows.map(unwanted);
    if (!mask.includes(true)) return;
    this.model.deleteRows({ kind: 'mask', mask });
    this.rows = this.rows.filter((_, index) => !mask[index]);
  }

  fix(column: number, value: 0 | 1 | undefined): void {
    this.model.changeColBounds(column, value ?? 0, value ?? this.upper);
  }

  /** What HiGHS takes for the optimum, or undefined if it found none in time. */
  solve(deadline: Deadline): Proposal | undefined {
    const { model } = this;
    if (deadline.passed || this.costs.length === 0) return undefined;
    if (run(model, deadline) !== this.highs.constants.modelStatus.optimal) return undefined;
    const { colValue, rowDual, rowValue } = model.getSolution();
    return {
      surplus: rowValue.map((reached, row) => reached - Number(this.rows[row].demand)),
      point: colValue,
      prices: rowDual.map((price) => price * this.unit),
      value: model.getObjectiveValue() * this.unit,
    };
  }

  /** After a solve that found no optimum: multipliers for the rows that may show there is no feasible point. */
  infeasibilityRay(): Float64Array | undefined {
    const infeasible = this.model.getModelStatus() === this.highs.constants.modelStatus.infeasible;
    return infeasible ? this.model.getDualRay()?.values : undefined;
  }

  /** The basis of the last solution. */
  basis(): Basis {
    return basisOf(this.highs, this.model);
  }
}
