import type { Column } from '../exact/exact-int.ts';
import { Rational } from '../exact/rational.ts';
import type { Instance } from '../instance/instance.ts';
import { range } from '../support/lists.ts';
import { equalShares } from './equal-shares.ts';
import type { Moats } from './moats.ts';

// Readings of a finished run, for people. They list vertices, so they suit small instances only.

/** A cut that was raised: a node of the run's merge tree, with its dual value `to − from`. */
export interface Moat {
  readonly vertices: readonly number[];
  readonly from: Rational;
  readonly to: Rational;
  /** It has no live terminal, and nobody pays for this growth. */
  readonly onBudget?: boolean;
}

export interface Phase {
  readonly from: Rational;
  readonly to: Rational;
  /** The edges that went tight, and the players that retired, at the time `from`. */
  readonly tightEdges: readonly number[];
  readonly retired: readonly number[];
  /** The vertices of each moat whose budget ran out then. */
  readonly spent?: readonly (readonly number[])[];
  /** The moats that grow until `to`. One with no live terminal grows on its budget. */
  readonly growing: readonly {
    readonly vertices: readonly number[];
    readonly liveTerminals: readonly number[];
  }[];
}

export function raisedMoats({ graph }: Instance, { history: { merges }, dual }: Moats): Moat[] {
  const members = range(graph.vertexCount).map((vertex) => [vertex]);
  for (let merge = 0; merge < merges.count; merge++) {
    const [left, right] = merges.children.subarray(2 * merge, 2 * merge + 2);
    members.push([...members[left], ...members[right]].sort((a, b) => a - b));
  }
  return members.flatMap((vertices, node) => {
    if (dual.values[node].isZero) return [];
    const from =
      node < graph.vertexCount ? Rational.ZERO : graph.unscaled(merges.time[node - graph.vertexCount]);
    return { vertices, from, to: from.add(dual.values[node]) };
  });
}

export function inRisingOrder(times: readonly Rational[]): Rational[] {
  return times
    .toSorted((a, b) => a.compare(b))
    .filter((time, index, sorted) => index === 0 || !time.eq(sorted[index - 1]));
}

/** The run as phases between events; the last has length 0. */
export function timelineOf(instance: Instance, moats: Moats): Phase[] {
  const { history, deathTimes } = moats;
  const { merges } = history;
  const mergeTimes = range(merges.count).map((merge) => instance.graph.unscaled(merges.time[merge]));
  const raised = raisedMoats(instance, moats);
  return inRisingOrder([Rational.ZERO, ...mergeTimes, ...deathTimes]).map((from, index, times) => {
    const live = range(2 * instance.pairs.length).filter((terminal) => deathTimes[terminal >> 1].gt(from));
    const growing = raised
      .filter((moat) => moat.from.le(from) && from.lt(moat.to))
      .map(({ vertices }) => ({
        vertices,
        liveTerminals: live.filter((terminal) => vertices.includes(instance.vertexOf(terminal))),
      }));
    return {
      from,
      to: times[index + 1] ?? from,
      tightEdges: mergeTimes.flatMap((time, merge) => (time.eq(from) ? merges.edge[merge] : [])),
      retired: instance.players.filter((player) => deathTimes[player].eq(from)),
      growing: growing.sort((a, b) => a.liveTerminals[0] - b.liveTerminals[0]),
    };
  });
}

/** What each player has paid by a time. Between two events the shares are linear. */
export function sharesBy(
  instance: Instance,
  { history, shares }: Moats,
  time: Rational,
): readonly Rational[] {
  const { graph } = instance;
  const { merges, retirements } = history;
  const events = [
    graph.weights.arithmetic.zero,
    ...range(merges.count).map((merge) => merges.time[merge]),
    ...instance.players.map((player) => retirements.time[player]),
  ].sort((a, b) => Number(a > b) - Number(a < b));
  const next = events.findIndex((event) => graph.unscaled(event).gt(time));
  if (next < 0) return shares;

  // In a history whose later events all happen at once, nothing is paid after that moment.
  const [before, after] = [events[next - 1], events[next]].map((end) => {
    const cutOff = (times: Column) => Array.from(times, (own) => (own < end ? own : end));
    return equalShares(instance, {
      ...history,
      merges: { ...merges, time: cutOff(merges.time) },
      retirements: { ...retirements, time: cutOff(retirements.time) },
    });
  });
  const from = graph.unscaled(events[next - 1]);
  const to = graph.unscaled(events[next]);
  const part = time.sub(from).div(to.sub(from));
  return before.map((share, player) => share.add(after[player].sub(share).mul(part)));
}
