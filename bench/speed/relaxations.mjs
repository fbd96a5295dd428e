import { parse } from 'csv-parse/sync';
import { join } from 'node:path';
import { readInstance } from '../../dist/api/index.js';
import { solveRelaxation } from '../../dist/src/lp/relaxations.js';
import { bytesOf, detail, INSTANCES, median, report } from './measure.mjs';

export async function relaxations() {
  const rows = parse(bytesOf('expected.csv'), { columns: true }).filter((row) => row.liftedCut);
  const instances = rows.map(({ file }) => readInstance(join(INSTANCES, file)));
  const rounds = [];
  while (rounds.length < 3) {
    const round = { floats: 0, whole: 0 };
    for (const instance of instances) {
      for (const relaxation of ['undirected', 'lifted']) {
        const started = performance.now();
        await solveRelaxation(instance, relaxation, {
          onCertify: () => (round.floats += performance.now() - started),
        });
        round.whole += performance.now() - started;
      }
    }
    rounds.push(round);
  }
  const seconds = median(rounds.map(({ whole }) => whole)) / 1000;
  detail(`both bounds on ${rows.length} files, certified: ${seconds.toFixed(1)} s`);
  report(
    'certified over floating point alone',
    median(rounds.map(({ whole, floats }) => whole / floats)),
    '≤',
    2,
  );
}
