import { parse } from 'csv-parse/sync';
import { join } from 'node:path';
import { readInstance } from '../../build/api/index.js';
import { solveRelaxation } from '../../build/src/core/lp/relaxations.js';
import { Deadline } from '../../build/src/core/support/deadline.js';
import { bytesOf, detail, INSTANCES, median, report } from './measure.mjs';

export async function relaxations() {
  const rows = parse(bytesOf('expected.csv'), { columns: true }).filter((row) => row.liftedCut);
  const instances = rows.map(({ file }) => readInstance(join(INSTANCES, file)));
  const rounds = [];
  while (rounds.length < 3) {
    const round = { floats: 0, whole: 0, all: 0 };
    for (const instance of instances) {
      for (const relaxation of ['undirected', 'lifted']) {
        const started = performance.now();
        let floats;
        await solveRelaxation(instance, relaxation, {
          onCertify() {
            floats = performance.now() - started;
          },
        });
        const whole = performance.now() - started;
        round.all += whole;
        // A small programme is exact from the start.
        if (floats === undefined) continue;
        round.floats += floats;
        round.whole += whole;
      }
    }
    rounds.push(round);
  }
  const seconds = median(rounds.map(({ all }) => all)) / 1000;
  detail(`both bounds on ${rows.length} files, certified: ${seconds.toFixed(1)} s`);
  report(
    'certified over floating point alone',
    median(rounds.map(({ whole, floats }) => whole / floats)),
    '≤',
    2,
  );
  await largeSparseGraph();
}

async function largeSparseGraph() {
  const instance = readInstance(join(INSTANCES, 'forest/lin18.stp'));
  let finished = 0;
  for (const relaxation of ['undirected', 'lifted']) {
    const started = performance.now();
    const { value, message } = await solveRelaxation(instance, relaxation, {
      deadline: Deadline.in(120),
    }).catch((error) => error);
    if (value) finished++;
    detail(
      `forest/lin18, ${relaxation}: ${value ?? message} in ${((performance.now() - started) / 1000).toFixed(0)} s`,
    );
  }
  report('bounds on forest/lin18 that finish', finished, '≥', 2);
}
