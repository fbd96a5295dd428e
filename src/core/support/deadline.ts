/** Work that has begun may run on for so long, or a short `--time` would never get past it. */
export const GRACE_MILLISECONDS = 1500;

/** How long a task gets to end by itself, once it has been told to. */
export const SECONDS_TO_WIND_DOWN = 2;

/** A moment after which work should stop. It is wall-clock time, so it means the same in every thread. */
export class Deadline {
  static readonly never = new Deadline(Infinity);

  constructor(readonly at: number) {}

  static in(seconds: number | undefined): Deadline {
    return seconds === undefined ? Deadline.never : new Deadline(Date.now() + seconds * 1000);
  }

  get secondsLeft(): number {
    return Math.max(0, (this.at - Date.now()) / 1000);
  }

  get passed(): boolean {
    return this.at !== Infinity && Date.now() >= this.at;
  }
}
