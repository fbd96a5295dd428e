import { Rational } from '../../core/exact/rational.ts';
import { Instance } from '../../core/instance/instance.ts';
import { joinedWith } from '../../core/support/text.ts';
import { type Answer, type Method, MethodFailure, type MethodUnderTest } from '../method/method.ts';
import { STOPS_EARLY } from '../rule/answer.ts';

const probes = new WeakMap<Method, Promise<Answer | undefined>>();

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
}: MethodUnderTest): Promise<Answer | undefined> {
  const instance = Instance.from({ edges: [['a', 'b', Rational.ONE.min(maxCost)]], pairs: [['a', 'b']] });
  try {
    return await method.ask(instance, { tolerance });
  } catch (error) {
    if (error instanceof MethodFailure) return undefined;
    throw error;
  }
}

/** A method that gave shares on some instances only would pass the laws on shares by leaving the hard ones out. */
export async function withUsualParts(
  subject: MethodUnderTest,
  instance: Instance,
  given: Answer,
): Promise<Answer> {
  const { method } = subject;
  if (method.origin === 'built-in' || (instance.pairs.length === 0 && !given.grownForest)) return given;
  if (!probes.has(method)) probes.set(method, probe(subject));
  const usual = await probes.get(method);
  if (!usual) return given;
  const answer = given.grownForest && usual.grownForest ? withForestAsUsual(given, usual) : given;
  if (partsOf(usual) !== partsOf(answer))
    throw new MethodFailure(
      'parts differ',
      `the method gives ${partsOf(answer)} here, but ${partsOf(usual)} for one edge and one pair`,
    );
  return answer;
}

/** A moat rule that joins a lone pair answers for its forest on every instance, and one that does not on none. */
function withForestAsUsual(answer: Answer, usual: Answer): Answer {
  return usual.forest
    ? { ...answer, forest: answer.grownForest }
    : { ...answer, forest: undefined, whyNoForest: STOPS_EARLY };
}
