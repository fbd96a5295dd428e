import type { Row } from '../exact/programme.ts';
import type { FloatSolver, Proposal } from './highs.ts';

/** Rounds that a row may stay slack before it leaves the solver. */
const PATIENCE = 3;
const KEEP_ALL_BELOW = 150;

/** Keeps a solver's cutting planes free of repeats, and few. */
export class RowPool<Kind extends Row> {
  private readonly entries = new Map<Row, { row: Kind; key: string; slackRounds: number }>();
  private readonly keys = new Set<string>();
  private sweptAt = -Infinity;

  constructor(private readonly solver: FloatSolver) {}

  /** The solver's rows that came through this pool, in its order. */
  get rows(): Kind[] {
    return [...this.entries.values()].map((entry) => entry.row);
  }

  /** Adds the rows that are new, and says whether there were any. */
  add(rows: readonly Kind[]): boolean {
    const fresh: Kind[] = [];
    for (const row of rows) {
      const key = `${row.columns.join()};${row.coefficients.at(-1)}`;
      if (this.keys.has(key)) continue;
      this.keys.add(key);
      this.entries.set(row, { row, key, slackRounds: 0 });
      fresh.push(row);
    }
    this.solver.addRows(fresh);
    return fresh.length > 0;
  }

  /** Drops rows that have long been slack. It does so only after the value has risen, so the rounds cannot cycle. */
  sweep({ surplus, value }: Proposal): void {
    if (this.entries.size < KEEP_ALL_BELOW) return;
    const risen = value > this.sweptAt + 1e-7 * Math.abs(value);
    if (risen) this.sweptAt = value;
    this.solver.removeRows((row, index) => {
      const entry = this.entries.get(row);
      if (!entry || index >= surplus.length) return false;
      entry.slackRounds = surplus[index] > 1e-6 ? entry.slackRounds + 1 : 0;
      if (!risen || entry.slackRounds < PATIENCE) return false;
      this.keys.delete(entry.key);
      return this.entries.delete(row);
    });
  }
}
