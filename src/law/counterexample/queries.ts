import { Rational } from '../../core/exact/rational.ts';
import { shown } from '../../core/exact/tolerance.ts';
import type { Coalition, Instance } from '../../core/instance/instance.ts';
import { distinct } from '../../core/support/lists.ts';
import { setOf } from '../../core/support/text.ts';
import { isList, isRecord } from '../../formats/json.ts';
import { Analysis, type AnalysisOptions, type Computable, type QuantityValue } from '../analysis/analysis.ts';
import { AKR_PANEL, KLS_PANEL, OPTIMUM_PANEL, type PanelSpec } from '../analysis/panel-spec.ts';
import { BUILT_IN_QUANTITIES } from '../analysis/quantities/registry.ts';
import { type Case, type Law, spaceFor } from '../law.ts';
import type { MethodUnderTest } from '../method/method.ts';
import { tryCase } from '../trial.ts';
import type { SavedValue } from './counterexample.ts';

/** What a law asked of the analysis. A report runs no user's code, so the counterexample has to keep it. */
export interface Queries {
  readonly values: readonly SavedValue[];
  readonly panels: readonly PanelSpec[];
}

/** Neither is given for the counterexample's own instance with all its players. */
type Place = Pick<PanelSpec, 'instance' | 'players'>;

interface Query extends Place {
  readonly name: string;
  value?: QuantityValue;
}

const MOST_VALUES = 40;
const MOST_PANELS = 6;

const PANELS = new Map([
  ...BUILT_IN_QUANTITIES.map(({ name, panel }) => [name, panel] as const),
  ['kls', KLS_PANEL],
  ['akr', AKR_PANEL],
  ['firstOptimalForest', OPTIMUM_PANEL],
]);

/** Runs the law once more on a case that violates it, and listens. */
export async function queriesOf(
  law: Law,
  tried: Case,
  options: AnalysisOptions,
): Promise<Queries | undefined> {
  const queries: Query[] = [];
  const analysis = listening(new Analysis(tried.instance, options), {}, tried.instance, queries);
  if ((await tryCase(law, tried, options, analysis)).result !== 'violated') return undefined;

  // A law may go through all coalitions, so what concerns the whole instance comes first.
  const ordered = queries.toSorted((a, b) => Number(isPartial(a)) - Number(isPartial(b)));
  const values = ordered.flatMap(({ name, instance, players, value }) =>
    value === undefined
      ? []
      : { name, instance: instance?.toJSON(), players: players && [...players], value: asText(value) },
  );
  const panels = ordered.flatMap(({ name, instance, players }) => {
    const panel = PANELS.get(name);
    const which = `${players ? `, players ${setOf(players)}` : ''}${instance ? ', on a changed instance' : ''}`;
    return panel ? { ...panel, label: panel.label + which, instance, players } : [];
  });
  return { values: distinct(values).slice(0, MOST_VALUES), panels: distinct(panels).slice(0, MOST_PANELS) };
}

/** With as many pairs as edges, only another instance tells which lists among a law's inputs go by the edges. */
export function inputsPerEdge(
  law: Law,
  { instance, inputs }: Case,
  subject: MethodUnderTest,
): string[] | undefined {
  const { edges, pairs } = instance.size;
  if (
    law.scope !== 'user' ||
    law.cases.form === 'family' ||
    !isRecord(inputs) ||
    edges !== pairs ||
    pairs === 0
  )
    return undefined;
  const [other] = law.cases.inputsFor(
    instance.withPlayers([...instance.players, 0]),
    spaceFor(law, subject),
    0,
    1,
  );
  return Object.entries(isRecord(other) ? other : {}).flatMap(([name, list]) =>
    isList(list) && list.length === edges ? name : [],
  );
}

const isPartial = ({ instance, players }: Place) => (instance ?? players) !== undefined;

const asText = (value: QuantityValue) =>
  value instanceof Rational
    ? shown(value)
    : value.map((member) => (member instanceof Rational ? shown(member) : String(member)));

/** The same analysis, except that it notes each question. Those that it asks itself on the way are not noted. */
function listening(analysis: Analysis, place: Place, whole: Instance, queries: Query[]): Analysis {
  const within = (coalition: Coalition | undefined): Place => {
    const players = coalition?.map((player) => place.players?.[player] ?? player) ?? place.players;
    return { ...place, players: players?.join() === whole.players.join() ? undefined : players };
  };
  const noting = async (name: string, coalition: Coalition | undefined, answer: Promise<QuantityValue>) => {
    const question: Query = { name, ...within(coalition) };
    queries.push(question);
    question.value = await answer;
    return question.value;
  };
  const own: Record<string | symbol, unknown> = {
    coalition: (players?: Coalition) =>
      listening(analysis.coalition(players), within(players), whole, queries),
    of: (instance: Instance) => listening(analysis.of(instance), { instance }, instance, queries),
    value: (quantity: Computable, players?: Coalition) =>
      noting(quantity.name, players, analysis.value(quantity, players)),
    firstOptimalForest(players?: Coalition) {
      queries.push({ name: 'firstOptimalForest', ...within(players) });
      return analysis.firstOptimalForest(players);
    },
  };
  return new Proxy(analysis, {
    get(_, key) {
      if (Object.hasOwn(own, key)) return own[key];
      const member: unknown = Reflect.get(analysis, key);
      const isQuantity = typeof key === 'string' && PANELS.has(key);
      if (typeof member !== 'function') {
        if (isQuantity) queries.push({ name: key, ...place });
        return member;
      }
      return isQuantity
        ? (players?: Coalition) => noting(key, players, member.call(analysis, players))
        : member.bind(analysis);
    },
  });
}
