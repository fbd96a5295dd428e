import type { Coalition, Instance } from '../instance/instance.ts';
import type { Deadline } from '../support/deadline.ts';
import { once } from '../support/lists.ts';
import { type OptimalForest, SmallOptima } from './small-optima.ts';

export type Optima = (coalition: Coalition, deadline: Deadline) => Promise<OptimalForest>;

/** The exact optimum of any coalition of the instance. */
export function optimaOf(instance: Instance): Optima {
  const table = once(() => new SmallOptima(instance));
  return async (coalition) => table().optimum(coalition);
}
