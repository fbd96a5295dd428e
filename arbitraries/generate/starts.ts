import { Rational } from '../../src/exact/rational.ts';
import type { Draft } from '../../src/instance/draft.ts';
import { withCosts } from '../../src/instance/transformations.ts';
import type { Random } from '../../src/support/random.ts';
import { simplified } from '../shrink/structure-passes.ts';
import { drawDraft, drawPlainShape, type InstanceOptions } from './instances.ts';
import { MISLEADING_SHAPES } from './shapes.ts';

/** Where a search starts: a plain random graph with small costs, or a shape that misleads heuristics. */
export function drawStart(random: Random, options: InstanceOptions): Draft {
  const { shapes } = options;
  if (!shapes && random.chance(0.5)) return drawPlainShape(random, random.pick(MISLEADING_SHAPES), options);
  const most = random.pick([2, 3, 5]);
  const draft = simplified(
    drawDraft(random, { ...options, shapes: shapes ?? ['tree', 'star', 'sparse', 'dense'] }),
  );
  return withCosts(draft, () => Rational.of(random.between(1, most)));
}
