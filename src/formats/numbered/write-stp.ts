import { Rational } from '../../core/exact/rational.ts';
import { isRooted } from '../../core/instance/domains.ts';
import type { Instance } from '../../core/instance/instance.ts';
import { asWeights } from '../doubles.ts';
import type { Warn } from '../warnings.ts';
import { noteLine, stpText } from './stp-notes.ts';

const section = (title: string, lines: readonly string[]) => `SECTION ${title}\n${lines.join('\n')}\nEND\n`;

/** SteinLib's STP, or PACE's form of it, which has no header line and no section Comment. */
export function writeStp(instance: Instance, form: 'stp' | 'gr', warn: Warn): string {
  const { graph, pairs, name } = instance;
  const names = graph.listNames();
  const areNumbers = names.every((own) => /^[1-9]\d*$/.test(own) && Number(own) <= 2 * names.length + 1000);
  const numbers = names.map((own, vertex) => (areNumbers ? Number(own) : vertex + 1));
  const notes = areNumbers ? [] : names.map((own, vertex) => noteLine(`vertex ${numbers[vertex]}`, own));

  const edges = asWeights(instance, warn).map(({ weight }, edge) => {
    const cost = graph.cost(edge);
    const decimal = cost.toDecimal();
    if (decimal === undefined) notes.push(noteLine(`edge ${edge + 1}`, cost.toString()));
    const [u, v] = graph.endsOf(edge);
    return `E ${numbers[u]} ${numbers[v]} ${decimal ?? Rational.from(weight).toDecimal()}`;
  });
  if (form === 'gr' && instance.draft.edges.some(([, , cost]) => !cost.isInteger))
    warn('PACE’s solvers expect whole costs, and may misread the fractions');

  // Other tools know T lines better, and they say the same if the pairs are a root and distinct others.
  const group = [pairs[0]?.[0], ...pairs.map(([, t]) => t)];
  const isTree = isRooted(instance) && new Set(group).size === group.length;
  if (!isTree && pairs.length > 0)
    warn(
      'the pairs are not one group of terminals, so they are TP lines, which SCIP-Jack and other Steiner tree solvers read as prizes or refuse',
    );
  const terminals = isTree
    ? [`Terminals ${group.length}`, ...group.map((vertex) => `T ${numbers[vertex]}`)]
    : [`Terminals ${2 * pairs.length}`, ...pairs.map(([s, t]) => `TP ${numbers[s]} ${numbers[t]}`)];

  const last = numbers.reduce((most, number) => Math.max(most, number), 0);
  const body = [
    section('Graph', [`Nodes ${last}`, `Edges ${graph.edgeCount}`, ...edges]),
    section('Terminals', terminals),
    'EOF\n',
  ];
  const remarks = (lines: readonly string[]) => (lines.length > 0 ? [`${lines.join('\n')}\n`] : []);
  // PACE has no comments, so they come where its solvers have stopped reading.
  if (form === 'gr')
    return [...body, ...remarks(name === undefined ? notes : [noteLine('name', name), ...notes])].join('\n');
  const comment = section('Comment', [
    ...(name === undefined ? [] : [`Name ${stpText(name)}`]),
    `Problem "${isTree ? 'Classical Steiner tree problem in graphs' : 'Steiner forest problem'}"`,
  ]);
  return ['33D32945 STP File, STP Format Version 1.0\n', comment, ...remarks(notes), ...body].join('\n');
}
