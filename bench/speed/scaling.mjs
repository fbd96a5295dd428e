import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { range } from '../../build/src/core/support/lists.js';
import { detail, median, report } from './measure.mjs';

function measured(shape, edges) {
  const child = join(import.meta.dirname, 'scaling-child.mjs');
  return JSON.parse(execFileSync(process.execPath, ['--expose-gc', child, shape, String(edges)]));
}

export function scaling() {
  for (const shape of ['grid', 'path']) {
    // The sizes take turns, so that a slow spell of the machine hits both.
    const rounds = range(5).map(() => [100_000, 1_000_000].map((edges) => measured(shape, edges)));
    const [small, large] = [0, 1].map((size) =>
      Object.fromEntries(
        ['milliseconds', 'peak', 'data'].map((field) => [
          field,
          median(rounds.map((round) => round[size][field])),
        ]),
      ),
    );
    const figures = (field) => `${small[field].toFixed(0)} to ${large[field].toFixed(0)}`;
    detail(
      `${shape}: ${figures('milliseconds')} ms; peak memory ${figures('peak')} MB; instance and result ${figures('data')} MB`,
    );
    report(`${shape}, time for ten times the edges`, large.milliseconds / small.milliseconds, '≤', 15);
    // The peak includes Node itself, which flatters the ratio. The data does not.
    report(`${shape}, peak memory for ten times the edges`, large.peak / small.peak, '≤', 12);
    report(`${shape}, data for ten times the edges`, large.data / small.data, '≤', 12);
  }
}
