import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { detail, report } from './measure.mjs';

export function scaling() {
  for (const shape of ['grid', 'path']) {
    const [small, large] = [100_000, 1_000_000].map((edges) =>
      JSON.parse(
        execFileSync(process.execPath, [
          '--expose-gc',
          join(import.meta.dirname, 'scaling-child.mjs'),
          shape,
          String(edges),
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
