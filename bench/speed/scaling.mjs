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
      `${shape}: ${figures('milliseconds')} ms; ${figures('megabytes')} MB above the idle process, ${figures('wholeMegabytes')} MB in all`,
    );
    report(`${shape}, time for ten times the edges`, large.milliseconds / small.milliseconds, '≤', 15);
    report(`${shape}, memory for ten times the edges`, large.megabytes / small.megabytes, '≤', 12);
  }
}
