import * as fc from 'fast-check';
import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';
import { shapesIn } from '../arbitraries/enumerate/shapes-in-scope.ts';
import { anyInstance } from '../arbitraries/generate/instances.ts';
import { openRunner } from '../cli/open-runner.ts';
import { laws } from '../properties/laws.ts';
import { Deadline } from '../src/core/support/deadline.ts';
import { parseInstance } from '../src/formats/json-instance.ts';
import { chooseLaws, openCampaign } from '../src/jobs/campaign.ts';
import { prove } from '../src/jobs/prove.ts';
import { supremum } from '../src/jobs/supremum.ts';
import { verify } from '../src/jobs/verify.ts';
import { DEFAULT_OPTIONS } from '../src/law/analysis/analysis.ts';
import { parseExpression } from '../src/law/analysis/expression.ts';
import { resultOf } from '../src/law/results/verdict.ts';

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

export function cli(cwd, args, input) {
  const words = typeof args === 'string' ? args.split(' ') : args;
  const { status, stdout, stderr } = spawnSync(process.execPath, [MAIN, ...words], {
    cwd,
    input,
    encoding: 'utf8',
    maxBuffer: 1e9,
  });
  return {
    status,
    stdout,
    stderr,
    get json() {
      return JSON.parse(stdout);
    },
    law: (id) => JSON.parse(stdout).laws.find((law) => law.id === id),
  };
}

/** The command in the background. */
export function start(cwd, args) {
  const child = spawn(process.execPath, [MAIN, ...(typeof args === 'string' ? args.split(' ') : args)], {
    cwd,
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].on('data', (chunk) => {
      output[stream] += chunk;
    });
  }
  return { child, done: new Promise((done) => child.on('close', (status) => done({ status, ...output }))) };
}

export const lawNamed = (id) => laws.find((law) => law.id === id);

const campaignFor = (law, options) =>
  openCampaign(
    chooseLaws(laws, [law], true),
    { ...DEFAULT_OPTIONS, ...options },
    { store: scratch(), saveAll: true },
  );

/** `verify` for one law, from an empty store. */
export async function verifyLaw(law, options = {}, plan = {}) {
  const [part] = await verify(campaignFor(law, options), { seed: 1, stored: [], replay: false, ...plan });
  return resultOf(part);
}

export async function proveLaw(law, scope, options = {}) {
  const { parts } = await prove(campaignFor(law, options), {
    shapes: () => shapesIn(scope),
    deadline: Deadline.never,
  });
  return resultOf(parts[0]);
}

/** `maximize --exact` on one graph. */
export function supremumOf(text, shape) {
  const campaign = campaignFor('competitive');
  const executor = openRunner(laws, campaign.options, campaign.stop);
  const plan = { text, expression: parseExpression(text), shapes: [shape], deadline: Deadline.never };
  return supremum({ ...campaign, executor }, plan);
}

export function sizeOf(json) {
  return Object.values(parseInstance(json).size);
}
