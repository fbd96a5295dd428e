/** A comparison that failed. */
interface Failed {
  readonly explanation: string;
}

/** What a user's law or quantity has done so far. It is kept here, where no `catch` can hide it. */
export class UserCode {
  usedFloats = false;
  comparedFloats = false;
  /** Whether it is our code that now reads a comparison. */
  isPaused = false;
  readonly failed = new WeakSet<object>();
  /** The failed comparisons that nothing has looked at since they were built, or used as booleans. Such an object is still truthy. */
  readonly unread = new Set<Failed>();
  /** The failed comparisons that it used as booleans. */
  readonly conditionUses: { violation: Failed; place: string; chosen: boolean }[] = [];
  /** Where it did not wait for a promise, or took a list for true. */
  readonly otherMisuses: string[] = [];
  /** What it has asked for, and not yet been given, each with whether some of its code waits for it. */
  readonly unsettled = new Map<Promise<unknown>, () => boolean>();

  /** The tolerance is for its plain numbers, once it has computed in floats. */
  constructor(readonly tolerance: number) {}
}

/** What a trial tells the thread that times it. See `LawClock`. */
interface Clock {
  start(law: string, tried: string): void;
  stop(): void;
  tick(): void;
  write(note: 'smallest', text: string): void;
  excuse<T>(kind: 'computing' | 'waiting', work: () => Promise<T>): Promise<T>;
}

export interface RunningTrial {
  /** Set if another thread times this one. */
  clock: Clock | undefined;
  /** Set under a proof. An escape voids the proof, and says how to write the law instead. */
  tracer: { escape(cause: string, rewrite?: string): void } | undefined;
  userCode: UserCode | undefined;
  /** A search may listen to the solutions of a user's programmes. */
  onLpSolution: ((solution: readonly number[]) => void) | undefined;
}

const trial: RunningTrial = {
  clock: undefined,
  tracer: undefined,
  userCode: undefined,
  onLpSolution: undefined,
};

/** The trial that this thread is running. A user's code calls the library with no handle, so it is found here. */
export const running: Readonly<RunningTrial> = trial;

/** The one place where a part of the running trial begins and ends. */
export async function during<Part extends keyof RunningTrial, T>(
  part: Part,
  value: RunningTrial[Part],
  work: () => T | Promise<T>,
): Promise<T> {
  const outer = trial[part];
  trial[part] = value;
  try {
    return await work();
  } finally {
    trial[part] = outer;
  }
}

/** Stops a user's code whose next step would be wrong. A `catch` there does not hide the misuse. */
export function refuse(misuse: string): never {
  trial.userCode?.otherMisuses.push(misuse);
  throw new TypeError(misuse);
}

/** What was traced in one run says nothing about another. */
export function requireSameTracer(tracer: RunningTrial['tracer']): void {
  if (tracer && tracer !== trial.tracer)
    trial.tracer?.escape(
      'a result from an earlier run was kept and used again',
      'keep nothing from one call to the next: make the cache inside it',
    );
}

/** A call of a user's code, which a watching thread may time and blame by its name. */
export async function onTheClock<T>(name: string, tried: string, work: () => Promise<T>): Promise<T> {
  trial.clock?.start(name, tried);
  try {
    return await work();
  } finally {
    trial.clock?.stop();
  }
}
