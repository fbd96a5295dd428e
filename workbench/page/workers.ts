/// <reference lib="dom" />
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { messageOf } from '../../src/core/support/errors.ts';
import { once } from '../../src/core/support/lists.ts';
import { fromBase64 } from '../state.ts';
import type { InputOf, Reply, Request, ResultOf, TaskName } from '../tasks/tasks.ts';

// Every value is computed in a worker, so the page never waits. A page at a `file:` address can start one only from a Blob.

async function unpacked(id: string, type: string): Promise<Blob> {
  const packed = new Blob([fromBase64(document.getElementById(id)!.textContent)]);
  const stream = packed.stream().pipeThrough(new DecompressionStream('gzip'));
  return new Blob([await new Response(stream).arrayBuffer()], { type });
}

const parts = once(async () => ({
  script: URL.createObjectURL(await unpacked('worker', 'text/javascript')),
  highs: await unpacked('highs', 'application/wasm'),
}));

/** A new worker takes a moment to start, so a task that is no longer wanted may first take this long to end. */
const MILLISECONDS_OF_GRACE = 400;

type Listener<Name extends TaskName> = (reply: Reply<Name>) => void;

/** A worker for one kind of task. Only the latest request is answered. */
export class Lane<Name extends TaskName> {
  private worker: Promise<Worker> | undefined;
  private isBusy = false;
  private listener: Listener<Name> | undefined;
  private waiting: (() => void) | undefined;
  private timer: number | undefined;

  constructor(private readonly name: Name) {}

  ask(input: InputOf<Name>, listener: Listener<Name>): void {
    this.cancel();
    this.waiting = () => {
      this.isBusy = true;
      this.listener = listener;
      this.worker ??= this.start();
      const request: Request<Name> = { name: this.name, input };
      this.worker
        .then((worker) => worker.postMessage(request))
        .catch((error: unknown) => this.hear({ isLast: true, problem: messageOf(error) }));
    };
    if (!this.isBusy) this.next();
  }

  cancel(): void {
    this.listener = undefined;
    this.waiting = undefined;
    if (this.isBusy) this.timer ??= window.setTimeout(() => this.restart(), MILLISECONDS_OF_GRACE);
  }

  close(): void {
    this.cancel();
    this.restart();
  }

  private async start(): Promise<Worker> {
    const { script, highs } = await parts();
    const worker = new Worker(script);
    worker.addEventListener('message', ({ data }) => this.hear(data));
    worker.addEventListener('error', ({ message }) => {
      this.listener?.({ isLast: true, problem: `its worker failed: ${message}` });
      this.restart();
    });
    worker.postMessage(highs);
    return worker;
  }

  private hear(reply: Reply<Name>): void {
    this.listener?.(reply);
    if (reply.isLast) this.next();
  }

  private restart(): void {
    void this.worker?.then((worker) => worker.terminate());
    this.worker = undefined;
    this.next();
  }

  private next(): void {
    const { waiting } = this;
    window.clearTimeout(this.timer);
    this.timer = undefined;
    this.waiting = undefined;
    this.listener = undefined;
    this.isBusy = false;
    waiting?.();
  }
}

export function useLane<Name extends TaskName>(name: Name): Lane<Name> {
  const lane = useMemo(() => new Lane(name), [name]);
  useLayoutEffect(() => () => lane.close(), [lane]);
  return lane;
}

/** The last word of a task. If another is asked of the lane first, it never comes. */
export function answerOf<Name extends TaskName>(
  lane: Lane<Name>,
  input: InputOf<Name>,
): Promise<ResultOf<Name>> {
  return new Promise((resolve, reject) =>
    lane.ask(input, ({ result, problem }) =>
      result === undefined ? reject(new Error(problem)) : resolve(result),
    ),
  );
}

/** What is known so far for this very input. A reply for an earlier one is never given. */
export function useTask<Name extends TaskName>(name: Name, input: InputOf<Name> | undefined): Reply<Name> {
  const lane = useLane(name);
  const key = JSON.stringify(input);
  const [latest, setLatest] = useState<{ key: string; reply: Reply<Name> }>();
  useLayoutEffect(() => {
    if (input !== undefined) lane.ask(input, (reply) => setLatest({ key, reply }));
    return () => lane.cancel();
  }, [key]);
  return latest && latest.key === key ? latest.reply : { isLast: input === undefined };
}
