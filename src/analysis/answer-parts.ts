import { Rational } from '../exact/rational.ts';
import { type Answer, type Method, MethodFailure, type MethodUnderTest } from '../hosting/method.ts';
import { Instance } from '../instance/instance.ts';
import { joinedWith } from '../support/text.ts';

const usualParts = new WeakMap<Method, Promise<string | undefined>>();

function partsOf({ shares, forest, cost }: Answer): string {
  const parts = [shares && 'shares', forest ? 'a forest' : cost && 'a cost'];
  return joinedWith(
    'and',
    parts.filter((part) => part !== undefined),
  );
}

/** What the method gives for one edge and one pair, which is an instance of every domain. */
async function probe({
  method,
  tolerance,
  maxCost = Rational.ONE,
}: MethodUnderTest): Promise<string | undefined> {
  const instance = Instance.from({ edges: [['a', 'b', Rational.ONE.min(maxCost)]], pairs: [['a', 'b']] });
  try {
    return partsOf(await method.ask(instance, { tolerance }));
  } catch (error) {
    if (error instanceof MethodFailure) return undefined;
    throw error;
  }
}

/** A method that gave shares on some instances only would pass the laws on shares by leaving the hard ones out. */
export async function requireUsualParts(
  subject: MethodUnderTest,
  instance: Instance,
  answer: Answer,
): Promise<void> {
  const { method } = subject;
  if (method.origin === 'built-in' || instance.pairs.length === 0) return;
  if (!usualParts.has(method)) usualParts.set(method, probe(subject));
  const [usual, given] = [await usualParts.get(method), partsOf(answer)];
  if (usual !== undefined && usual !== given)
    throw new MethodFailure(
      'parts differ',
      `the method gives ${given} here, but ${usual} for one edge and one pair`,
    );
}
