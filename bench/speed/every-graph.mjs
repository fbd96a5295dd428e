// Proofs for every graph, as whole commands on one worker. Each includes the checker's run.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { klsInSmt } from './kls-in-smt.mjs';
import { detail, inTurns, report, timed } from './measure.mjs';
import { builtRelease } from './releases.mjs';

const MAIN = resolve('dist/cli/main.js');
const ROOTED = ['--every-graph', '--pairs', '4', '--domain', 'rooted'];
const FOREST = ['--every-graph', '--pairs', '3'];
const ROUNDS = Number(process.env.MOATCHECK_ROUNDS || 3);

function seconds(cwd, ...words) {
  const { result, milliseconds } = timed(() => spawnSync(process.execPath, words, { cwd, encoding: 'utf8' }));
  if (result.status !== 0) throw new Error(`${words.join(' ')} failed: ${result.stderr}`);
  return milliseconds / 1000;
}

function inFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'moatcheck-'));
  try {
    work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** `prove` searches and then checks, so the search is what is left of it without the checker's time. */
export function checkerAgainstSearch() {
  const jobs = [
    ['cross-monotonic', ...ROOTED],
    ['--claim', 'totalShare <= 5/4 * undirectedCut', ...ROOTED],
    ['--claim', 'optimum <= 3/2 * totalShare', ...FOREST],
  ];
  inFolder((folder) => {
    for (const job of jobs) {
      const [whole, check] = inTurns(ROUNDS, [
        () => seconds(folder, MAIN, 'prove', ...job, '--certificate', 'proof.gz'),
        () => seconds(folder, resolve('dist/checker.mjs'), 'proof.gz'),
      ]);
      report(`the checker's time over the search's, for ${job.join(' ')}`, check / (whole - check), '≤', 1);
      detail(`prove takes ${whole.toFixed(1)} s, and the checker alone ${check.toFixed(1)} s`);
    }
  });
}

const RELEASED_PROOFS = [
  ...[
    'cross-monotonic',
    'competitive',
    'bound-chain',
    'kls-within-lifted',
    'lifted-gap-by-pairs',
    'kls-dominates-akr-dual',
  ].flatMap((law) => [ROOTED, FOREST].map((scope) => ['prove', law, ...scope])),
  ['maximize', 'totalShare/undirectedCut', '--exact', ...ROOTED],
  ['maximize', 'optimum/totalShare', '--exact', '--method', 'relaxed', ...ROOTED],
];

/** Three pairs take minutes, and so get one round. */
export function proofsAgainstRelease() {
  const released = join(builtRelease('0.3.0'), 'dist/cli/main.js');
  inFolder((folder) => {
    for (const job of RELEASED_PROOFS) {
      const isLong = !job.includes('rooted');
      const [before, now] = inTurns(
        isLong ? 1 : ROUNDS,
        [released, MAIN].map((main) => () => seconds(folder, main, ...job, '--workers', '1')),
      );
      const target = isLong && job.includes('competitive') ? 4 : 0.9;
      report(`times as fast as 0.3.0, on ${job.join(' ')}`, before / now, '≥', target);
      detail(`${now.toFixed(1)} s against ${before.toFixed(1)} s`);
    }
  });
}

/** z3 is stopped after so many times our own time. */
const Z3_PATIENCE = 30;

function z3On(pairs, ratio, timeout) {
  const { stdout, error } = spawnSync('z3', ['-in'], {
    input: klsInSmt(pairs, ratio),
    encoding: 'utf8',
    timeout,
  });
  if (error && error.code !== 'ETIMEDOUT') throw new Error(`this benchmark needs z3: ${error.message}`);
  return error ? undefined : stdout.trim();
}

/** A figure, with no target. */
export function againstZ3() {
  const answers = [z3On(2, [4, 3]), z3On(2, [133, 100]), z3On(3, [149, 100])];
  if (answers.join() !== 'unsat,sat,sat')
    throw new Error(`the encoding is wrong: z3 says ${answers.join(', ')}`);
  inFolder((folder) => {
    const [ours] = inTurns(ROUNDS, [
      () => seconds(folder, MAIN, 'prove', '--claim', 'optimum <= 8/5 * totalShare', ...ROOTED),
    ]);
    const { result, milliseconds } = timed(() => z3On(4, [8, 5], Math.ceil(1000 * ours * Z3_PATIENCE)));
    const ratio = (milliseconds / 1000 / ours).toFixed(1);
    detail(
      `${result ? '' : 'at least '}${ratio} times as fast as z3, on opt ≤ 8/5 of the KLS total with four rooted pairs`,
    );
    detail(
      `${ours.toFixed(2)} s; z3 ${result ? `said ${result}` : 'was stopped'} after ${(milliseconds / 1000).toFixed(1)} s`,
    );
  });
}

/** A floating-point program that only proposes the values. Its `filling` is the optimum as a divisor. */
export function againstMetricPrototype() {
  const jobs = [
    ['rooted', 'cross-monotonic'],
    ...[
      'optimum/totalShare',
      'totalShare/filling',
      'optimum/liftedCut',
      'totalShare/undirectedCut',
      'liftedCut/undirectedCut',
    ].map((job) => ['rooted', job]),
    ['forest', 'akrDual/totalShare'],
  ];
  inFolder((folder) => {
    for (const [kind, job] of jobs) {
      const scope = kind === 'rooted' ? ROOTED : FOREST;
      const ours = job.includes('/')
        ? ['maximize', job.replace('filling', 'optimum'), '--exact']
        : ['prove', job];
      const [theirs, own] = inTurns(ROUNDS, [
        () => seconds(folder, resolve(process.env.MOATCHECK_METRIC_PROTOTYPE), kind, scope[2], job),
        () => seconds(folder, MAIN, ...ours, ...scope),
      ]);
      report(`times as fast as the prototype, on ${kind} ${scope[2]} ${job}`, theirs / own, '≥', 1);
      detail(`${own.toFixed(1)} s against ${theirs.toFixed(1)} s`);
    }
  });
}
