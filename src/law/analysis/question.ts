import { refuse, running } from '../../core/support/running-trial.ts';

/** `await` calls the `then` of a subclass, so this one knows whether any code waits for it. */
class Question<T> extends Promise<T> {
  static override readonly [Symbol.species] = Promise;
  isAwaited = false;
  subject = '';

  // oxlint-disable-next-line no-thenable -- it is a promise
  override then<A, B>(
    onValue?: ((value: T) => A | PromiseLike<A>) | null,
    onError?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.isAwaited = true;
    return super.then(onValue, onError);
  }
}

/** A plain promise would be compared as text, and would give undefined for each field. */
const PARTS_OF_A_VALUE = [
  Symbol.toPrimitive,
  'length',
  0,
  'isZero',
  'isNegative',
  'isInteger',
  'numerator',
  'denominator',
];

for (const key of PARTS_OF_A_VALUE)
  Reflect.defineProperty(Question.prototype, key, {
    get(this: Question<unknown>) {
      refuse(`it uses the promise of ${this.subject} as if it were the value; await it first`);
    },
  });

const ignore = () => {};

/** A forgotten `await` must not end the process with an unhandled rejection, nor fall into the next case. */
export function tracked<T>(subject: string, value: Promise<T>): Promise<T> {
  const unsettled = running.userCode?.unsettled;
  const question = new Question<T>((resolve, reject) => {
    const settled: Promise<unknown> = value.finally(() => unsettled?.delete(settled)).then(resolve, reject);
    unsettled?.set(settled, () => question.isAwaited);
  });
  question.subject = subject;
  void Promise.prototype.then.call(question, undefined, ignore);
  return question;
}
