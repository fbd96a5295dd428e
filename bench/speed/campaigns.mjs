import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { laws } from '../../dist/api/properties.js';
import { Workbench } from '../../dist/src/campaign/workbench.js';
import { builtIn, KLS } from '../../dist/src/methods/built-in.js';
import { subjectOf } from '../../dist/src/methods/method.js';
import { textbookMoats } from '../../dist/src/reference/textbook-moats.js';
import { DEFAULT_SETTING } from '../../dist/src/runner/analysis.js';
import { Stop } from '../../dist/src/runner/stop.js';
import { range } from '../../dist/src/support/lists.js';
import { detail, median, report, timed } from './measure.mjs';

const RUNS = 1000;

/** As `verify` runs it, so both sides also pay for generating and classifying each instance. */
async function instancesASecond(method) {
  const bench = new Workbench(laws, { ...DEFAULT_SETTING, subject: subjectOf(method) }, new Stop());
  const started = performance.now();
  const { held } = await bench.sample({
    law: 'cross-monotonic',
    seed: 1,
    runs: range(RUNS),
    caps: {},
    until: Infinity,
  });
  if (held !== RUNS) throw new Error(`cross-monotonic held on only ${held} runs`);
  return (1000 * RUNS) / (performance.now() - started);
}

export async function againstTextbook() {
  const textbook = builtIn('textbook', (instance) => textbookMoats(instance, 'kls'));
  const rounds = [];
  while (rounds.length < 3) rounds.push([await instancesASecond(KLS), await instancesASecond(textbook)]);
  const [engine, slow] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
  detail(
    `cross-monotonic: ${engine.toFixed(0)} instances a second, and ${slow.toFixed(0)} on the textbook simulation`,
  );
  report('the engine over the textbook', engine / slow, '≥', 5);
}

export function workers() {
  const folder = mkdtempSync(join(tmpdir(), 'moatcheck-'));
  const command = [
    join(import.meta.dirname, '../../dist/cli/main.js'),
    ...'verify cross-monotonic --runs 60000 --seed 1 --workers'.split(' '),
  ];
  const rounds = range(3).map(() =>
    ['1', '2'].map(
      (count) =>
        timed(() => execFileSync(process.execPath, [...command, count], { cwd: folder })).milliseconds / 1000,
    ),
  );
  rmSync(folder, { recursive: true });
  const [one, two] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
  detail(
    `60,000 runs of cross-monotonic, start-up included: ${one.toFixed(1)} s on one worker, ${two.toFixed(1)} s on two`,
  );
  report('two workers over one', one / two, '≥', 1.7);
}
