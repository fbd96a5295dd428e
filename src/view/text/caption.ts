import { match } from 'ts-pattern';
import { rankPairs } from '../../core/certificates/rank-pairs.ts';
import { isNumeral } from '../../core/exact/numerals.ts';
import { approximate, Rational } from '../../core/exact/rational.ts';
import { printable, setOf } from '../../core/support/text.ts';
import type { Content, Panel } from '../explanation.ts';
import { paidBy } from '../frame.ts';
import type { Phase } from '../growth.ts';
import { vertexText } from '../names.ts';
import { balanceLines } from './balance.ts';
import { bidirectedLines } from './bidirected.ts';
import { edgeText, listed, listOf, nonZero } from './instance.ts';
import { sharesLine } from './moment.ts';

export const cutText = ({ instance }: Panel, vertices: readonly number[]) =>
  printable(setOf(vertices.map((vertex) => vertexText(instance.graph, vertex))));

/** What happens at the start of a phase. */
export function eventsOf(panel: Panel, { from, tightEdges, retired, spent }: Phase): string[] {
  const { instance, players, content } = panel;
  const why = content.kind === 'moats' && content.untilMeeting ? 'its terminals meet' : 'its death time';
  return [
    ...(from.isZero ? ['start'] : []),
    ...tightEdges.map((edge) => `${printable(edgeText(instance, edge))} is tight`),
    ...retired.map((pair) => `player ${players[pair]} stops (${why})`),
    ...spent.map((vertices) => `${cutText(panel, vertices)} has spent its budget`),
  ];
}

/** With a time, it leaves out the edges that go tight later. */
export function forestLine({ instance, forest, content }: Panel, at?: Rational): string {
  const phases = content.kind === 'moats' && at ? content.phases.filter(({ from }) => from.gt(at)) : [];
  const edges = forest.filter((edge) => !phases.some(({ tightEdges }) => tightEdges.includes(edge)));
  const list = listed(edges.length, (index) => edgeText(instance, edges[index]));
  return `forest  ${edges.length < forest.length ? 'so far, ' : ''}${list}  (cost ${instance.graph.costOf(edges)})`;
}

/** What the method charges a coalition in all, beside what it costs to join its pairs. */
function totalLines({ content, optimum }: Panel): string[] {
  if (!optimum) return [];
  const shares = 'shares' in content ? content.shares?.map(String) : undefined;
  const cheapest = `optimum ${optimum} for these players`;
  if (!shares?.every(isNumeral)) return [cheapest];
  const total = Rational.sum(shares.map((share) => Rational.parse(share)));
  const hasFloats = shares.some((share) => /[.e]/.test(share));
  return [
    `${cheapest}, and the method’s total is ${hasFloats ? `≈ ${Number(approximate(total).toPrecision(12))}` : total}`,
  ];
}

/** The exact numbers that go with a panel's picture. The shares, if it has any, come first. */
export function captionOf(panel: Panel, at?: Rational): string[] {
  const { players, forest } = panel;
  return match(panel.content)
    .with({ kind: 'moats' }, ({ shares, hasForest }) => {
      const paid = at ? paidBy(panel, at) : shares;
      return [
        sharesLine(players, paid.map(String), String(Rational.sum(paid)), at?.toString()),
        ...(hasForest ? [forestLine(panel, at)] : []),
        ...totalLines(panel),
      ];
    })
    .with({ kind: 'relaxation' }, (content) => solutionLines(panel, content))
    .with({ kind: 'bidirected' }, (content) => bidirectedLines(panel, content))
    .with({ kind: 'balance' }, ({ balance }) => balanceLines(balance, players))
    .with({ kind: 'optimum' }, () => [forestLine(panel)])
    .with({ kind: 'answer' }, (answer) => [
      ...(answer.shares ? [printable(sharesLine(players, answer.shares))] : []),
      ...(forest.length > 0 ? [forestLine(panel)] : []),
      ...totalLines(panel),
    ])
    .exhaustive();
}

/** Enough to check both solutions by eye: constraints (7) and (8) go by the ranking, and x_w costs the death time. */
function solutionLines(panel: Panel, { which, optimum }: Extract<Content, { kind: 'relaxation' }>): string[] {
  const { instance, players } = panel;
  const { value, primal, dual } = optimum;
  const { deathTimes, highestFirst } = rankPairs(instance);
  const terms = [
    ...nonZero(primal.edges, (x, edge) => `${instance.graph.cost(edge)} × ${x}`),
    ...nonZero(primal.terminals, (x, terminal) => `${deathTimes[terminal >> 1]} × ${x}`),
  ];
  const ranking = highestFirst.toReversed().map((pair) => `player ${players[pair]}`);
  const lifted = [
    `x_w     ${listOf(nonZero(primal.terminals, (x, terminal) => `${x} on ${'st'[terminal & 1]}${players[terminal >> 1]}`))}`,
    `d(w)    ${listOf(deathTimes.map((time, pair) => `player ${players[pair]} dies at ${time}`))}`,
    `ranking ${listOf(ranking, ' < ')}`,
  ];
  return [
    `value   ${value} = Σ c(e)·x_e${which === 'lifted' ? ' + Σ d(w)·x_w' : ''}${terms.length > 0 ? ` = ${listOf(terms, ' + ')}` : ''}`,
    `x_e     ${listOf(nonZero(primal.edges, (x, edge) => `${x} on ${edgeText(instance, edge)}`))}`,
    ...(which === 'lifted' ? lifted : []),
    `y_S     ${listOf(dual.cuts.map((cut) => `${cut.value} on ${cutText(panel, cut.vertices)}`))}`,
  ];
}
