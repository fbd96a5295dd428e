import { Analysis, type AnalysisOptions } from '../analysis/analysis.ts';
import type { Objective } from '../analysis/expression.ts';
import { leavesNoValue } from '../analysis/user-quantity.ts';
import { approximate, type Rational } from '../exact/rational.ts';
import { compareValues } from '../exact/tolerance.ts';
import { compareSizes, type Instance } from '../instance/instance.ts';
import type { InstanceSource, Space } from '../law/law.ts';
import { Deadline } from '../support/deadline.ts';
import { Inconclusive } from '../support/errors.ts';
import { Random } from '../support/random.ts';
import type { Stop } from '../support/stop.ts';
import { counted } from '../support/text.ts';
import { Climber } from './climber.ts';
import { descend } from './minimise.ts';

export interface MaximizePlan {
  readonly objective: Objective;
  readonly source: InstanceSource;
  readonly space: Space;
  readonly seed: number;
  readonly seconds?: number;
  /** With this and no `seconds`, the result depends on the seed alone. */
  readonly evaluations?: number;
  readonly from?: Instance;
}

export interface Valued {
  readonly instance: Instance;
  readonly value: Rational;
}

export interface Maximum extends Valued {
  readonly evaluations: number;
  /** The best instance for each number of pairs, in rising order. */
  readonly byPairs: readonly Valued[];
}

/** The rest of the time is for shrinking. */
const SEARCH_SHARE = 0.85;
const ENOUGH_IN_VAIN = 2000;

/** Searches for the instance with the largest value. The value is exact; that no instance beats it is not proved. */
export async function maximize(
  plan: MaximizePlan,
  { options, stop, progress }: { options: AnalysisOptions; stop: Stop; progress(message: string): void },
): Promise<Maximum> {
  const { objective, source, space, seconds, from } = plan;
  const [searchEnd, end] = [Deadline.in(seconds && SEARCH_SHARE * seconds), Deadline.in(seconds)];
  const records = new Map<number, Valued>();
  let evaluations = 0;
  let lastExcuse = 'there was no time';

  const evaluate = async (instance: Instance): Promise<Rational | undefined> => {
    evaluations++;
    try {
      return await objective(new Analysis(instance, options));
    } catch (error) {
      if (!leavesNoValue(error)) throw error;
      lastExcuse = error.message;
      return undefined;
    }
  };
  const measure = async (instance: Instance) => {
    const value = await evaluate(instance);
    if (!value) return [];
    const record = records.get(instance.pairs.length);
    if (
      !record ||
      (compareValues(value, record.value) || compareSizes(record.instance.size, instance.size)) > 0
    ) {
      records.set(instance.pairs.length, { instance, value });
    }
    return [{ kind: String(instance.pairs.length), ratio: approximate(value) }];
  };

  const start: InstanceSource['start'] = (random) =>
    from && random.chance(0.7) ? from : source.start(random, space);
  const [climber, random] = [new Climber({ ...source, start }, space), Random.seeded(plan.seed)];
  if (from) climber.note({ instance: from }, await measure(from));
  while (evaluations < (plan.evaluations ?? Infinity) && !searchEnd.passed && !(await stop.poll())) {
    if (records.size === 0 && evaluations >= ENOUGH_IN_VAIN) break;
    const tried = climber.propose(random)!;
    climber.learn(tried, await measure(tried.instance), random);
    if (evaluations % 64 === 0 && records.size > 0)
      progress(`${counted(evaluations, 'evaluation')}, best ${bestOf([...records.values()]).value}`);
  }
  if (records.size === 0)
    throw new Inconclusive(
      `none of ${counted(evaluations, 'instance')} gave the expression a value: ${lastExcuse}`,
    );

  // The best is shrunk first, in case the time runs out.
  const byPairs: Valued[] = [];
  for (let best of [...records.values()].toSorted((a, b) => b.value.compare(a.value))) {
    const keepsValue = async (instance: Instance) => {
      if (instance.pairs.length !== best.instance.pairs.length || (await stop.poll())) return false;
      const value = await evaluate(instance);
      if (!value || compareValues(value, best.value) < 0) return false;
      best = { instance, value };
      return true;
    };
    await descend(
      source,
      space,
      () => best.instance,
      keepsValue,
      () => !stop.requested && !end.passed,
    );
    byPairs.push(best);
  }
  byPairs.sort((a, b) => a.instance.pairs.length - b.instance.pairs.length);
  return { ...bestOf(byPairs), evaluations, byPairs };
}

const bestOf = (records: readonly Valued[]) =>
  records.reduce((best, other) => (compareValues(other.value, best.value) > 0 ? other : best));
