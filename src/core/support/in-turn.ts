import { nextTurn } from '#platform';

// How many steps a promise takes to settle differs between a solver and its traced version, and between a method in a
// process and one in this thread. A user's code must not be able to tell, or a proof would be about another run.

interface Queue {
  last: Promise<unknown>;
}

/** The outermost queue, and one for each question that is being answered: that may run a user's code, which asks more. */
const queues: Queue[] = [{ last: Promise.resolve() }];

/** Answers a user's questions one by one, in the order of asking, and each only when the user's code has come to rest. */
export async function inTurn<T>(answer: () => Promise<T>): Promise<T> {
  const queue = queues[queues.length - 1];
  const earlier = queue.last;
  let release = () => {};
  queue.last = new Promise<void>((resolve) => {
    release = resolve;
  });
  await earlier;
  await nextTurn();
  const inner = { last: Promise.resolve() };
  queues.push(inner);
  try {
    return await answer();
  } finally {
    queues.splice(queues.indexOf(inner), 1);
    release();
  }
}
