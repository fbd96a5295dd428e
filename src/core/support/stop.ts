import { nextTurn } from '#platform';

/** A request to wind down and keep what was found. Threads share it through a shared buffer. */
export class Stop {
  private readonly flag: Int32Array;
  private yieldedAt = 0;

  constructor(buffer: ArrayBufferLike = new ArrayBuffer(4)) {
    this.flag = new Int32Array(buffer);
  }

  request(): void {
    Atomics.store(this.flag, 0, 1);
  }

  get requested(): boolean {
    return Atomics.load(this.flag, 0) === 1;
  }

  /** The same, but now and then it first lets signals and timers in. A loop of resolved promises never would. */
  poll(): boolean | Promise<boolean> {
    if (Date.now() - this.yieldedAt <= 50) return this.requested;
    return nextTurn().then(() => {
      this.yieldedAt = Date.now();
      return this.requested;
    });
  }
}
