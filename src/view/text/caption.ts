import { match } from 'ts-pattern';
import { rankPairs } from '../../core/certificates/rank-pairs.ts';
import { Rational } from '../../core/exact/rational.ts';
import { range } from '../../core/support/lists.ts';
import { printable, setOf } from '../../core/support/text.ts';
import type { Content, Panel } from '../explanation.ts';
import { paidBy } from '../frame.ts';
import type { Phase } from '../growth.ts';
import { vertexText } from '../names.ts';
import { balanceLines } from './balance.ts';
import { bidirectedLines } from './bidirected.ts';
import { edgeText, listed } from './instance.ts';

export const cutText = ({ instance }: Panel, vertices: readonly number[]) =>
  printable(setOf(vertices.map((vertex) => vertexText(instance.graph, vertex))));

/** What happens at the start of a phase. */
export function eventsOf(panel: Panel, { from, tightEdges, retired, spent = [] }: Phase): string[] {
  const { instance, players, content } = panel;
  const why = content.kind === 'moats' && content.untilMeeting ? 'its terminals meet' : 'its death time';
  return [
    ...(from.isZero ? ['start'] : []),
    ...tightEdges.map((edge) => `${printable(edgeText(instance, edge))} is tight`),
    ...retired.map((pair) => `player ${players[pair]} stops (${why})`),
    ...spent.map((vertices) => `${cutText(panel, vertices)} has spent its budget`),
  ];
}

/** The texts that change with the time. It uses no name from outside itself: see `BASICS`. */
export function captionTools() {
  const titleAt = (label: string, time: string) => `${label}, at time ${time}`;
  function sharesLine(players: readonly number[], shares: readonly string[], total?: string, time?: string) {
    const each = shares.map((share, pair) => `player ${players[pair]} pays ${share}`).join(', ');
    return `shares  ${time ? `by time ${time}, ` : ''}${each || 'none'}${total ? `  (total ${total})` : ''}`;
  }
  return { titleAt, sharesLine };
}

/** The exact numbers that go with a panel's picture. The shares, if it has any, come first. */
export function captionOf(panel: Panel, at?: Rational): string[] {
  const { instance, players, forest } = panel;
  const { sharesLine } = captionTools();
  const forestLine = `forest  ${listed(forest.length, (index) => edgeText(instance, forest[index]))}  (cost ${instance.graph.costOf(forest)})`;
  return match(panel.content)
    .with({ kind: 'moats' }, ({ shares, hasForest }) => {
      const paid = at ? paidBy(panel, at) : shares;
      return [
        sharesLine(players, paid.map(String), String(Rational.sum(paid)), at?.toString()),
        ...(hasForest ? [forestLine] : []),
      ];
    })
    .with({ kind: 'relaxation' }, (content) => solutionLines(panel, content))
    .with({ kind: 'bidirected' }, (content) => bidirectedLines(panel, content))
    .with({ kind: 'balance' }, ({ balance }) => balanceLines(balance, players))
    .with({ kind: 'optimum' }, () => [forestLine])
    .with({ kind: 'answer' }, (answer) => [
      ...(answer.shares ? [printable(sharesLine(players, answer.shares))] : []),
      ...(forest.length > 0 ? [forestLine] : []),
    ])
    .exhaustive();
}

/** Enough to check both solutions by eye: constraints (7) and (8) go by the ranking, and x_w costs the death time. */
function solutionLines(panel: Panel, { which, optimum }: Extract<Content, { kind: 'relaxation' }>): string[] {
  const { instance, players } = panel;
  const { value, primal, dual } = optimum;
  const list = <T>(items: readonly T[], describe: (item: T) => string, separator = ', ') =>
    listed(items.length, (index) => describe(items[index]), separator);
  const positive = (values: readonly Rational[]) =>
    range(values.length).filter((index) => !values[index].isZero);
  const edges = positive(primal.edges);
  const terminals = positive(primal.terminals);
  const { deathTimes, highestFirst } = rankPairs(instance);
  const terms = [
    ...edges.map((edge) => `${instance.graph.cost(edge)} × ${primal.edges[edge]}`),
    ...terminals.map((terminal) => `${deathTimes[terminal >> 1]} × ${primal.terminals[terminal]}`),
  ];
  const lifted = [
    `x_w     ${list(terminals, (terminal) => `${primal.terminals[terminal]} on ${'st'[terminal & 1]}${players[terminal >> 1]}`)}`,
    `d(w)    ${list(instance.players, (pair) => `player ${players[pair]} dies at ${deathTimes[pair]}`)}`,
    `ranking ${list(highestFirst.toReversed(), (pair) => `player ${players[pair]}`, ' < ')}`,
  ];
  return [
    `value   ${value} = Σ c(e)·x_e${which === 'lifted' ? ' + Σ d(w)·x_w' : ''}${terms.length > 0 ? ` = ${list(terms, String, ' + ')}` : ''}`,
    `x_e     ${list(edges, (edge) => `${primal.edges[edge]} on ${edgeText(instance, edge)}`)}`,
    ...(which === 'lifted' ? lifted : []),
    `y_S     ${list(dual.cuts, (cut) => `${cut.value} on ${cutText(panel, cut.vertices)}`)}`,
  ];
}
