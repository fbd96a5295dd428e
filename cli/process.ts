// Ties `main` to this process: its streams, its signals and its exit code.
import { wallClock } from '../src/core/support/deadline.ts';
import { codeOf, messageOf } from '../src/core/support/errors.ts';
import { printable } from '../src/core/support/text.ts';
import { main } from './program.ts';

const { stdout, stderr } = process;
const say = (message: string) => stderr.write(`${printable(message)}\n`);

// From now on only results reach standard output, so that nothing a user's law logs can spoil the JSON.
const writeResult = stdout.write.bind(stdout);
stdout.write = stderr.write.bind(stderr);
// The callback of each write hears of its failure. Ctrl-C ends `tee` too, and the run goes on without it.
for (const stream of [stdout, stderr]) stream.on('error', () => {});

function out(text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    // A reader such as `head` may close the pipe early.
    const isHarmless = (error: unknown) => ['EPIPE', 'ERR_STREAM_DESTROYED'].includes(String(codeOf(error)));
    writeResult(text, (error) => (error && !isHarmless(error) ? reject(error) : resolve()));
  });
}

const SECONDS_AFTER_SIGTERM = 10;
let interruptedAt: number | undefined;

function onInterrupt(listener: () => void): () => void {
  const interrupt = (signal: NodeJS.Signals) => {
    if (interruptedAt === undefined)
      say('Stopping, and keeping what was found. Press Ctrl-C again to quit at once.');
    interruptedAt ??= Date.now();
    // npm hands the terminal's signal on, so one Ctrl-C can arrive twice.
    if (Date.now() - interruptedAt > 1000) process.exit(130);
    // Whoever sends SIGTERM will not send it again.
    if (signal === 'SIGTERM') setTimeout(() => process.exit(143), 1000 * SECONDS_AFTER_SIGTERM).unref();
    listener();
  };
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  // Once it has been asked to stop, the command is left to write its results.
  return () => interruptedAt ?? process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
}

// A user's file is loaded in this thread too. Whatever it does, the exit code must not pass for a verdict.
let isFinished = false;
function exit(code: number): never {
  isFinished = true;
  process.exit(code);
}
process.on('unhandledRejection', (error) => {
  say(
    `moatcheck: a promise that nothing awaited failed: ${messageOf(error)}; a law must await all that it starts`,
  );
  exit(2);
});
process.on('exit', (code) => {
  if (isFinished || code > 128) return;
  say(
    'moatcheck: the run ended before its verdicts: a law or a function of yours exited, threw outside its call, or never settled',
  );
  process.exitCode = 2;
});

const code = await main(process.argv.slice(2), {
  out,
  err: (text) => stderr.write(text),
  columns: stderr.isTTY ? stderr.columns || 80 : undefined,
  hasColours: stdout.isTTY && stdout.hasColors(),
  now: wallClock,
  onInterrupt,
});
// A timer or a socket that a user's module left open would keep the process alive.
stderr.write('', () => exit(code));
