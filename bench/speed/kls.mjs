import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { kls, readInstance } from '../../build/api/index.js';
import { Dijkstra } from '../../build/src/graph/shortest-paths.js';
import { scaledDeathTimes } from '../../build/src/instance/ranking.js';
import { range } from '../../build/src/support/lists.js';
import { detail, INSTANCES, median, report, timed } from './measure.mjs';

/** Death times, the merge tree with its dual, the pruned forest and the exact total. */
export function solveKls(instance) {
  const { deathTimes, forest, history, total } = kls(instance);
  return { deathTimes, forest, history, total };
}

export function againstNetworkx() {
  const python = process.env.MOATCHECK_NETWORKX3 ?? 'python3';
  const ratios = ['track3-instance178', 'track3-instance150', 'track2-instance079'].map((name) => {
    const file = join(INSTANCES, `pace2018/${name}.gr`);
    // Each round reads the file afresh, so the solver finds nothing cached.
    const rounds = range(11).map(() => {
      const read = timed(() => readInstance(file));
      return [read.milliseconds, timed(() => solveKls(read.result)).milliseconds];
    });
    const [reading, solving] = [0, 1].map((part) => median(rounds.map((round) => round[part])));
    const [version, theirs] = execFileSync(python, [join(import.meta.dirname, 'mehlhorn.py'), file], {
      encoding: 'utf8',
    }).split(' ');
    detail(
      `${name}: read ${reading.toFixed(0)} ms, KLS ${solving.toFixed(0)} ms, NetworkX ${version} ${Number(theirs).toFixed(0)} ms`,
    );
    report(`${name}, reading over solving`, reading / solving, '≤', 1);
    return theirs / solving;
  });
  report('NetworkX over KLS, geometric mean', Math.cbrt(ratios.reduce((a, b) => a * b)), '≥', 20);
}

export function manySources() {
  const instance = readInstance(join(INSTANCES, 'forest/alue7065.stp'));
  const search = new Dijkstra(instance.graph);
  const medianOf = (work) => median(range(3).map(() => timed(work).milliseconds));
  const full = medianOf(() => instance.pairs.forEach(([s]) => search.startFrom(s).finish()));
  const [deaths, whole] = [medianOf(() => scaledDeathTimes(instance)), medianOf(() => solveKls(instance))];
  detail(
    `alue7065: a full search a pair ${full.toFixed(0)} ms, death times ${deaths.toFixed(0)} ms, all of KLS ${whole.toFixed(0)} ms`,
  );
  report('a full Dijkstra a pair over all of KLS', full / whole, '≥', 3);
}
