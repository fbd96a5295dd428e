import { Rational } from '../../src/core/exact/rational.ts';
import { type Draft, letterName, verticesOf } from '../../src/core/instance/draft.ts';
import type { Instance } from '../../src/core/instance/instance.ts';
import { FAMILIES, lowerBoundFamily } from '../../src/core/instance/named.ts';
import { renamed, withCosts } from '../../src/core/instance/transformations.ts';
import { once } from '../../src/core/support/lists.ts';
import type { Random } from '../../src/core/support/random.ts';
import { simplified } from '../shrink/structure-passes.ts';
import { DEFAULT_SIZE, draftOf, drawDraft, drawPlainShape, type InstanceOptions } from './instances.ts';
import { addDistantPair, canMove, VARYING_MOVES } from './moves.ts';
import { MISLEADING_SHAPES } from './shapes.ts';
import { STRUCTURED_SHAPES } from './structured-shapes.ts';

type Limits = InstanceOptions & { readonly vertices: number; readonly pairs: number };
/** Undefined where the limits leave no room for it. */
export type Start = (random: Random, limits: Limits) => Draft | undefined;

const LEAST_FOR_STRUCTURE = 5;
const MOST_FOR_STRUCTURE = 64;

function plain(random: Random, limits: Limits): Draft {
  const most = random.pick([2, 3, 5]);
  const shapes = limits.shapes ?? ['tree', 'star', 'sparse', 'dense'];
  const draft = simplified(drawDraft(random, { ...limits, shapes }));
  return withCosts(draft, () => Rational.of(random.between(1, most)));
}

/** Ratios grow with the size, so the largest comes up most often. */
const sizeWithin = (random: Random, most: number) =>
  Math.min(most, random.between(Math.ceil(most / 2), Math.ceil(1.4 * most)));

const misleading = (random: Random, limits: Limits) =>
  drawPlainShape(random, random.pick(MISLEADING_SHAPES), limits, sizeWithin(random, limits.vertices));

const structured: Start = (random, limits) => {
  const most = Math.min(limits.vertices, MOST_FOR_STRUCTURE);
  if (most < LEAST_FOR_STRUCTURE) return undefined;
  const shape = random.pick(STRUCTURED_SHAPES);
  const n = Math.max(LEAST_FOR_STRUCTURE, sizeWithin(random, most));
  const { edges, pairs } = simplified(draftOf(random, shape(random, n, limits.pairs), n, limits));
  return pairs.length > 0 ? { edges, pairs: pairs.slice(0, limits.pairs) } : undefined;
};

/** Two misleading shapes that share a vertex. A method that takes the best of several ideas has to fail in each. */
const combined: Start = (random, limits) => {
  if (limits.vertices < 7 || limits.pairs < 2) return undefined;
  const [first, second] = [0, 1].map(() => random.pick(MISLEADING_SHAPES));
  const vertices = random.between(Math.ceil(0.4 * limits.vertices), Math.ceil(0.6 * limits.vertices));
  const pairs = Math.round((limits.pairs * vertices) / (limits.vertices + 1));
  const left = drawPlainShape(random, first, { ...limits, pairs }, vertices);
  const right = drawPlainShape(
    random,
    second,
    { ...limits, pairs: limits.pairs - pairs },
    limits.vertices + 1 - vertices,
  );
  if (!canMove(left) || !canMove(right)) return undefined;
  const names = verticesOf(right).filter((name) => name !== right.pairs[0][0]);
  const moved = renamed(right, (name) =>
    names.includes(name) ? letterName(vertices + names.indexOf(name)) : left.pairs[0][0],
  );
  // Neither part may be lost beside the other.
  const weighted = (part: Draft, other: Draft) => withCosts(part, (cost) => cost.mul(dearestOf(other)));
  const parts = [weighted(left, right), weighted(moved, left)];
  return { edges: parts.flatMap(({ edges }) => edges), pairs: parts.flatMap((part) => part.pairs) };
};

const dearestOf = ({ edges }: Draft) => edges.reduce((most, edge) => most.max(edge[2]), Rational.ONE);

/** A small instance that lies on the way of a far longer pair, whose moats arrive when all else is over. */
export const twoScales: Start = (random, limits) => {
  if (limits.vertices < 5 || limits.pairs < 2) return undefined;
  const vertices = random.between(3, Math.min(7, limits.vertices - 2));
  const small = plain(random, { ...limits, vertices, pairs: limits.pairs - 1 });
  return canMove(small) ? addDistantPair(small, random) : undefined;
};

/** One of the instances, with a pair added or the costs shaken. */
function varied(instances: readonly Instance[], random: Random, limits: Limits): Draft | undefined {
  const fitting = instances.filter(
    ({ size, draft }) => canMove(draft) && size.vertices <= limits.vertices && size.pairs <= limits.pairs,
  );
  if (fitting.length === 0) return undefined;
  let { draft } = random.pick(fitting);
  while (random.chance(0.6)) draft = random.pick(VARYING_MOVES)(draft, random);
  return draft;
}

const namedInstances = once(() => [
  ...[...FAMILIES.values()].flatMap((family) => [2, 3, 4, 5].map((k) => family(k))),
  lowerBoundFamily(2, 2).instance,
]);

const STARTS: readonly (readonly [number, Start])[] = [
  [2, plain],
  [4, misleading],
  [4, structured],
  [2, combined],
  [2, twoScales],
  [1, (random, limits) => varied(namedInstances(), random, limits)],
];

const FAVOURED_SHARE = 0.7;

/** Where a climb starts: near one of the known instances if there are any, or else mostly from structure. */
export function drawStart(
  random: Random,
  options: InstanceOptions,
  known: readonly Instance[],
  favoured?: Start,
): Draft {
  const { vertices = DEFAULT_SIZE.vertices, pairs = DEFAULT_SIZE.pairs } = options;
  const limits = { ...options, vertices, pairs };
  if (options.shapes) return plain(random, limits);
  // A known instance may lie outside the domain, so some draws must do without.
  const nearKnown = known.length > 0 && random.chance(0.9) ? varied(known, random, limits) : undefined;
  const start = () => (favoured && random.chance(FAVOURED_SHARE) ? favoured : random.weighted(STARTS));
  const draft = nearKnown ?? start()(random, limits);
  const fits = draft && verticesOf(draft).length <= vertices && draft.pairs.length <= pairs;
  return fits ? draft : plain(random, limits);
}
