import { Rational } from '../src/core/exact/rational.ts';
import { shown } from '../src/core/exact/tolerance.ts';
import { isRooted } from '../src/core/instance/domains.ts';
import type { Instance } from '../src/core/instance/instance.ts';
import { jainVazirani } from '../src/core/sharing/jain-vazirani.ts';
import { Deadline } from '../src/core/support/deadline.ts';
import { parseInstance } from '../src/formats/json-instance.ts';
import { isList, isRecord } from '../src/formats/json.ts';
import { type CostRegion, liesIn } from '../src/law/cost-region.ts';
import type { Counterexample } from '../src/law/counterexample/counterexample.ts';
import { nameOfMethod } from '../src/law/counterexample/to-counterexample.ts';
import { type Law, statementFor } from '../src/law/law.ts';
import { JAIN_VAZIRANI, KLS } from '../src/law/method/built-in.ts';
import { underTest } from '../src/law/method/method.ts';
import { failingRegion, SECONDS_FOR_A_REGION } from '../src/prove/small-graphs/failing-region.ts';
import {
  type Explanation,
  explanationOf,
  INSTANCE_PANEL,
  isDrawable,
  type WantedPanel,
} from '../src/view/explanation.ts';
import { builtInLaw, builtInSetting } from './saved-law.ts';
import { witnessesOf } from './witnesses.ts';

export function statementOn(law: Law, { factor = '2' }: Partial<Counterexample['method']> = {}): string {
  return statementFor(law, underTest(KLS, { factor: Rational.parse(factor) }));
}

/** Explains a saved counterexample, and mends what a file of 0.1.0 says wrongly. Nothing that the file names is run. */
export async function explain(
  saved: Counterexample,
  file?: string,
): Promise<Explanation & { counterexample: Counterexample }> {
  const instance = parseInstance(saved.instance);
  const law = builtInLaw(saved.law);
  const counterexample = {
    ...saved,
    statement: law?.statementWith ? statementOn(law, saved.method) : (saved.statement ?? law?.statement),
    status: saved.status ?? law?.status,
    region: await regionOf(saved, instance),
  };
  const panels = isDrawable(instance) ? panelsOf(saved, instance).toSpliced(1, 0, ...witnessesOf(saved)) : [];
  return { ...(await explanationOf({ instance, file }, panels)), counterexample };
}

/** Many files of one law may lie in one region. */
const regionsFound = new Map<string, CostRegion>();

/** It is worked out afresh, unless that would take a user's code. */
async function regionOf(saved: Counterexample, instance: Instance): Promise<CostRegion | undefined> {
  const setting = builtInSetting(saved);
  if (!setting) return saved.region && liesIn(instance, saved.region) ? saved.region : undefined;
  const { law, method, inputs } = saved;
  const key = JSON.stringify([law, method, inputs, [...instance.graph.ends], instance.pairs, instance.size]);
  const known = regionsFound.get(key);
  if (known && liesIn(instance, known)) return known;
  const deadline = Deadline.in(SECONDS_FOR_A_REGION);
  const region = await failingRegion(
    setting.law,
    { instance, inputs },
    setting.options,
    () => deadline.passed,
  );
  if (region) regionsFound.set(key, region);
  return region;
}

function panelsOf({ law, method, inputs, scenes }: Counterexample, instance: Instance): WantedPanel[] {
  const [first, second] = scenes;
  if (!first) {
    const { origin, name } = method;
    const hasMoats = origin === 'built-in' && (name === 'kls' || name === 'akr');
    return [hasMoats ? { label: nameOfMethod(method), of: name } : INSTANCE_PANEL];
  }
  // 0.1.0 saved the reordered pairs as a new instance, which gave the players other numbers.
  const order =
    law === 'pair-order-invariant' && isRecord(inputs) && isList(inputs.order) ? inputs.order : [];
  if (
    second?.instance &&
    order.length === instance.pairs.length &&
    instance.players.every((player) => order.includes(player))
  )
    return [first, { ...second, instance: undefined, players: order.map(Number) }];
  if (second) return scenes;
  // It saved no panel for this reference.
  if (law === 'same-as-reference' && method.sameAs === JAIN_VAZIRANI.name && isRooted(instance))
    return [first, { label: method.sameAs, of: 'method', shares: jainVazirani(instance).map(shown) }];
  // A user's method has no moats to show, so KLS stands beside its answer.
  const compared = first.of === 'method' && !first.players && !first.instance && !law.startsWith('moulin');
  return compared ? [first, { label: 'KLS, for comparison', of: 'kls' }] : scenes;
}
