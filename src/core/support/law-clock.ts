import { running } from './running-trial.ts';

// A law that spins blocks its thread, so only another thread can time it. The two share a little memory.

const TRIAL = 0;
const COMPUTING = 1;
const WAITING = 2;
const CALLS = 3;
const TICKS = 4;
const LENGTHS = 5;
const NOTES = ['law', 'case', 'smallest'] as const;
type Note = (typeof NOTES)[number];
const NOTE_BYTES = 1 << 16;
const HEAD_BYTES = 4 * (LENGTHS + NOTES.length);

/** Times a user's law, leaving out the time that it spends in the method, the LPs and the optimum. */
export class LawClock {
  private readonly cells: Int32Array;
  private last = { trial: 0, calls: 0, ticks: 0 };
  private ownSeconds = 0;
  private stuckSeconds = 0;

  constructor(readonly buffer = new SharedArrayBuffer(HEAD_BYTES + NOTES.length * NOTE_BYTES)) {
    this.cells = new Int32Array(buffer, 0, HEAD_BYTES / 4);
  }

  /** Work of ours that a law asked for: `computing` in this thread, or `waiting` for a process. */
  static excuse<T>(kind: 'computing' | 'waiting', work: () => Promise<T>): Promise<T> {
    return running.clock?.excuse(kind, work) ?? work();
  }

  excuse<T>(kind: 'computing' | 'waiting', work: () => Promise<T>): Promise<T> {
    const { cells } = this;
    const cell = kind === 'computing' ? COMPUTING : WAITING;
    cells[cell]++;
    cells[CALLS]++;
    return (async () => work())().finally(() => cells[cell]--);
  }

  start(law: string, tried: string): void {
    this.write('law', law);
    this.write('case', tried);
    this.cells[TRIAL] = (this.cells[TRIAL] + 1) | 1;
  }

  stop(): void {
    this.cells[TRIAL] = (this.cells[TRIAL] | 1) + 1;
  }

  /** The user's code that is running now, if any is. */
  get runningCode(): string | undefined {
    return this.cells[TRIAL] % 2 === 1 ? this.read('law') : undefined;
  }

  /** Shows that the thread is not blocked. */
  tick(): void {
    this.cells[TICKS]++;
  }

  write(note: Note, text: string): void {
    this.cells[LENGTHS + NOTES.indexOf(note)] = new TextEncoder().encodeInto(
      text,
      this.bytesOf(note),
    ).written;
  }

  read(note: Note): string {
    return new TextDecoder().decode(this.bytesOf(note).slice(0, this.cells[LENGTHS + NOTES.indexOf(note)]));
  }

  /** For the watching thread, every `step` seconds. No single call of ours takes longer than `longestCall`. */
  hasOverrun(step: number, timeout: number, longestCall: number): boolean {
    const [trial, computing, waiting, calls, ticks] = this.cells;
    const { last } = this;
    this.last = { trial, calls, ticks };
    if (trial !== last.trial || trial % 2 === 0) {
      this.ownSeconds = 0;
      this.stuckSeconds = 0;
    } else if (computing === 0 && (waiting === 0 || ticks === last.ticks)) this.ownSeconds += step;
    else this.stuckSeconds = calls === last.calls ? this.stuckSeconds + step : 0;
    return this.ownSeconds > timeout || this.stuckSeconds > longestCall + timeout;
  }

  private bytesOf(note: Note): Uint8Array {
    return new Uint8Array(this.buffer, HEAD_BYTES + NOTES.indexOf(note) * NOTE_BYTES, NOTE_BYTES);
  }
}
