import { gunzipSync } from 'node:zlib';
import { newHash } from '../../../checker/certificates.ts';
import { type Checked, checkLines } from '../../../checker/proof.ts';
import { messageOf } from '../../core/support/errors.ts';
import { defineTask, mustEnd } from '../../run/task.ts';
import { piecesIn, type Stretch } from './packed-draft.ts';

/** How far the checker has got. Given these lines again, it is where it was. */
export interface Checking {
  /** The place in the draft of the first piece that it has not read. */
  readonly next: number;
  /** Those on the way to the branch in hand. A branch that it has accepted whole is `null`. */
  readonly lines: (string | null)[];
}

interface CheckInput {
  readonly draft: string;
  readonly header: string;
  readonly stretch: Stretch;
  /** Of a shard. Its trunk must be read whole each time, since the checker takes a digest of it. */
  readonly ownLine?: string;
  readonly from?: Checking;
}

/** The checker, with a record of what it must be given to get as far again. */
class RecordedChecker {
  readonly lines: (string | null)[] = [];
  private readonly checker = checkLines(newHash);
  private state = this.checker.next();
  /** The place in `lines` at which each branch on the way starts, by its depth. */
  private readonly starts: number[] = [];
  /** Branches of more than this depth may be left out of the record. */
  private keptDepth: number;

  constructor(private readonly ownLine: string | undefined) {
    this.keptDepth = ownLine === undefined ? 0 : Infinity;
  }

  get checked(): Checked[] {
    if (!this.state.done) throw new Error('it ends early');
    return this.state.value;
  }

  take(line: string | null): void {
    if (this.state.done) throw new Error('it goes on after its end');
    const depth = this.state.value;
    if (depth < this.starts.length && depth > this.keptDepth) {
      this.lines.length = this.starts[depth];
      this.lines.push(null);
    }
    if (this.ownLine !== undefined && depth <= this.keptDepth)
      this.keptDepth = line === this.ownLine ? depth : Infinity;
    this.starts.length = depth;
    this.starts.push(this.lines.length);
    this.lines.push(line);
    this.state = this.checker.next(line);
  }
}

/** Has the checker read a law's proof, for as long as the task may take. */
export const checkDraft = defineTask(
  'every-graph/check',
  async (context, input: CheckInput): Promise<Checking | { checked: Checked[] } | { refusal: string }> => {
    const { draft, header, stretch, ownLine, from = { next: stretch.start, lines: [header.trim()] } } = input;
    const checker = new RecordedChecker(ownLine);
    try {
      for (const line of from.lines) checker.take(line);
      for (const { packed, next } of piecesIn(draft, { start: from.next, end: stretch.end })) {
        for (const line of gunzipSync(packed).toString().split('\n')) if (line !== '') checker.take(line);
        if (next < stretch.end && (await mustEnd(context))) return { next, lines: checker.lines };
      }
      return { checked: checker.checked };
    } catch (error) {
      return { refusal: `the checker refused its proof: ${messageOf(error)}` };
    }
  },
);
