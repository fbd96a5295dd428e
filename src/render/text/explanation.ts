import { match } from 'ts-pattern';
import { Rational } from '../../exact/rational.ts';
import { akr, kls } from '../../moats/moats.ts';
import type { Phase } from '../../moats/timeline.ts';
import { range } from '../../support/lists.ts';
import { clipped, printable, setOf } from '../../support/text.ts';
import type { Explanation, Panel } from '../explanation.ts';
import { frameAt } from '../frame.ts';
import { replayCommand } from './commands.ts';
import { describeSize, edgeText, instanceLines, listed } from './instance.ts';
import { indented, table } from './table.ts';

export function explanationAsText(exhibit: Explanation, at?: Rational): string {
  const { instance, counterexample, file, views } = exhibit;
  const heading = counterexample
    ? [`${counterexample.law}: ${counterexample.statement ?? ''}`, `Violated: ${counterexample.explanation}`]
    : [instance.name ?? file ?? 'An instance'];
  const sections = [
    heading.map(printable).join('\n'),
    `${describeSize(instance.size)}\n${indented(instanceLines(instance).join('\n'))}`,
    ...(views.length === 0
      ? [summaryLines(exhibit).join('\n')]
      : views.map((view) => viewAsText(view, exhibit, at))),
  ];
  if (counterexample && file)
    sections.push(`Replay it with: ${printable(replayCommand(counterexample, file))}`);
  return sections.join('\n\n');
}

/** What stands in for the picture of a large instance. */
export function summaryLines({ instance }: Explanation): string[] {
  const runs = [['KLS', kls(instance)] as const, ['AKR', akr(instance)] as const];
  return [
    `Too large to draw: ${describeSize(instance.size)}.`,
    ...runs.map(
      ([name, { total, forest }]) =>
        `${name}: dual ${clipped(String(total))}, forest of cost ${clipped(String(instance.graph.costOf(forest)))}.`,
    ),
  ];
}

function viewAsText(view: Panel, exhibit: Explanation, at: Rational | undefined): string {
  const { instance, players, content } = view;
  const own = instance.graph === exhibit.instance.graph ? [] : instanceLines(instance, players);
  const events = content.kind === 'moats' ? [eventTable(view, content.phases)] : [];
  return `${printable(view.label)}\n${indented([...own, ...events, ...captionOf(view, at)].join('\n') || 'no answer')}`;
}

const cutText = ({ instance }: Panel, vertices: readonly number[]) =>
  printable(setOf(vertices.map((vertex) => instance.describeVertex(vertex))));

/** One row an event. The moats that grow from then on stand beside the last event of each time. */
function eventTable(view: Panel, phases: readonly Phase[]): string {
  const rows = phases.flatMap(({ from, tightEdges, retired, growing }) => {
    const events = [
      ...(from.isZero ? ['start'] : []),
      ...tightEdges.map((edge) => `${printable(edgeText(view.instance, edge))} is tight`),
      ...retired.map((pair) => `player ${view.players[pair]} stops`),
    ];
    const moats = growing.map(({ vertices }) => cutText(view, vertices)).join(' ');
    return events.map((event, index) => [
      index === 0 ? String(from) : '',
      event,
      index === events.length - 1 ? moats : '',
    ]);
  });
  return table([['time', 'event', 'growing moats'], ...rows]);
}

/** The exact numbers that go with a view's picture. */
export function captionOf(view: Panel, at?: Rational): string[] {
  const { instance, players, forest } = view;
  const shares = (values: readonly (Rational | string)[], when = '') =>
    `shares  ${when}${listed(values.length, (pair) => `player ${players[pair]} pays ${String(values[pair])}`, ', ')}`;
  const forestLine = `forest  ${listed(forest.length, (index) => edgeText(instance, forest[index]))}  (cost ${instance.graph.costOf(forest)})`;
  return match(view.content)
    .with({ kind: 'moats' }, ({ moats }) => {
      const paid = at ? frameAt(view, at).shares : moats.shares;
      return [`${shares(paid, at && `by time ${at}, `)}  (total ${Rational.sum(paid)})`, forestLine];
    })
    .with({ kind: 'relaxation' }, ({ optimum: { value, primal, dual } }) => {
      const used = range(primal.edges.length).filter((edge) => !primal.edges[edge].isZero);
      const paying = instance.players.filter((pair) => primal.terminals[2 * pair]?.gt(0));
      return [
        `value   ${value}`,
        `x_e     ${listed(used.length, (index) => `${primal.edges[used[index]]} on ${edgeText(instance, used[index])}`, ', ')}`,
        ...paying.map(
          (pair) => `x_w     ${primal.terminals[2 * pair]} on both terminals of player ${players[pair]}`,
        ),
        `y_S     ${listed(dual.cuts.length, (index) => `${dual.cuts[index].value} on ${cutText(view, dual.cuts[index].vertices)}`, ', ')}`,
      ];
    })
    .with({ kind: 'optimum' }, () => [forestLine])
    .with({ kind: 'answer' }, (answer) => [
      ...(answer.shares ? [shares(answer.shares)] : []),
      ...(forest.length > 0 ? [forestLine] : []),
    ])
    .exhaustive();
}
