import { match } from 'ts-pattern';
import { Rational } from '../exact/rational.ts';
import { akr, kls } from '../moats/moats.ts';
import type { Phase } from '../moats/timeline.ts';
import { range } from '../support/lists.ts';
import { clipped, printable, setOf } from '../support/text.ts';
import { replayCommand } from './commands.ts';
import type { Exhibit, View } from './exhibit.ts';
import { describeSize, edgeText, instanceLines, listed } from './instance-text.ts';
import { indented, table } from './table.ts';

export function exhibitAsText(exhibit: Exhibit): string {
  const { instance, counterexample, file, views } = exhibit;
  const heading = counterexample
    ? [`${counterexample.law}: ${counterexample.statement ?? ''}`, `Violated: ${counterexample.explanation}`]
    : [instance.name ?? file ?? 'An instance'];
  const sections = [
    heading.map(printable).join('\n'),
    `${describeSize(instance.size)}\n${indented(instanceLines(instance).join('\n'))}`,
    ...(views.length === 0
      ? [summaryLines(exhibit).join('\n')]
      : views.map((view) => viewAsText(view, exhibit))),
  ];
  if (counterexample && file)
    sections.push(`Replay it with: ${printable(replayCommand(counterexample, file))}`);
  return sections.join('\n\n');
}

/** What stands in for the picture of a large instance. */
export function summaryLines({ instance }: Exhibit): string[] {
  const runs = [['KLS', kls(instance)] as const, ['AKR', akr(instance)] as const];
  return [
    `Too large to draw: ${describeSize(instance.size)}.`,
    ...runs.map(
      ([name, { total, forest }]) =>
        `${name}: dual ${clipped(String(total))}, forest of cost ${clipped(String(instance.graph.costOf(forest)))}.`,
    ),
  ];
}

function viewAsText(view: View, exhibit: Exhibit): string {
  const { instance, players, forest } = view;
  const cut = (vertices: readonly number[]) =>
    printable(setOf(vertices.map((vertex) => instance.describeVertex(vertex))));
  const shares = (values: readonly (Rational | string)[]) =>
    `shares  ${listed(values.length, (pair) => `player ${players[pair]} pays ${String(values[pair])}`, ', ')}`;
  const forestLine = `forest  ${listed(forest.length, (index) => edgeText(instance, forest[index]))}  (cost ${instance.graph.costOf(forest)})`;

  const lines = match(view.content)
    .with({ kind: 'moats' }, ({ moats, phases }) => [
      table([
        ['time', 'events', 'growing moats'],
        ...phases.map((phase) => [
          String(phase.from),
          printable(eventsAt(phase, view)),
          phase.growing.map(({ vertices }) => cut(vertices)).join(' '),
        ]),
      ]),
      `${shares(moats.shares)}  (total ${Rational.sum(moats.shares)})`,
      forestLine,
    ])
    .with({ kind: 'relaxation' }, ({ optimum: { value, primal, dual } }) => {
      const used = range(primal.edges.length).filter((edge) => !primal.edges[edge].isZero);
      const paying = instance.players.filter((pair) => primal.terminals[2 * pair]?.gt(0));
      return [
        `value   ${value}`,
        `x_e     ${listed(used.length, (index) => `${primal.edges[used[index]]} on ${edgeText(instance, used[index])}`, ', ')}`,
        ...paying.map(
          (pair) => `x_w     ${primal.terminals[2 * pair]} on both terminals of player ${players[pair]}`,
        ),
        `y_S     ${listed(dual.cuts.length, (index) => `${dual.cuts[index].value} on ${cut(dual.cuts[index].vertices)}`, ', ')}`,
      ];
    })
    .with({ kind: 'optimum' }, () => [forestLine])
    .with({ kind: 'answer' }, (answer) => [
      ...(answer.shares ? [shares(answer.shares)] : []),
      ...(forest.length > 0 ? [forestLine] : []),
    ])
    .exhaustive();
  const own = instance.graph === exhibit.instance.graph ? [] : instanceLines(instance, players);
  return `${printable(view.label)}\n${indented([...own, ...lines].join('\n') || 'no answer')}`;
}

export function eventsAt({ tightEdges, retired, from }: Phase, { instance, players }: View): string {
  const events = [
    ...tightEdges.map((edge) => `${edgeText(instance, edge)} is tight`),
    ...retired.map((pair) => `player ${players[pair]} stops`),
  ];
  return clipped(events.join('; '), 120) || (from.isZero ? 'start' : '');
}
