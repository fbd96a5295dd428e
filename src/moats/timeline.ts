import { Rational } from '../exact/rational.ts';
import type { Instance } from '../instance/instance.ts';
import { groupBy, range } from '../support/lists.ts';
import type { Moats } from './moats.ts';

export interface Phase {
  readonly from: Rational;
  readonly to: Rational;
  /** The edges that went tight, and the players that retired, at the time `from`. */
  readonly tightEdges: readonly number[];
  readonly retired: readonly number[];
  /** The moats that grow until `to`. */
  readonly growing: readonly {
    readonly vertices: readonly number[];
    readonly liveTerminals: readonly number[];
  }[];
}

/** The run as phases between events; the last has length 0. It lists vertices, so it suits small instances only. */
export function timelineOf(instance: Instance, { history, deathTimes }: Moats): Phase[] {
  const { graph } = instance;
  const { merges } = history;
  const mergeTimes = range(merges.count).map((merge) => graph.unscaled(merges.time[merge]));
  const times = [Rational.ZERO, ...mergeTimes, ...deathTimes]
    .toSorted((a, b) => a.compare(b))
    .filter((time, index, sorted) => index === 0 || !time.eq(sorted[index - 1]));

  let moatOf = range(graph.vertexCount);
  return times.map((from, index) => {
    const tightEdges = range(merges.count)
      .filter((merge) => mergeTimes[merge].eq(from))
      .map((merge) => merges.edge[merge]);
    for (const edge of tightEdges) {
      const [kept, lost] = graph.endsOf(edge).map((vertex) => moatOf[vertex]);
      moatOf = moatOf.map((moat) => (moat === lost ? kept : moat));
    }
    const live = range(2 * instance.pairs.length).filter((terminal) => deathTimes[terminal >> 1].gt(from));
    const growing = [...groupBy(live, (terminal) => moatOf[instance.vertexOf(terminal)])].map(
      ([moat, liveTerminals]) => ({
        vertices: range(graph.vertexCount).filter((vertex) => moatOf[vertex] === moat),
        liveTerminals,
      }),
    );
    const retired = instance.players.filter((player) => deathTimes[player].eq(from));
    return { from, to: times[index + 1] ?? from, tightEdges, retired, growing };
  });
}
