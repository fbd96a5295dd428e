import { shown } from '../exact/tolerance.ts';
import { isKls, MethodFailure, type MethodUnderTest } from '../hosting/method.ts';
import { type Law, statementFor } from '../law/law.ts';
import type { PanelSpec } from '../law/outcome.ts';
import type { Finding } from '../search/minimise.ts';
import {
  type Counterexample,
  COUNTEREXAMPLE_VERSION,
  type Provenance,
  type SavedPanel,
} from './counterexample.ts';

/** Turns a finding into data that replays and draws without the method, the seed or the generator. */
export async function toCounterexample(
  law: Law,
  finding: Finding,
  subject: MethodUnderTest,
  foundBy: Provenance,
): Promise<Counterexample> {
  const { instance, inputs, violation } = finding;
  const scenes: SavedPanel[] = [];
  for (const scene of violation.scenes ?? [
    { label: isKls(subject.method) ? 'KLS' : subject.method.name, of: 'method' },
  ]) {
    scenes.push(await savedPanel(scene, finding, subject));
  }
  return {
    version: COUNTEREXAMPLE_VERSION,
    law: law.id,
    statement: statementFor(law, subject),
    status: law.status,
    lawsFile: law.file,
    instance: instance.toJSON(),
    inputs,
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
}: MethodUnderTest): Counterexample['method'] {
  return {
    origin: method.origin,
    name: method.name,
    factor: stated.factor?.toString(),
    tolerance: stated.tolerance,
    maxCost: stated.maxCost?.toString(),
    sameAs: reference?.name,
    domain: domain.length > 0 ? [...domain] : undefined,
  };
}

async function savedPanel(
  scene: PanelSpec,
  finding: Finding,
  { method, tolerance }: MethodUnderTest,
): Promise<SavedPanel> {
  const saved = {
    label: scene.label,
    of: scene.of,
    instance: scene.instance?.toJSON(),
    players: scene.players && [...scene.players],
  };
  if (scene.of !== 'method') return saved;
  if (method.origin === 'built-in' && (method.name === 'kls' || method.name === 'akr'))
    return { ...saved, of: method.name };
  const whole = scene.instance ?? finding.instance;
  try {
    const { shares, forest } = await method.ask(scene.players ? whole.withPlayers(scene.players) : whole, {
      tolerance,
    });
    return { ...saved, shares: shares?.map(shown), forest: forest && [...forest] };
  } catch (error) {
    if (error instanceof MethodFailure) return saved;
    throw error;
  }
}
