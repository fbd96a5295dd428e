import { Rational } from '../../src/core/exact/rational.ts';
import { outsideOf } from '../../src/core/instance/domains.ts';
import { type Draft, type DraftEdge, letterName } from '../../src/core/instance/draft.ts';
import { goemans, oppositePairsOnCycle } from '../../src/core/instance/named.ts';
import { withCosts, withLetterNames, withMatesSwapped } from '../../src/core/instance/transformations.ts';
import { range } from '../../src/core/support/lists.ts';
import type { Random } from '../../src/core/support/random.ts';
import { drawDraft, type InstanceOptions } from './instances.ts';

/** The share of the instances that start from a known gap. Of plain random ones, about one in seventy has any. */
const NEAR_A_GAP = 0.6;

/** The known gaps that the options leave room for. Costs below 1 are had by scaling. */
export function gapsWithin({ vertices = Infinity, pairs = Infinity, domain = [], maxCost }: InstanceOptions) {
  const fits = (cost: Rational) => maxCost === undefined || cost.le(maxCost);
  const isScaled = !fits(Rational.ONE) && !domain.includes('integer-costs');
  return [oppositePairsOnCycle(2), oppositePairsOnCycle(3), goemans(2)].filter(
    ({ size, draft }, place) =>
      size.vertices <= vertices &&
      size.pairs <= pairs &&
      (place === 2 || !domain.includes('rooted')) &&
      (isScaled || draft.edges.every((edge) => fits(edge[2]))),
  );
}

/** Cycles with crossing pairs and Goemans's graph, with their costs disturbed, among instances of every shape. */
export function drawNearGaps(random: Random, options: InstanceOptions): Draft {
  const { domain = [], maxCost, vertices = Infinity } = options;
  const gaps = gapsWithin(options);
  if (gaps.length === 0 || !random.chance(NEAR_A_GAP)) return drawDraft(random, options);

  const gap = random.pick(gaps);
  const { draft, size, players } = gap;
  const unit = random.pick([1, 3, 10, 100]);
  const disturbed = withCosts(withLetterNames(draft), (cost) =>
    cost.mul(unit).add(random.between(0, Math.ceil(unit / 8))),
  );
  // Rounding the costs down to the limit would close the gap.
  if (maxCost !== undefined && Rational.from(maxCost).lt(4 * unit)) return withLetterNames(draft);
  const anyVertex = () => letterName(random.below(size.vertices));
  const chords = range(random.pick([0, 0, 1, 2])).map(
    () => [anyVertex(), anyVertex(), Rational.of(random.between(unit, 4 * unit))] as const,
  );
  const turned = withMatesSwapped(
    disturbed,
    domain.includes('rooted') ? [] : players.filter(() => random.chance(0.5)),
  );
  // A terminal that moves out along a new edge keeps the gap, but its pair dies later.
  const pendants: DraftEdge[] = [];
  // Pairs that share a terminal stay, or a tree instance would fall apart.
  const chanceToMove = outsideOf(gap, ['distinct-terminals']) ? 0 : random.pick([0, 0, 0.5]);
  const movedOut = (terminal: string) => {
    const count = size.vertices + pendants.length;
    if (count >= vertices || !random.chance(chanceToMove)) return terminal;
    pendants.push([terminal, letterName(count), Rational.of(random.between(unit, 2 * unit))]);
    return letterName(count);
  };
  const pairs = turned.pairs.map(([s, t]) => [movedOut(s), movedOut(t)] as const);
  return { edges: random.shuffled([...turned.edges, ...chords, ...pendants]), pairs: random.shuffled(pairs) };
}
