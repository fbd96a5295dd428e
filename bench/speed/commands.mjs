// Whole commands, from the start of Node to its exit.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { detail, inTurns, report, timed } from './measure.mjs';

const ROOT = resolve(import.meta.dirname, '../..');
const FIRST_RELEASE = '2acece4';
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
  const words = [...flags, join(root, 'dist/cli/main.js'), ...line.split(' ')];
  const { result, milliseconds } = timed(() => spawnSync(process.execPath, words, { cwd, encoding: 'utf8' }));
  rmSync(cwd, { recursive: true });
  if (result.status !== 0) throw new Error(`${line} exited with ${result.status}: ${result.stderr}`);
  return { ...result, seconds: milliseconds / 1000 };
}

const secondsOf = (line, root) => () => runCommand(line, { root }).seconds;

function builtRelease() {
  const folder = join(ROOT, '.moatcheck', FIRST_RELEASE);
  if (!existsSync(join(folder, 'dist/.built'))) {
    mkdirSync(folder, { recursive: true });
    const input = execFileSync('git', ['archive', FIRST_RELEASE], { cwd: ROOT, maxBuffer: Infinity });
    execFileSync('tar', ['-x'], { cwd: folder, input });
    execFileSync(process.execPath, ['scripts/set-up.mjs'], { cwd: folder, stdio: 'ignore' });
  }
  return folder;
}

export function againstFirstRelease() {
  const release = builtRelease();
  for (const [line, rounds, target] of [
    ['solve square.json --only totalShare', 21, 2.5],
    ['verify cross-monotonic --runs 20000 --seed 1', 3, 3],
    ['verify bound-chain --runs 5000 --seed 1', 3, 2],
    ['exhaust cross-monotonic --vertices 5 --max-cost 2 --pairs 3', 3, 3],
  ]) {
    const [before, now] = inTurns(rounds, [secondsOf(line, release), secondsOf(line)]);
    detail(`${line}: ${now.toFixed(2)} s, and ${before.toFixed(2)} s in 0.1.0`);
    report('0.1.0 over this release', before / now, '≥', target);
  }
}

const campaignOf = (runs) => `verify cross-monotonic --seed 1 --runs ${runs}`;

export function workers() {
  const for20Seconds = (tried) =>
    Math.round((20 * tried) / runCommand(campaignOf(tried)).seconds / 1000) * 1000;
  // Twice, because the start makes up much of a short run.
  const runs = for20Seconds(for20Seconds(30_000));
  const [one, two] = inTurns(
    3,
    [1, 2].map((count) => secondsOf(`${campaignOf(runs)} --workers ${count}`)),
  );
  detail(`${campaignOf(runs)}: ${one.toFixed(1)} s on one worker, ${two.toFixed(1)} s on two`);
  report('two workers over one', one / two, '≥', 1.7);
}

export function memory() {
  const peakOf = (line) =>
    runCommand(line, { flags: ['--import', REPORT_PEAK] })
      .stderr.trim()
      .split('\n')
      .at(-1) / 1000;
  for (const [short, long] of [
    [campaignOf(20_000), campaignOf(200_000)],
    ['verify bound-chain --seed 1 --runs 5000', 'verify bound-chain --seed 1 --runs 50000'],
    ['prove cross-monotonic --vertices 4 --pairs 2', 'prove cross-monotonic --vertices 4 --pairs 3'],
  ]) {
    const [less, more] = [short, long].map(peakOf);
    detail(`${less.toFixed(0)} MB for ${short}; ${more.toFixed(0)} MB for ${long}`);
    report('peak memory, the long run over the short', more / less, '≤', 1.25);
  }
}
