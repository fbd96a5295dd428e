// Whole commands, from the start of Node to its exit.
import { execFile, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { detail, median, report, timed } from './measure.mjs';
import { builtRelease, LAST_RELEASE, ROOT } from './releases.mjs';

const SQUARE = {
  edges: [
    [1, 2, 1],
    [2, 3, 2],
    [3, 4, 3],
    [4, 1, 4],
  ],
  pairs: [
    [1, 3],
    [2, 4],
  ],
};
const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** Runs in an empty folder, so that no store and no checkpoint shortens the work. */
export function runCommand(line, { root = ROOT, flags = [] } = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'moatcheck-'));
  writeFileSync(join(cwd, 'square.json'), JSON.stringify(SQUARE));
  const words = [...flags, join(root, 'dist/cli/main.js'), ...(Array.isArray(line) ? line : line.split(' '))];
  const { result, milliseconds } = timed(() => spawnSync(process.execPath, words, { cwd, encoding: 'utf8' }));
  rmSync(cwd, { recursive: true });
  if (result.status !== 0) throw new Error(`${line} exited with ${result.status}: ${result.stderr}`);
  return { ...result, seconds: milliseconds / 1000 };
}

/** The seconds and the peak megabytes of a command. */
function costOf(line, root) {
  const { seconds, stderr } = runCommand(line, { root, flags: ['--import', REPORT_PEAK] });
  return { seconds, megabytes: stderr.trim().split('\n').at(-1) / 1000 };
}

export function againstLastRelease() {
  const roots = [builtRelease(LAST_RELEASE), ROOT];
  for (const [line, rounds] of [
    ['solve square.json --only totalShare', 21],
    ['verify cross-monotonic --runs 20000 --seed 1', 5],
    ['verify bound-chain --runs 5000 --seed 1', 5],
    ['exhaust cross-monotonic --vertices 5 --max-cost 2 --pairs 3', 5],
    ['prove cross-monotonic --every-graph --pairs 4 --domain rooted', 5],
  ]) {
    const costs = Array.from({ length: rounds }, () => roots.map((root) => costOf(line, root)));
    const mediansOf = (measure) =>
      roots.map((_, place) => median(costs.map((round) => round[place][measure])));
    const [before, now] = mediansOf('seconds');
    const [peakBefore, peakNow] = mediansOf('megabytes');
    detail(
      `${line}: ${now.toFixed(2)} s, ${peakNow.toFixed(0)} MB; in ${LAST_RELEASE} ${before.toFixed(2)} s, ${peakBefore.toFixed(0)} MB`,
    );
    report(`times as fast as ${LAST_RELEASE}`, before / now, '≥', 0.95);
    report(`peak memory over that of ${LAST_RELEASE}`, peakNow / peakBefore, '≤', 1.1);
  }
}

const campaignOf = (runs) => `verify cross-monotonic --seed 1 --runs ${runs}`;

/** The seconds until the last of these commands, all started at once, has ended. */
async function sideBySide(lines) {
  const cwd = mkdtempSync(join(tmpdir(), 'moatcheck-'));
  const main = join(ROOT, 'dist/cli/main.js');
  const started = performance.now();
  await Promise.all(
    lines.map((line) => promisify(execFile)(process.execPath, [main, ...line.split(' ')], { cwd })),
  );
  const seconds = (performance.now() - started) / 1000;
  rmSync(cwd, { recursive: true });
  return seconds;
}

export async function workers() {
  const for20Seconds = (tried) =>
    Math.round((20 * tried) / runCommand(campaignOf(tried)).seconds / 1000) * 1000;
  // Twice, because the start makes up much of a short run.
  const runs = for20Seconds(for20Seconds(30_000));
  const line = campaignOf(runs);
  const threads = [];
  const processes = [];
  while (threads.length < 5) {
    threads.push(await sideBySide([`${line} --workers 2`]));
    processes.push(await sideBySide([`${line} --shard 1/2`, `${line} --shard 2/2`]));
  }
  detail(
    `${line}: ${median(threads).toFixed(1)} s on two workers, ${median(processes).toFixed(1)} s as two shards`,
  );
  report(
    'the speed of two workers over that of two processes',
    median(processes) / median(threads),
    '≥',
    0.9,
  );
}

export function memory() {
  for (const [short, long] of [
    [campaignOf(20_000), campaignOf(200_000)],
    ['verify bound-chain --seed 1 --runs 5000', 'verify bound-chain --seed 1 --runs 50000'],
    ['prove cross-monotonic --vertices 4 --pairs 2', 'prove cross-monotonic --vertices 4 --pairs 3'],
  ]) {
    const [less, more] = [short, long].map((line) => costOf(line).megabytes);
    detail(`${less.toFixed(0)} MB for ${short}; ${more.toFixed(0)} MB for ${long}`);
    report('peak memory, the long run over the short', more / less, '≤', 1.25);
  }
}
