import { printable } from '../src/core/support/text.ts';

const CLEAR_LINE = '\r\u001b[2K';
let progressShownAt = 0;

/** Set when standard output or a file of results could not be written. */
export const output = { isLost: false };

const writeResult = process.stdout.write.bind(process.stdout);

/** From now on only `print` reaches standard output, so that nothing a user's law logs can spoil the JSON. */
export function reserveStandardOutput(): void {
  process.stdout.write = process.stderr.write.bind(process.stderr);
}

function clearProgress(): void {
  if (progressShownAt > 0) process.stderr.write(CLEAR_LINE);
  progressShownAt = 0;
}

/** One line that rewrites itself, on a terminal only. */
export function progress(message: string): void {
  if (!process.stderr.isTTY || Date.now() - progressShownAt < 100) return;
  progressShownAt = Date.now();
  process.stderr.write(CLEAR_LINE + printable(message).slice(0, (process.stderr.columns || 80) - 1));
}

export function tell(message: string): void {
  clearProgress();
  process.stderr.write(`${printable(message)}\n`);
}

export function warn(message: string): void {
  tell(`moatcheck: ${message}`);
}

/** The text must already be printable. */
export function print(text: string): void {
  clearProgress();
  writeResult(`${text}\n`);
}

let collector: ((value: unknown) => void) | undefined;

export function printJson(value: unknown): void {
  if (collector) collector(value);
  else print(printable(JSON.stringify(value)));
}

/** Runs a command as part of a larger one: its JSON goes to `take`, and not to standard output. */
export async function collectingJson(
  take: (value: unknown) => void,
  work: () => Promise<void>,
): Promise<void> {
  collector = take;
  try {
    await work();
  } finally {
    collector = undefined;
  }
}

export function wantsColour(): boolean {
  return process.stdout.isTTY && process.stdout.hasColors();
}
