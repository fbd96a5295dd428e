import type { Rational } from '../../core/exact/rational.ts';
import { compareSizes, type Instance } from '../../core/instance/instance.ts';
import type { InstanceSource, Space } from '../../law/law.ts';
import { descend } from '../../law/local-search/minimise.ts';
import { shortOf } from './polish.ts';
import { compareReach, type Valued } from './records.ts';

interface Simplifying {
  readonly source: InstanceSource;
  readonly space: Space;
  goOn(): boolean;
  valueOf(instance: Instance): Promise<Rational | undefined>;
  polish(found: Valued, neighbours?: number): Promise<Valued>;
}

/** Shrinks a record, and keeps its value, or its limit, and its number of pairs. */
export async function simplify(
  record: Valued,
  { source, space, goOn, valueOf, polish }: Simplifying,
): Promise<Valued> {
  let best = record;
  const keep = (found: Valued) => {
    if (compareReach(found, best) < 0) return false;
    best = found;
    return true;
  };
  const valued = async (instance: Instance): Promise<Valued | undefined> => {
    const value =
      instance.pairs.length === record.instance.pairs.length ? await valueOf(instance) : undefined;
    return value && { instance, value };
  };
  // Near a limit, a smaller graph may lose a little that the best costs in its cell win back.
  const mayRecover = ({ instance, value }: Valued, from: Valued) =>
    best.limit !== undefined &&
    compareSizes(instance.size, from.instance.size) < 0 &&
    value.ge(shortOf(best.limit, 3));

  keep(await polish(record));
  if (best.limit) {
    // One polish after all the steps mostly does what one after each would.
    let rough = best;
    const takeRoughly = async (instance: Instance) => {
      const found = compareSizes(instance.size, rough.instance.size) < 0 ? await valued(instance) : undefined;
      if (found && mayRecover(found, rough)) rough = found;
      return rough === found;
    };
    await source.shrink(best.instance, space, takeRoughly, goOn);
    keep(await polish(rough, 0));
  }
  const take = async (instance: Instance) => {
    const found = await valued(instance);
    if (!found) return false;
    const needsPolish = mayRecover(found, best) || (best.limit && found.value.eq(best.value));
    return keep(needsPolish ? await polish(found, 0) : found);
  };
  await descend(source, space, () => best.instance, take, goOn);
  return best;
}
