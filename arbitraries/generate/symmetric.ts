import {
  type Draft,
  type DraftEdge,
  type DraftPair,
  letterName,
  linkKey,
  verticesOf,
} from '../../src/core/instance/draft.ts';
import { renamed } from '../../src/core/instance/transformations.ts';
import { range } from '../../src/core/support/lists.ts';
import type { Random } from '../../src/core/support/random.ts';
import { DEFAULT_SIZE, drawDraft, type InstanceOptions } from './instances.ts';

/** Two or three copies of a random instance, glued along some vertices. Turning the copies is an automorphism. */
export function drawSymmetricDraft(random: Random, options: InstanceOptions): Draft {
  const { vertices = DEFAULT_SIZE.vertices, pairs = DEFAULT_SIZE.pairs, domain = [] } = options;
  const copies = vertices >= 7 && pairs >= 3 && random.chance(0.3) ? 3 : 2;
  const part = drawDraft(random, {
    ...options,
    vertices: Math.floor((vertices - 1) / copies) + 1,
    pairs: Math.max(1, Math.floor(pairs / copies)),
  });
  const names = verticesOf(part);
  const axis = new Set(
    random.shuffled(names).slice(0, random.between(1, Math.max(1, Math.min(3, names.length - 1)))),
  );
  if (domain.includes('rooted') && part.pairs.length > 0) axis.add(part.pairs[0][0]);
  const inCopy = (copy: number) => (name: string) =>
    axis.has(name) ? name : `${name}${letterName(copy % copies)}'`;

  const turns = range(copies).map((copy) => renamed(part, inCopy(copy)));
  const onAxis = ([u, v]: DraftEdge | DraftPair) => axis.has(u) && axis.has(v);
  const edges = turns.flatMap((turn, copy) => turn.edges.filter((edge) => copy === 0 || !onAxis(edge)));
  if (random.chance(0.5)) {
    const u = random.pick(names);
    const v = random.pick(names);
    const cost = random.pick(part.edges)[2];
    const bridges = range(copies).map((copy): DraftEdge => [inCopy(copy)(u), inCopy(copy + 1)(v), cost]);
    edges.push(...new Map(bridges.map((bridge) => [linkKey(bridge[0], bridge[1]), bridge])).values());
  }
  const allPairs = turns.flatMap((turn, copy) => turn.pairs.filter((pair) => copy === 0 || !onAxis(pair)));
  const whole = { edges: random.shuffled(edges), pairs: random.shuffled(allPairs) };
  const shuffled = random.shuffled(verticesOf(whole));
  return renamed(whole, (name) => letterName(shuffled.indexOf(name)));
}
