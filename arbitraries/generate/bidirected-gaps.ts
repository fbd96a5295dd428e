import { Rational } from '../../src/exact/rational.ts';
import { type Draft, letterName } from '../../src/instance/draft.ts';
import { goemans, oppositePairsOnCycle } from '../../src/instance/named.ts';
import { withCosts, withLetterNames, withMatesSwapped } from '../../src/instance/transformations.ts';
import { range } from '../../src/support/lists.ts';
import type { Random } from '../../src/support/random.ts';
import { drawDraft, type InstanceOptions } from './instances.ts';

/** The share of the instances that start from a known gap. Of plain random ones, about one in seventy has any. */
const NEAR_A_GAP = 0.6;

/** Cycles with crossing pairs and Goemans's graph, with their costs disturbed, among instances of every shape. */
export function drawNearGaps(random: Random, options: InstanceOptions): Draft {
  const { vertices = Infinity, pairs = Infinity, domain = [] } = options;
  const gaps = [oppositePairsOnCycle(2), oppositePairsOnCycle(3), goemans(2)].filter(
    ({ size }, place) =>
      size.vertices <= vertices && size.pairs <= pairs && (place === 2 || !domain.includes('rooted')),
  );
  if (gaps.length === 0 || options.maxCost !== undefined || !random.chance(NEAR_A_GAP))
    return drawDraft(random, options);

  const { draft, size, players } = random.pick(gaps);
  const unit = random.pick([1, 3, 10, 100]);
  const disturbed = withCosts(withLetterNames(draft), (cost) =>
    cost.mul(unit).add(random.between(0, Math.ceil(unit / 8))),
  );
  const anyVertex = () => letterName(random.below(size.vertices));
  const chords = range(random.pick([0, 0, 1, 2])).map(
    () => [anyVertex(), anyVertex(), Rational.of(random.between(unit, 4 * unit))] as const,
  );
  const turned = withMatesSwapped(
    disturbed,
    domain.includes('rooted') ? [] : players.filter(() => random.chance(0.5)),
  );
  return { edges: random.shuffled([...turned.edges, ...chords]), pairs: random.shuffled(turned.pairs) };
}
