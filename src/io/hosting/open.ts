import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';
import * as z from 'zod';
import { isRationalLike, type RationalLike } from '../../core/exact/rational.ts';
import { DOMAINS } from '../../core/instance/domains.ts';
import { at, InputError } from '../../core/support/errors.ts';
import { quoted } from '../../core/support/text.ts';
import { conforming, isRecord } from '../../formats/json.ts';
import { aPositiveRational, listOf, mustBe, readBy } from '../../formats/strict.ts';
import { BUILT_IN_METHODS, builtInNamed } from '../../law/method/built-in.ts';
import type { Declarations, Method, Params } from '../../law/method/method.ts';
import { paramsAsText, readParams } from '../../law/method/params.ts';
import { splitExport } from '../load-module.ts';
import { type Launch, LineProcess, SIDE_CHANNEL } from './line-process.ts';
import { describeEnd, parseReply, ProcessMethod } from './process-method.ts';

export interface Hosting {
  readonly timeoutSeconds: number;
  /** Takes the first lines that the method prints beside its answers. */
  echo(line: string): void;
}

/** The terms that a user states, in a module or in options. */
export const TERMS = {
  factor: aPositiveRational,
  tolerance: z.number().min(0).lt(1),
  domain: listOf(z.enum(DOMAINS)),
  symmetric: z.boolean(),
  maxCost: aPositiveRational,
  maxPairs: z.int().min(1),
  params: readBy((given) =>
    readParams(conforming(z.record(z.string(), mustBe<RationalLike>('a number', isRationalLike)), given)),
  ),
};

const declarationsSchema = z
  .strictObject({ ...TERMS, exact: z.boolean(), graphology: z.boolean() })
  .partial()
  .refine(
    ({ exact, graphology }) => !(exact && graphology),
    'it declares both exact and graphology, but the weights of a graph are floats',
  );

export const readDeclarations = (value: unknown): Declarations => conforming(declarationsSchema, value);

/** A built-in name, or `FILE[#export]`. */
export async function openMethod(
  reference: string,
  hosting: Hosting,
  openFile = openModule,
): Promise<Method> {
  if (/^\s*\w+\s*=/.test(reference) && !existsSync(splitExport(reference).path))
    throw new InputError(`${quoted(reference, 200)} is no method; give a rule's text with --rule`);
  const isName = /^[\w-]+$/.test(reference) && !existsSync(splitExport(reference).path);
  return isName || BUILT_IN_METHODS.some(({ name }) => name === reference)
    ? builtInNamed(reference)
    : openFile(reference, hosting);
}

const MOST_ECHOED_LINES = 20;
const START_MILLISECONDS = 30_000;

/** Passes a method's prints on, but only once it has started, and not without end. */
function echoing({ echo }: Hosting): Pick<Launch, 'onNoise'> & { begin(): void } {
  let left = 0;
  return {
    begin() {
      left = MOST_ECHOED_LINES;
    },
    onNoise(text) {
      for (const line of left > 0 ? text.split('\n').filter(Boolean).slice(0, left) : []) {
        left--;
        echo(`method: ${line.slice(0, 300)}${left === 0 ? ' (further output is not shown)' : ''}`);
      }
    },
  };
}

async function openModule(reference: string, hosting: Hosting): Promise<Method> {
  const { onNoise, begin } = echoing(hosting);
  const program = [
    process.execPath,
    createRequire(import.meta.url).resolve('#module-host'),
    reference,
    String(SIDE_CHANNEL),
  ];
  const start = async () => {
    const host = new LineProcess({ program, repliesOn: SIDE_CHANNEL, onNoise });
    try {
      const heard = await host.listen(Math.max(START_MILLISECONDS, 1000 * hosting.timeoutSeconds));
      if (heard.event === 'silence')
        throw new InputError(`${reference}: cannot be loaded: importing it does not end`);
      if (heard.event === 'end')
        throw new InputError(`${reference}: cannot be loaded: it ${describeEnd(heard)}`);
      const greeting = parseReply(heard.line);
      if (isRecord(greeting) && typeof greeting.error === 'string') throw new InputError(greeting.error);
      return { host, declares: at(reference, () => readDeclarations(greeting)) };
    } catch (error) {
      await host.stop();
      throw error;
    }
  };
  const { host, declares } = await start();
  begin();
  const restart = async () => (await start()).host;
  return new ProcessMethod({
    ...hosting,
    origin: 'module',
    name: reference,
    declares,
    ready: host,
    startMilliseconds: 0,
    restart,
  });
}

/** One edge and one pair: an instance of every domain. */
const PROBE = { edges: [['a', 'b', 1]], pairs: [['a', 'b']] };
const COMMAND_START_MILLISECONDS = 5000;

/** Lets Python import the helper, and order its sets of strings alike in every run, so that a counterexample replays. */
function commandEnvironment(): NodeJS.ProcessEnv {
  const helper = join(dirname(createRequire(import.meta.url).resolve('moatcheck/package.json')), 'python');
  const PYTHONPATH = [process.env.PYTHONPATH, helper].filter(Boolean).join(delimiter);
  return { PYTHONHASHSEED: '0', ...process.env, PYTHONPATH };
}

export async function openCommand(command: string, hosting: Hosting, params?: Params): Promise<Method> {
  const { onNoise, begin } = echoing(hosting);
  const launch = () =>
    new LineProcess({ program: command, env: commandEnvironment(), repliesOn: 1, onNoise });
  const started = performance.now();
  const probed = launch();
  probed.send(JSON.stringify({ ...PROBE, params: paramsAsText(params) }));
  const heard = await probed.listen(COMMAND_START_MILLISECONDS + 1000 * hosting.timeoutSeconds);
  const startMilliseconds = heard.event === 'silence' ? 0 : 200 + 3 * (performance.now() - started);
  const inStep = heard.event === 'line' && parseReply(heard.line) !== undefined && probed.leftover === '';
  if (!inStep) await probed.stop();

  // A command that also ends when it is sent nothing cannot start. One that waits has a fault, which a law will report.
  if (!inStep && heard.event !== 'silence') {
    const idle = launch();
    const waitUntil = performance.now() + startMilliseconds;
    let alone = await idle.listen(startMilliseconds);
    for (let lines = 0; alone.event === 'line' && lines < 1000; lines++)
      alone = await idle.listen(waitUntil - performance.now());
    await idle.stop();
    if (alone.event === 'end')
      throw new InputError(`the command ${quoted(command, 200)} cannot start: it ${describeEnd(alone)}`);
  }
  begin();
  const ready = inStep ? probed : undefined;
  return new ProcessMethod({
    ...hosting,
    origin: 'command',
    name: command,
    declares: {},
    ready,
    startMilliseconds,
    restart: async () => launch(),
  });
}
