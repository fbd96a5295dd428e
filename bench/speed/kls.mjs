import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { kls, readInstance } from '../../build/api/index.js';
import { Dijkstra } from '../../build/src/core/graph/shortest-paths.js';
import { scaledDeathTimes } from '../../build/src/core/instance/ranking.js';
import { range } from '../../build/src/core/support/lists.js';
import { runCommand } from './commands.mjs';
import { detail, INSTANCES, inTurns, median, report, timed } from './measure.mjs';
import { builtRelease, LAST_RELEASE, ROOT } from './releases.mjs';

const PACE_FILES = ['track3-instance178', 'track3-instance150', 'track2-instance079'].map(
  (name) => `pace2018/${name}.gr`,
);

/** Death times, the merge tree with its dual, the pruned forest and the exact total. */
export function solveKls(instance) {
  const { deathTimes, forest, history, total } = kls(instance);
  return { deathTimes, forest, history, total };
}

function runNetworkx(file) {
  const python = process.env.MOATCHECK_NETWORKX3 ?? 'python3';
  const script = join(import.meta.dirname, 'mehlhorn.py');
  const { result, milliseconds } = timed(() => execFileSync(python, [script, file], { encoding: 'utf8' }));
  const [version, solving] = result.split(' ');
  return { version, solving: Number(solving), whole: milliseconds };
}

export function againstNetworkx() {
  const ratios = PACE_FILES.map((name) => {
    const file = join(INSTANCES, name);
    // Each round reads the file afresh, so the solver finds nothing cached.
    const rounds = range(11).map(() => {
      const read = timed(() => readInstance(file));
      return [read.milliseconds, timed(() => solveKls(read.result)).milliseconds];
    });
    const [reading, solving] = [0, 1].map((part) => median(rounds.map((round) => round[part])));
    const scripts = [];
    const commands = [];
    while (scripts.length < 5) {
      scripts.push(runNetworkx(file));
      commands.push(1000 * runCommand(['solve', file, '--only', 'totalShare,forestCost']).seconds);
    }
    const theirs = median(scripts.map((run) => run.solving));
    const script = median(scripts.map((run) => run.whole));
    detail(
      `${name}: read ${reading.toFixed(0)} ms, KLS ${solving.toFixed(0)} ms, NetworkX ${scripts[0].version} ${theirs.toFixed(0)} ms`,
    );
    detail(`as whole commands: solve ${median(commands).toFixed(0)} ms, the script ${script.toFixed(0)} ms`);
    detail(`the NetworkX script over solve: ${(script / median(commands)).toFixed(1)}`);
    report(`${name}, reading over solving`, reading / solving, '≤', 1);
    return theirs / solving;
  });
  detail(`NetworkX over KLS, geometric mean: ${Math.cbrt(ratios.reduce((a, b) => a * b)).toFixed(1)}`);
}

/** A guard: `kls()` for the total and the forest, with reading left out, beside what was released. */
export async function againstReleases() {
  const roots = [ROOT, builtRelease(LAST_RELEASE)];
  const libraries = await Promise.all(
    roots.map((root) => import(pathToFileURL(join(root, 'dist/api/index.js')).href)),
  );
  for (const name of ['steinlib/e18.stp', ...PACE_FILES]) {
    const measurements = libraries.map((library) => () => {
      const instance = library.readInstance(join(INSTANCES, name));
      return timed(() => {
        const { total, forest } = library.kls(instance);
        return { total, forest };
      }).milliseconds;
    });
    const [now, last] = inTurns(21, measurements);
    detail(`${name}: ${now.toFixed(0)} ms, and ${last.toFixed(0)} ms in ${LAST_RELEASE}`);
    report(`${name}, times as fast as ${LAST_RELEASE}`, last / now, '≥', 0.95);
  }
}

export function manySources() {
  const instance = readInstance(join(INSTANCES, 'forest/alue7065.stp'));
  const search = new Dijkstra(instance.graph);
  const medianOf = (work) => median(range(3).map(() => timed(work).milliseconds));
  const full = medianOf(() => instance.pairs.forEach(([s]) => search.startFrom(s).finish()));
  const deaths = medianOf(() => scaledDeathTimes(instance));
  const whole = medianOf(() => solveKls(instance));
  detail(
    `alue7065: a full search a pair ${full.toFixed(0)} ms, death times ${deaths.toFixed(0)} ms, all of KLS ${whole.toFixed(0)} ms`,
  );
  report('a full Dijkstra a pair over all of KLS', full / whole, '≥', 3);
}
