import * as fc from 'fast-check';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';
import { localCampaign } from '../api/local-campaign.ts';
import { shapesIn } from '../arbitraries/enumerate/shapes-in-scope.ts';
import { anyInstance } from '../arbitraries/generate/instances.ts';
import { main } from '../cli/program.ts';
import { laws } from '../properties/laws.ts';
import { parseInstance } from '../src/formats/json-instance.ts';
import { chooseLaws } from '../src/jobs/campaign.ts';
import { prove } from '../src/jobs/prove/prove.ts';
import { supremum } from '../src/jobs/supremum/supremum.ts';
import { verify } from '../src/jobs/verify/verify.ts';
import { DEFAULT_OPTIONS } from '../src/law/analysis/analysis.ts';
import { parseExpression } from '../src/law/analysis/expression.ts';
import { resultOf } from '../src/law/results/verdict.ts';
import { runJob } from '../src/run/runner.ts';
import { spawn, spawnSync } from './spawn.ts';

export const ROOT = resolve(import.meta.dirname, '..');
export const MAIN = join(ROOT, 'dist/cli/main.js');

/** For the commands that use the network. The others skip reading certificates, a quarter of their start-up. */
export const NETWORK_ENV = { ...process.env };
delete process.env.NODE_EXTRA_CA_CERTS;

export { instance, texts } from './notation.ts';

export const samples = (count, options = {}) => fc.sample(anyInstance(options), { seed: 1, numRuns: count });

/** A folder with these files, which lasts for one test. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'moatcheck-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
  }
  return folder;
}

const wordsOf = (args) => (typeof args === 'string' ? args.split(' ') : args);

const outcomeOf = ({ status, stdout, stderr }) => ({
  status,
  stdout,
  stderr,
  get json() {
    return stdout.startsWith('{') ? JSON.parse(stdout) : undefined;
  },
  law: (id) => JSON.parse(stdout).laws.find((law) => law.id === id),
});

/** On a slow machine any command may log its progress. */
const withoutProgress = (output) => ({ ...output, stderr: output.stderr.replace(/^\[\d+ s\] .*\n/gm, '') });

/** The command as a process, for signals, pipes, hangs and users' modules. */
export function cli(cwd, args, input, env) {
  const options = { cwd, input, env, encoding: 'utf8', maxBuffer: 1e9 };
  return outcomeOf(withoutProgress(spawnSync(process.execPath, [MAIN, ...wordsOf(args)], options)));
}

/** A clock that advances each time it is read, so that a slow machine changes nothing. */
export function steppingClock(milliseconds) {
  let time = 0;
  return () => {
    time += milliseconds;
    return time;
  };
}

/** The command in this process. `io` may hand in a clock, or press Ctrl-C. */
export async function command(cwd, args, io = {}) {
  const output = { stdout: '', stderr: '' };
  const before = process.cwd();
  process.chdir(cwd);
  try {
    const status = await main(wordsOf(args), {
      async out(text) {
        output.stdout += text;
      },
      err(text) {
        output.stderr += text;
      },
      now: () => 0,
      onInterrupt: () => () => {},
      ...io,
    });
    return outcomeOf({ status, ...output });
  } finally {
    process.chdir(before);
  }
}

/** The command in the background. */
export function start(cwd, args, env) {
  const child = spawn(process.execPath, [MAIN, ...wordsOf(args)], { cwd, env });
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].on('data', (chunk) => {
      output[stream] += chunk;
    });
  }
  return {
    child,
    done: new Promise((done) => child.on('close', (status) => done(withoutProgress({ status, ...output })))),
  };
}

export const lawNamed = (id) => laws.find((law) => law.id === id);

export const campaignFor = (law, options) =>
  localCampaign(
    chooseLaws(laws, [law], true),
    { ...DEFAULT_OPTIONS, ...options },
    { store: scratch(), saveAll: true },
  );

/** `verify` for one law, from an empty store. */
export async function verifyLaw(law, options = {}, plan = {}) {
  const campaign = campaignFor(law, options);
  const [part] = await runJob(
    campaign.runner,
    verify(campaign, { seed: 1, stored: [], replay: false, ...plan }),
  );
  return resultOf(part);
}

export async function proveLaw(law, scope, options = {}) {
  const campaign = campaignFor(law, options);
  const { parts } = await runJob(campaign.runner, prove(campaign, { scope, shapes: () => shapesIn(scope) }));
  return resultOf(parts[0]);
}

/** `maximize --exact` on one graph. */
export function supremumOf(text, shape) {
  const { runner, options } = campaignFor('competitive');
  return runJob(runner, supremum(options, { text, expression: parseExpression(text), shapes: [shape] }));
}

export function sizeOf(json) {
  return Object.values(parseInstance(json).size);
}
