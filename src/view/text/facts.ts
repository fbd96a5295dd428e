import type { Instance } from '../../core/instance/instance.ts';
import { groupBy } from '../../core/support/lists.ts';
import { clipped, printable } from '../../core/support/text.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { isList, isRecord } from '../../formats/json.ts';
import type { Counterexample, SavedValue } from '../../law/counterexample/counterexample.ts';
import { edgeText, instanceLines, listOf, pairText } from './instance.ts';

type Rows = string[][];

const MOST_ROWS = 150;

/** A law's inputs, and the values that it asked for, as tables whose first row is the heading. */
export function factsOf(instance: Instance, { inputs, perEdge, values = [] }: Counterexample): Rows[] {
  const named = isRecord(inputs) ? Object.entries(inputs) : [['inputs', inputs] as const];
  const placed = groupBy(
    named.filter(([, value]) => value !== undefined && value !== null),
    ([name, value]) => ownersOf(value, instance, perEdge?.includes(name)),
  );
  const beside = (owner: 'player' | 'edge', describe: (index: number) => string): Rows => {
    const columns = (placed.get(owner) ?? []).map(([name, value]) => ({
      name,
      list: isList(value) ? value : [],
    }));
    return [
      [owner, ...columns.map(({ name }) => name)],
      ...(columns[0]?.list ?? []).map((_, row) => [
        describe(row),
        ...columns.map(({ list }) => textOf(list[row])),
      ]),
    ];
  };
  return [
    beside('player', (player) => `${player} = ${pairText(instance, player)}`),
    beside('edge', (edge) => edgeText(instance, edge)),
    [['input', 'value'], ...(placed.get('nobody') ?? []).map(([name, value]) => [name, textOf(value)])],
    [['the law asked for', 'value'], ...values.map((saved) => [questionOf(saved), valueOf(saved)])],
  ]
    .filter((rows) => rows.length > 1)
    .map((rows) => rows.map((row) => row.map(printable)));
}

/** Whose values a list holds. A list of positions, such as an order of the players, is nobody's. */
function ownersOf(list: unknown, { size }: Instance, isPerEdge: boolean | undefined) {
  if (!isList(list) || list.length > MOST_ROWS || list.some((member) => typeof member === 'object'))
    return 'nobody';
  const isPosition = (member: unknown) =>
    typeof member === 'number' &&
    Number.isInteger(member) &&
    member >= 0 &&
    member < Math.max(size.edges, size.pairs);
  if (list.every(isPosition) && new Set(list).size === list.length) return 'nobody';
  const players = list.length === size.pairs;
  const edges = list.length === size.edges;
  if (players && (!edges || isPerEdge === false)) return 'player';
  return edges && (!players || isPerEdge) ? 'edge' : 'nobody';
}

const textOf = (value: unknown) => clipped(typeof value === 'string' ? value : JSON.stringify(value), 2000);

function questionOf({ name, instance, players }: SavedValue): string {
  const where = instance ? ` on ${instanceLines(parseInstance(instance)).join('  ')}` : '';
  return `${name}${players ? ` of players {${listOf(players)}}` : ''}${where}`;
}

const valueOf = ({ value }: SavedValue) => (typeof value === 'string' ? value : listOf(value));
