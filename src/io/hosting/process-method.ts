import { setTimeout as sleep } from 'node:timers/promises';
import type { Instance } from '../../core/instance/instance.ts';
import { Inconclusive } from '../../core/support/errors.ts';
import { clipped, quoted } from '../../core/support/text.ts';
import {
  type Answer,
  type Declarations,
  HANG,
  type Method,
  MethodFailure,
  type Request,
} from '../../law/method/method.ts';
import { paramsAsText } from '../../law/method/params.ts';
import { gistOf, readAnswer } from '../../law/method/read-answer.ts';
import type { Heard, LineProcess } from './line-process.ts';

const STRAY = 'stray output';

export interface Supervision {
  readonly origin: 'module' | 'command';
  readonly name: string;
  readonly declares: Declarations;
  readonly timeoutSeconds: number;
  /** A process that is ready now, if there is one. */
  readonly ready: LineProcess | undefined;
  /** How long a new process may take before its first answer is due. */
  readonly startMilliseconds: number;
  restart(): Promise<LineProcess>;
}

export function describeEnd({ how, lastWords }: Extract<Heard, { event: 'end' }>): string {
  return lastWords ? `${how}: ${clipped(lastWords, 300)}` : how;
}

/** A user's method in a process of its own, which is replaced when it crashes, hangs or gets out of step. */
export class ProcessMethod implements Method {
  readonly origin: Method['origin'];
  readonly name: string;
  readonly declares: Declarations;
  private process: LineProcess | undefined;
  private lastCall: Promise<unknown> = Promise.resolve();
  private slowestAnswer = 0;
  private hasHung = false;
  private hasStrayed = false;
  private isClosed = false;

  constructor(private readonly supervision: Supervision) {
    ({ origin: this.origin, name: this.name, declares: this.declares, ready: this.process } = supervision);
  }

  ask(instance: Instance, request: Request): Promise<Answer> {
    const answer = this.lastCall.then(async () =>
      readAnswer(await this.call(instance, request), instance, request.tolerance),
    );
    this.lastCall = answer.catch(() => {});
    return answer;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.process?.stop(200);
    await this.lastCall;
  }

  private async call(instance: Instance, request: Request): Promise<unknown> {
    this.requireOpen();
    const fresh = !this.process;
    this.process ??= await this.supervision.restart();
    const running = this.process;
    try {
      this.requireOpen();
      return await this.exchange(running, instance, request, fresh);
    } catch (error) {
      this.process = undefined;
      await running.stop();
      throw error;
    }
  }

  /** A task that was given up may still be asking. */
  private requireOpen(): void {
    if (this.isClosed) throw new Inconclusive('the run is over');
  }

  private async exchange(
    running: LineProcess,
    instance: Instance,
    request: Request,
    fresh: boolean,
  ): Promise<unknown> {
    const { timeoutSeconds, startMilliseconds } = this.supervision;
    // Once the method is known to hang, waiting out every further hang would take hours.
    const hasty = this.hasHung && !request.patient;
    const { seconds = Infinity } = request;
    const wait = Math.min(
      1000 * timeoutSeconds,
      1000 * seconds,
      hasty ? 100 + 10 * this.slowestAnswer : Infinity,
    );
    this.refuseLeftover(running, 'after an earlier answer');

    const started = performance.now();
    const { edges, pairs } = instance.toJSON();
    const withMoats = this.origin === 'module' ? request.withMoats : undefined;
    running.send(JSON.stringify({ edges, pairs, params: paramsAsText(request.params), withMoats }));
    const heard = await running.listen(wait + (fresh ? startMilliseconds : 0));
    if (heard.event === 'end')
      throw new MethodFailure(
        `crash ${gistOf(heard.lastWords, instance)}`,
        `the method ${describeEnd(heard)}`,
      );
    if (heard.event === 'silence') {
      if (seconds < timeoutSeconds)
        throw new Inconclusive(`the method gave no answer within ${seconds} s; --time gives it longer`);
      this.hasHung = true;
      const hint =
        this.origin === 'command' ? '; it hangs, or does not end and flush its line' : ': it hangs';
      throw new MethodFailure(HANG, `the method gave no answer within ${timeoutSeconds} s${hint}`);
    }
    if (!fresh) this.slowestAnswer = Math.max(this.slowestAnswer, performance.now() - started);

    const reply = parseReply(heard.line);
    if (reply === undefined) throw this.stray(heard.line, 'where one line of JSON was due');
    if (this.hasStrayed && request.lingering) await sleep(5);
    this.refuseLeftover(running, 'after its answer');
    return reply;
  }

  private refuseLeftover({ leftover }: LineProcess, when: string): void {
    if (leftover !== '') throw this.stray(leftover.trim(), when);
  }

  private stray(text: string, when: string): MethodFailure {
    this.hasStrayed = true;
    return new MethodFailure(STRAY, `stray output: the method printed ${quoted(text, 100)} ${when}`);
  }
}

export function parseReply(line: string): unknown {
  // Python and C print a bare NaN, which is a wrong share and not stray output.
  for (const text of [() => line, () => line.replace(/-?\b(nan|inf|infinity)\b/gi, '"$&"')]) {
    try {
      return JSON.parse(text());
    } catch {
      continue;
    }
  }
  return undefined;
}
