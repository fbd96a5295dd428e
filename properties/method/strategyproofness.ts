import { Rational } from '../../src/core/exact/rational.ts';
import { compareValues, shown } from '../../src/core/exact/tolerance.ts';
import type { Allocation } from '../../src/core/sharing/moulin.ts';
import { choicesOf, range } from '../../src/core/support/lists.ts';
import { setOf } from '../../src/core/support/text.ts';
import type { Analysis } from '../../src/law/analysis/analysis.ts';
import { fails, type PanelSpec, type Violation } from '../../src/law/outcome.ts';
import { allCoalitions } from '../common.ts';
import { lawOnInstances } from '../law-builders.ts';

/** Up to this many players, every bid that matters is tried. With more: 0, the share among all, and a high bid. */
const MOST_PLAYERS_IN_FULL = 3;
const FEW_BIDS = 'with four or more players, only three bids of each are tried';

/** The mechanism on one profile of bids. Bids and prices are places on each player's scale, so they compare as integers. */
interface Play {
  readonly bids: readonly number[];
  readonly allocation: Allocation;
  /** −1 for a player who is not served. */
  readonly prices: readonly number[];
}

/** The values that matter to a player, in rising order: 0, its shares, one between each two, and one beyond. */
function scaleOf(shares: readonly Rational[]): Rational[] {
  const distinct = (values: readonly Rational[]) =>
    values
      .toSorted((a, b) => a.compare(b))
      .filter((value, index, sorted) => index === 0 || compareValues(value, sorted[index - 1]) > 0);
  const steps = distinct([Rational.ZERO, ...shares]);
  return distinct([
    ...steps,
    ...steps.map((value, index) =>
      steps[index + 1] ? value.add(steps[index + 1]).div(2) : value.mul(2).add(1),
    ),
  ]);
}

const placeOn = (scale: readonly Rational[], value: Rational) =>
  scale.findLastIndex((step) => compareValues(step, value) <= 0);

/** Positive if a player whose value is `worth` would rather have the second price than the first. */
function gain(worth: number, before: number, after: number): number {
  return (before < 0 ? worth : before) - (after < 0 ? worth : after);
}

async function playAll(analysis: Analysis): Promise<{ scales: Rational[][]; plays: Play[] }> {
  const { players } = analysis;
  const shares = players.map((): Rational[] => []);
  for (const coalition of allCoalitions(players.length)) {
    (await analysis.shares(coalition)).forEach((share, place) => shares[coalition[place]].push(share));
  }
  const scales = shares.map(scaleOf);
  const options = scales.map((scale, player) =>
    players.length <= MOST_PLAYERS_IN_FULL
      ? range(scale.length)
      : [...new Set([0, placeOn(scale, shares[player].at(-1)!), scale.length - 1])],
  );
  const plays: Play[] = [];
  for (const bids of choicesOf(options)) {
    const values = bids.map((bid, player) => scales[player][bid]);
    const allocation = await analysis.options.algorithms.moulin(
      (coalition) => analysis.shares(coalition),
      values,
    );
    const prices = players.map((player) =>
      allocation.served.includes(player) ? placeOn(scales[player], allocation.prices[player]) : -1,
    );
    plays.push({ bids, allocation, prices });
  }
  return { scales, plays };
}

function unfairPlay(
  { instance }: Analysis,
  scales: readonly Rational[][],
  play: Play,
): Violation | undefined {
  const { bids, prices, allocation } = play;
  for (const [player, bid] of bids.entries()) {
    const bidder = () => `with bids ${bidsAsText(scales, bids)}, ${instance.describePlayer(player)}`;
    const mostToPay = prices[player] < 0 ? Rational.ZERO : scales[player][bid];
    if (compareValues(allocation.prices[player], mostToPay) > 0) {
      return fails(
        'pays above its bid',
        `${bidder()} ${prices[player] < 0 ? 'is not served but ' : ''}pays ${shown(allocation.prices[player])}`,
        [panelOf(scales, play, 'bids')],
      );
    }
    if (bid === scales[player].length - 1 && prices[player] < 0)
      return fails('high bid refused', `${bidder()} bids above all its shares but is not served`, [
        panelOf(scales, play, 'bids'),
      ]);
  }
  return undefined;
}

const bidsAsText = (scales: readonly Rational[][], bids: readonly number[]) =>
  `(${bids.map((bid, player) => shown(scales[player][bid])).join(', ')})`;

/** The players that a play serves. Their shares are their prices. */
function panelOf(
  scales: readonly Rational[][],
  { bids, allocation: { served } }: Play,
  what: string,
): PanelSpec {
  const outcome = served.length > 0 ? `the mechanism serves ${setOf(served)}` : 'nobody is served';
  return { label: `${what} ${bidsAsText(scales, bids)}: ${outcome}`, of: 'method', players: served };
}

/** The player who gains if the truthful play gives way to the other and no liar loses, or −1. */
function beneficiary(truth: Play, lie: Play): number {
  let winner = -1;
  for (let player = 0; player < truth.bids.length; player++) {
    const change = gain(truth.bids[player], truth.prices[player], lie.prices[player]);
    if (change < 0 && lie.bids[player] !== truth.bids[player]) return -1;
    if (change > 0) winner = player;
  }
  return winner;
}

export const moulinGroupStrategyproof = lawOnInstances({
  id: 'moulin-group-strategyproof',
  statement:
    'In the Moulin mechanism no coalition gains by lying, nobody pays above its bid, and a high enough bid is served.',
  source: 'Section 1, after Moulin and Shenker',
  status: 'theorem',
  scope: 'on-request',
  runs: 400,
  instances: { vertices: 9, pairs: 4 },
  limit: { pairs: 5 },
  requires: ({ pairs = Infinity }): Record<string, number> =>
    pairs < 3 ? {} : { 'three or more bidders': 0.1 },
  async check(analysis) {
    const { instance, players } = analysis;
    const remark = players.length > MOST_PLAYERS_IN_FULL ? FEW_BIDS : undefined;
    const { scales, plays } = await playAll(analysis);
    analysis.cover('three or more bidders', players.length >= 3);
    for (const truth of plays) {
      const unfair = unfairPlay(analysis, scales, truth);
      if (unfair) return unfair;
    }
    for (const truth of plays) {
      const lie = plays.find((other) => beneficiary(truth, other) >= 0);
      if (!lie) continue;
      const winner = beneficiary(truth, lie);
      const liars = players.filter((player) => player === winner || lie.bids[player] !== truth.bids[player]);
      const fate = ({ prices, allocation }: Play) =>
        prices[winner] < 0 ? 'is not served' : `pays ${shown(allocation.prices[winner])}`;
      return fails(
        'liars gain',
        `with true values ${bidsAsText(scales, truth.bids)}, ${instance.describePlayer(winner)} ${fate(truth)}; ` +
          `if ${setOf(liars)} bid as in ${bidsAsText(scales, lie.bids)} it ${fate(lie)}, and none of them loses`,
        [panelOf(scales, truth, 'true values'), panelOf(scales, lie, 'false bids')],
      );
    }
    return { holds: true, margins: [], remark };
  },
});
