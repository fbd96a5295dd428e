import { Rational } from '../../src/exact/rational.ts';
import type { Draft } from '../../src/instance/draft.ts';
import { withCosts } from '../../src/instance/transformations.ts';
import type { Random } from '../../src/support/random.ts';
import { simplified } from '../shrink/structure-passes.ts';
import { DEFAULT_SIZE, draftOf, drawDraft, drawPlainShape, type InstanceOptions } from './instances.ts';
import { MISLEADING_SHAPES } from './shapes.ts';
import { STRUCTURED_SHAPES } from './structured-shapes.ts';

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

const [LEAST_FOR_STRUCTURE, MOST_FOR_STRUCTURE] = [5, 64];

/** For a search with time to spare: half of its starts come from families with large gaps. */
export function drawStructuredStart(random: Random, options: InstanceOptions): Draft {
  const { pairs = DEFAULT_SIZE.pairs } = options;
  const vertices = Math.min(options.vertices ?? DEFAULT_SIZE.vertices, MOST_FOR_STRUCTURE);
  if (vertices < LEAST_FOR_STRUCTURE || random.chance(0.5)) return drawStart(random, options);
  const shape = random.pick(STRUCTURED_SHAPES);
  const n = random.chance(0.4)
    ? vertices
    : random.between(Math.max(LEAST_FOR_STRUCTURE, vertices >> 1), vertices);
  const { edges, pairs: own } = simplified(draftOf(random, shape(random, n, pairs), n, options));
  return own.length > 0 ? { edges, pairs: own.slice(0, pairs) } : drawStart(random, options);
}
