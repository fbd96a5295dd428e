/** Gives the time in milliseconds. A test hands in its own. */
export type Clock = () => number;

export const wallClock: Clock = () => Date.now();

/** A moment after which work should stop. */
export class Deadline {
  static readonly never = new Deadline(Infinity);

  constructor(
    readonly at: number,
    private readonly now = wallClock,
  ) {}

  static in(seconds = Infinity, now = wallClock): Deadline {
    return new Deadline(seconds === Infinity ? seconds : now() + seconds * 1000, now);
  }

  get secondsLeft(): number {
    return Math.max(0, (this.at - this.now()) / 1000);
  }

  get passed(): boolean {
    return this.at !== Infinity && this.now() >= this.at;
  }

  /** The same moment by the wall clock, which is all that another process has. */
  get wallTime(): number {
    return this.at - this.now() + Date.now();
  }

  plus(seconds: number): Deadline {
    return new Deadline(this.at + seconds * 1000, this.now);
  }

  /** This moment, or so many seconds from now if that is sooner. */
  within(seconds = Infinity): Deadline {
    return new Deadline(Math.min(this.at, this.now() + seconds * 1000), this.now);
  }
}
