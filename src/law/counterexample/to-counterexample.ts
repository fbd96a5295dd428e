import { shown } from '../../core/exact/tolerance.ts';
import { METHOD_PANEL, type PanelSpec } from '../analysis/panel-spec.ts';
import { type Law, statementFor } from '../law.ts';
import type { Finding } from '../local-search/minimise.ts';
import { isRuleText, MethodFailure, type MethodUnderTest, titleOfMethod } from '../method/method.ts';
import { paramsAsText } from '../method/params.ts';
import {
  type Counterexample,
  COUNTEREXAMPLE_VERSION,
  type Provenance,
  type SavedPanel,
} from './counterexample.ts';
import { type Queries, inputsPerEdge } from './queries.ts';

/** Turns a finding into data that replays and draws without the method, the seed or the generator. */
export async function toCounterexample(
  law: Law,
  finding: Finding,
  subject: MethodUnderTest,
  foundBy: Provenance,
  queries?: Queries,
): Promise<Counterexample> {
  const { instance, inputs, violation } = finding;
  const scenes: SavedPanel[] = [];
  for (const spec of violation.scenes ?? (queries?.panels.length ? queries.panels : [METHOD_PANEL]))
    scenes.push(await savedPanel(spec, finding, subject));
  return {
    version: COUNTEREXAMPLE_VERSION,
    law: law.id,
    statement: statementFor(law, subject),
    status: law.status,
    lawsFile: law.file,
    instance: instance.toJSON(),
    inputs,
    perEdge: inputsPerEdge(law, finding, subject),
    values: queries?.values.length ? [...queries.values] : undefined,
    kind: violation.kind,
    explanation: violation.explanation,
    method: describeMethod(subject),
    foundBy,
    scenes,
  };
}

export function describeMethod({
  method,
  stated,
  reference,
  domain,
  maxPairs,
}: MethodUnderTest): Counterexample['method'] {
  return {
    origin: method.origin,
    name: method.name,
    params: paramsAsText(method.params),
    factor: stated.factor?.toString(),
    tolerance: stated.tolerance,
    maxCost: stated.maxCost?.toString(),
    maxPairs,
    sameAs: reference?.name,
    domain: domain.length > 0 ? [...domain] : undefined,
  };
}

async function savedPanel(
  spec: PanelSpec,
  finding: Finding,
  { method, tolerance }: MethodUnderTest,
): Promise<SavedPanel> {
  const saved = {
    label: spec.label.startsWith(METHOD_PANEL.label)
      ? nameOfMethod(method) + spec.label.slice(METHOD_PANEL.label.length)
      : spec.label,
    of: spec.of,
    instance: spec.instance?.toJSON(),
    players: spec.players && [...spec.players],
  };
  if (spec.of !== 'method' || spec.players?.length === 0) return saved;
  if (!spec.answer && method.origin === 'built-in' && (method.name === 'kls' || method.name === 'akr'))
    return { ...saved, of: method.name };
  const whole = spec.instance ?? finding.instance;
  try {
    const { shares, forest, moats } =
      spec.answer ??
      (await method.ask(spec.players ? whole.withPlayers(spec.players) : whole, {
        tolerance,
        withMoats: true,
      }));
    return { ...saved, shares: shares?.map(shown), forest: forest && [...forest], moats };
  } catch (error) {
    if (error instanceof MethodFailure) return saved;
    throw error;
  }
}

/** As a sentence would call it. */
export function nameOfMethod({ origin, name }: Pick<Counterexample['method'], 'origin' | 'name'>): string {
  if (isRuleText({ origin, name })) return titleOfMethod({ origin, name });
  return origin === 'built-in' && ['kls', 'akr'].includes(name) ? name.toUpperCase() : name;
}
