import type { Dictionary } from '../../core/reference/textbook-simplex.ts';
import { messageOf } from '../../core/support/errors.ts';
import { during, running } from '../../core/support/running-trial.ts';
import type { Guard } from './region.ts';
import { isNonNegative, type Vector } from './vector.ts';
import { userFile } from '#platform';

const MOST_POSTPONED = 30;
/** A loop that compares for ever would otherwise fill the memory before its time is up. */
const MOST_GUARDS = 200_000;

/** The last dictionary of each programme, to start from at the next point. */
export type Dictionaries = Map<object | string, Dictionary>;

/** One run of a law at one point, with the guards under which it would run the same way. */
export class TracedRun {
  static get current(): TracedRun | undefined {
    // No other class is a tracer, and this is asked at every sum.
    return running.tracer as TracedRun | undefined;
  }

  readonly guards: Guard[] = [];
  /** The nonbasic variables of each programme that it solved. */
  readonly bases: number[][] = [];
  /** Why the guards do not tell the whole story. It is kept here, where a law's `catch` cannot hide it. */
  escaped: string | undefined;
  private readonly postponed: (() => void)[] = [];
  private required = 0;

  constructor(
    /** (1, costs), times any positive number. */
    readonly point: Vector,
    /** Whether values now go to a user's code. */
    public inUserCode: boolean,
    readonly dictionaries: Dictionaries = new Map(),
    /** The bases that a certificate gives for this point. */
    readonly storedBases?: readonly (readonly number[])[],
    /** Called at each comparison. It may throw, to end a long run. */
    private readonly onStep?: () => void,
  ) {}

  async during<T>(work: () => Promise<T>): Promise<T> {
    if (running.tracer) throw new Error('two proofs are running in one thread; run them one after the other');
    // What `onStep` threw may have been caught by a law, or passed on as a failure of the method.
    return during('tracer', this, work).finally(this.onStep);
  }

  /** Runs traced code of ours, which needs no protection from itself. */
  internally<T>(work: () => T): T {
    const { inUserCode } = this;
    this.inUserCode = false;
    try {
      return work();
    } catch (error) {
      return this.fail(error);
    } finally {
      this.inUserCode = inUserCode;
    }
  }

  async escapingOnError<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      return this.fail(error);
    }
  }

  /** An ordinary run need not throw the same, and a law may catch it. */
  fail(error: unknown): never {
    this.escape(`the tracing failed: ${messageOf(error)}`);
    throw error;
  }

  record(terms: Vector, strict: boolean): void {
    this.onStep?.();
    if (!strict && isNonNegative(terms)) return;
    if (this.guards.length < MOST_GUARDS) this.guards.push({ terms, strict });
    else this.escape('it makes too many comparisons', 'bound its loops by the size of the graph');
  }

  /** Puts off recording some guards, and gives the bit that `require` takes for them. */
  postpone(confirm: () => void): number {
    if (this.postponed.length < MOST_POSTPONED) return 1 << (this.postponed.push(confirm) - 1);
    this.internally(confirm);
    return 0;
  }

  require(bits: number): void {
    while ((bits & ~this.required) !== 0) {
      const place = 31 - Math.clz32(bits & ~this.required);
      this.required |= 1 << place;
      this.internally(this.postponed[place]);
    }
  }

  escape(cause: string, rewrite?: string): void {
    this.escaped ??= `${cause}${placeInUserCode()}${rewrite ? ` (${rewrite})` : ''}`;
  }
}

function placeInUserCode(): string {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 50;
  const { stack = '' } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  for (const [, where, line] of stack.matchAll(
    /(?:\(|at (?:async )?)((?:file:|\/|\w:\\).*?):(\d+):\d+\)?$/gm,
  )) {
    const file = userFile(where);
    if (file) return `, at ${file}:${line}`;
  }
  return '';
}
