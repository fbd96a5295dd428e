import type { Rational } from '../../core/exact/rational.ts';
import { akr, kls } from '../../core/moats/moats.ts';
import { clipped, joinedWith, printable } from '../../core/support/text.ts';
import { claimOf } from '../../law/analysis/claim.ts';
import type { Counterexample } from '../../law/counterexample/counterexample.ts';
import { nameOfMethod } from '../../law/counterexample/to-counterexample.ts';
import { isKls } from '../../law/method/method.ts';
import { describeParams } from '../../law/method/params.ts';
import { type Explanation, INSTANCE_PANEL, type Panel } from '../explanation.ts';
import type { Moat, Phase } from '../growth.ts';
import { captionOf, cutText, eventsOf } from './caption.ts';
import { factsOf } from './facts.ts';
import { describeSize, instanceLines } from './instance.ts';
import { regionLines } from './region.ts';
import { remarksOn } from './remarks.ts';
import { indented, table } from './table.ts';

/** `replay` is the command that replays the counterexample's file. */
export function explanationAsText(explanation: Explanation, at?: Rational, replay?: string): string {
  const { instance, counterexample, file, panels } = explanation;
  const by =
    counterexample && !isKls(counterexample.method) ? ` by ${methodText(counterexample.method)}` : '';
  const heading = counterexample
    ? [titleOf(counterexample), `Violated${by}: ${counterexample.explanation}`]
    : [instance.name ?? file ?? 'An instance'];
  const region = regionLines(instance, counterexample?.region, counterexample?.inputs);
  const sections = [
    heading.map(printable).join('\n'),
    `${describeSize(instance.size)}\n${indented([...instanceLines(instance), ...region].join('\n'))}`,
    ...(counterexample ? factsOf(instance, counterexample) : []).map((rows) => indented(table(rows))),
    ...(panels.length === 0 ? [summaryLines(explanation).join('\n')] : []),
    ...panels
      .filter(({ label }) => label !== INSTANCE_PANEL.label)
      .map((panel) => panelAsText(panel, explanation, at)),
  ];
  const remarks = counterexample ? remarksOn(instance, counterexample) : [];
  if (remarks.length > 0) sections.push(remarks.map(printable).join('\n'));
  if (replay) sections.push(`Replay it with: ${printable(replay)}`);
  return sections.join('\n\n');
}

/** A claim goes by its text. */
export const nameOfLaw = ({ law, statement }: Counterexample) => claimOf(law, statement) ?? law;

function titleOf({ law, statement = law }: Counterexample): string {
  if (claimOf(law, statement)) return `The claim ${statement}`;
  return statement === law ? law : `${law}: ${statement}`;
}

/** A method, with the terms that decide what counts as its failure. */
export function methodText(method: Counterexample['method']): string {
  const { factor, sameAs } = method;
  const terms = [...describeParams(method.params), ...(factor ? [`the factor ${factor}`] : [])];
  return `${nameOfMethod(method)}${terms.length > 0 ? `, with ${joinedWith('and', terms)}` : ''}${sameAs ? `, compared with ${sameAs}` : ''}`;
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

function panelAsText(panel: Panel, explanation: Explanation, at: Rational | undefined): string {
  const { instance, players, content } = panel;
  const own = instance.graph === explanation.instance.graph ? [] : instanceLines(instance, players);
  const events = content.kind === 'moats' ? [eventTable(panel, content.phases)] : [];
  const body = [...own, ...events, ...captionOf(panel, at)].join('\n');
  return `${printable(panel.label)}\n${indented(body || (players.length > 0 ? 'no answer' : 'no players'))}`;
}

const paceOf = ({ onBudget, speed }: Moat) =>
  onBudget ? ' (on budget)' : speed.eq(1) ? '' : ` (at speed ${speed})`;

/** One row an event. The moats that grow from then on stand beside the last event of each time. */
function eventTable(panel: Panel, phases: readonly Phase[]): string {
  const rows = phases.flatMap((phase) => {
    const moats = phase.growing.map((moat) => cutText(panel, moat.vertices) + paceOf(moat)).join(' ');
    return eventsOf(panel, phase).map((event, index, events) => [
      index === 0 ? String(phase.from) : '',
      event,
      index === events.length - 1 ? moats : '',
    ]);
  });
  return table([['time', 'event', 'growing moats'], ...rows]);
}
