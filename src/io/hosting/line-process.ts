import { type ChildProcess, spawn } from 'node:child_process';
import { closeSync } from 'node:fs';
import { Socket } from 'node:net';
import { Readable, type Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { standardPipes } from './pipes.ts';

/** The descriptor on which the host of a module replies. */
export const SIDE_CHANNEL = 4;

/** The program leads a process group, and a watcher kills that group when descriptor 3 closes, however we end. */
const WITH_WATCHER = '(read _ <&3; kill -9 0) </dev/null >/dev/null 2>&1 4>&- & exec 3<&-; exec "$@"';
const LONGEST_LINE = 200_000_000;
const LONGEST_WAIT = 2 ** 31 - 1;

export type Heard =
  | { readonly event: 'line'; readonly line: string }
  | { readonly event: 'silence' }
  | { readonly event: 'end'; readonly how: string; readonly lastWords: string };

export interface Launch {
  /** A shell command, or a program with its arguments. */
  readonly program: string | readonly string[];
  readonly env?: NodeJS.ProcessEnv;
  readonly repliesOn: 1 | typeof SIDE_CHANNEL;
  /** Takes whatever else the process prints. */
  onNoise(text: string): void;
}

/** A child process that is sent lines and answers with lines. */
export class LineProcess {
  private readonly child: ChildProcess;
  private readonly input: Writable | null;
  private readonly streams: readonly (Readable | Writable | null | undefined)[];
  private readonly exited: Promise<void>;
  private unread = '';
  private hasLine = false;
  private noise = '';
  private ending: string | undefined;
  private wake = () => {};

  constructor({ program, env, repliesOn, onNoise }: Launch) {
    const pipes = standardPipes() ?? [];
    const stdio = Array.from(
      { length: SIDE_CHANNEL + 1 },
      (_, at) => pipes.at(at)?.theirs ?? ('pipe' as const),
    );
    const words = typeof program === 'string' ? ['/bin/sh', '-c', program] : program;
    if (process.platform !== 'win32')
      this.child = spawn('/bin/sh', ['-c', WITH_WATCHER, 'sh', ...words], { stdio, env, detached: true });
    else
      this.child =
        typeof program === 'string'
          ? spawn(program, { stdio, env, shell: true })
          : spawn(words[0], words.slice(1), { stdio, env });
    for (const { theirs } of pipes) closeSync(theirs);
    this.input = pipes.at(0)?.ours ?? this.child.stdin;
    this.streams = stdio.map((_, at) => pipes.at(at)?.ours ?? this.child.stdio[at]);

    // An idle program keeps nothing of ours alive. While it is listened to, the timer does.
    this.child.unref();
    this.streams.forEach((stream, descriptor) => {
      if (stream instanceof Socket) stream.unref();
      // A write to a process that has died fails, and its end is reported below.
      stream?.on('error', () => {});
      if (descriptor === 0 || !(stream instanceof Readable)) return;
      stream.setEncoding('utf8').on('data', (text: string) => {
        if (descriptor === repliesOn) {
          this.hasLine ||= text.includes('\n') || this.unread.length > LONGEST_LINE;
          if (this.unread.length <= LONGEST_LINE) this.unread += text;
          if (this.hasLine) this.wake();
        } else {
          this.noise = (this.noise + text).slice(-4000);
          onNoise(text);
        }
      });
    });
    const end = (how: string) => {
      this.ending ??= how;
      this.wake();
    };
    this.exited = new Promise((resolve) => {
      this.child.once('exit', () => resolve(this.killGroup()));
      this.child.once('error', (error) => resolve(end(`failed to start (${error.message})`)));
    });
    // Its last words come before its end.
    const drained = Promise.all(
      pipes.slice(1).map(({ ours }) => new Promise((done) => ours.once('close', done))),
    );
    this.child.once('close', (code, signal) => {
      void drained.then(() => end(signal ? `was killed by ${signal}` : `exited with code ${code}`));
    });
  }

  send(line: string): void {
    this.noise = '';
    this.input?.write(`${line}\n`);
  }

  async listen(milliseconds: number): Promise<Heard> {
    if (!this.hasLine && this.ending === undefined) {
      await new Promise<void>((resolve) => {
        // Timers fire before pending input is read. The extra turn keeps a stall of ours from looking like a hang.
        const timer = setTimeout(() => setImmediate(resolve), Math.min(milliseconds, LONGEST_WAIT));
        this.wake = () => resolve(clearTimeout(timer));
      });
    }
    if (this.hasLine) {
      const length = this.unread.includes('\n') ? this.unread.indexOf('\n') : this.unread.length;
      const line = this.unread.slice(0, length);
      this.unread = this.unread.slice(length + 1);
      this.hasLine = this.unread.includes('\n');
      return { event: 'line', line };
    }
    return this.ending === undefined
      ? { event: 'silence' }
      : { event: 'end', how: this.ending, lastWords: lastWordsIn(this.noise) };
  }

  /** What has arrived beyond the lines that were taken. */
  get leftover(): string {
    return this.unread;
  }

  /** Ends the process and all that it started. With `grace`, it may first finish by itself. */
  async stop(grace = 0): Promise<void> {
    this.child.ref();
    if (grace > 0) {
      // A pipe, unlike a socket, cannot be half closed.
      this.input?.end(() => this.input?.destroy());
      await Promise.race([this.exited, sleep(grace, undefined, { ref: false })]);
    }
    if (this.child.exitCode === null && this.child.signalCode === null) this.killGroup();
    await this.exited;
    for (const stream of this.streams) stream?.destroy();
  }

  private killGroup(): void {
    const { pid } = this.child;
    if (pid === undefined) return;
    try {
      process.kill(-pid, 'SIGKILL');
    } catch {
      // The group is gone, or the system has no groups.
      this.child.kill('SIGKILL');
    }
  }
}

/** The line of a traceback that names the error, or else the last one. */
function lastWordsIn(noise: string): string {
  const lines = noise
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  return lines.findLast((line) => /^[\w.]*(Error|Exception)\b|^FATAL/.test(line)) ?? lines.at(-1) ?? '';
}
