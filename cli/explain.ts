import { laws } from '../properties/laws.ts';
import { Rational } from '../src/exact/rational.ts';
import { shown } from '../src/exact/tolerance.ts';
import { parseInstance } from '../src/formats/json-instance.ts';
import { isList, isRecord } from '../src/formats/json.ts';
import { JAIN_VAZIRANI, KLS } from '../src/hosting/built-in.ts';
import { underTest } from '../src/hosting/method.ts';
import { isRooted } from '../src/instance/domains.ts';
import type { Instance } from '../src/instance/instance.ts';
import { type Law, statementFor } from '../src/law/law.ts';
import { type Explanation, explanationOf, INSTANCE_PANEL, isDrawable } from '../src/render/explanation.ts';
import { jainVazirani } from '../src/sharing/jain-vazirani.ts';
import type { Counterexample, SavedPanel } from '../src/store/counterexample.ts';
import { nameOfMethod } from '../src/store/to-counterexample.ts';

export const builtInLaw = (id: string) => laws.find((law) => law.id === id);

export function statementOn(law: Law, { factor = '2' }: Partial<Counterexample['method']> = {}): string {
  return statementFor(law, underTest(KLS, { factor: Rational.parse(factor) }));
}

/** Explains a saved counterexample, and mends what a file of 0.1.0 says wrongly. Nothing that the file names is run. */
export async function explain(
  saved: Counterexample,
  file?: string,
): Promise<Explanation & { counterexample: Counterexample }> {
  const [instance, law] = [parseInstance(saved.instance), builtInLaw(saved.law)];
  const counterexample = {
    ...saved,
    statement: law?.statementWith ? statementOn(law, saved.method) : (saved.statement ?? law?.statement),
    status: saved.status ?? law?.status,
  };
  const panels = isDrawable(instance) ? panelsOf(saved, instance) : [];
  return { ...(await explanationOf({ instance, file }, panels)), counterexample };
}

function panelsOf({ law, method, inputs, scenes }: Counterexample, instance: Instance): SavedPanel[] {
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
