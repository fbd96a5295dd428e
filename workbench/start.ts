import { claimLaw } from '../properties/claim-law.ts';
import { laws } from '../properties/laws.ts';
import { Rational } from '../src/core/exact/rational.ts';
import type { Instance } from '../src/core/instance/instance.ts';
import { InputError } from '../src/core/support/errors.ts';
import { distinct } from '../src/core/support/lists.ts';
import { parseInstance } from '../src/formats/json-instance.ts';
import type { Warn } from '../src/formats/warnings.ts';
import { claimOf } from '../src/law/analysis/claim.ts';
import type { Counterexample, SavedPanel } from '../src/law/counterexample/counterexample.ts';
import { tryCase } from '../src/law/trial.ts';
import { boardOf } from './board.ts';
import { optionsFor } from './method.ts';
import { BLANK, type MethodText, SHOWN, type Side, type Start, WHOLE } from './state.ts';

/** Opens a counterexample as the report shows it: with its method, its coalitions, and a claim that fails on it. */
export async function startFor(saved: Counterexample, warn: Warn): Promise<Start> {
  const instance = parseInstance(saved.instance);
  const board = boardOf(instance);
  const { origin, name, params = {}, domain, maxCost } = saved.method;
  const scenes = saved.scenes.filter((scene) => !scene.instance);
  const isOwn = origin !== 'built-in';
  const typed = claimOf(saved.law, saved.statement);
  const drawn = name === 'kls' && typed === undefined ? methodDrawnIn(scenes) : undefined;
  const method = isOwn ? BLANK : (drawn ?? { rule: name, params });
  const claim = typed ?? (isOwn ? undefined : await failingClaim(saved, instance, method));
  if (isOwn) warn(`the workbench runs no code of yours, so it does not show ${name}`);
  else if (claim === undefined)
    warn(`the law ${saved.law} is not a claim in one line, so only its instance is opened`);
  if (domain ?? maxCost) warn('the workbench does not keep to the domain or the largest cost in this file');
  const sides = distinct(scenes.map((scene) => sideFor(scene, instance))).slice(0, 2);
  return { ...BLANK, ...method, board, claim: claim ?? '', sides: sides.length > 0 ? sides : [WHOLE] };
}

/** A law about AKR or about relaxed moats runs beside the method KLS, so only its scenes tell. */
function methodDrawnIn(scenes: readonly SavedPanel[]): MethodText | undefined {
  const moats = scenes.at(0)?.moats;
  if (moats) return { rule: moats.deathTimes ? 'timed' : 'relaxed', params: { epsilon: moats.epsilon } };
  const has = (rule: string) => scenes.some(({ of }) => of === rule);
  return has('akr') && !has('kls') ? { rule: 'akr', params: {} } : undefined;
}

function sideFor({ of, players }: SavedPanel, instance: Instance): Side {
  return {
    absent: players ? instance.players.filter((player) => !players.includes(player)) : [],
    shown: SHOWN.find((shown) => shown === of) ?? 'moats',
    isDual: false,
  };
}

/** One of the claims that a built-in law stands for. */
async function failingClaim(
  saved: Counterexample,
  instance: Instance,
  method: MethodText,
): Promise<string | undefined> {
  const [fewer = [], more = instance.players] = saved.scenes.map(({ players }) => players);
  const monotonic = saved.law.endsWith('cross-monotonic')
    ? fewer.map(
        (player) => `share(${player}, [${more.join(', ')}]) <= share(${player}, [${fewer.join(', ')}])`,
      )
    : [];
  try {
    const options = optionsFor(method);
    const law = laws.find(({ id }) => id === saved.law);
    const subject = { ...options.subject, factor: Rational.parse(saved.method.factor ?? '2') };
    const claims = monotonic.length > 0 ? monotonic : (law?.claims?.(instance.pairs.length, subject) ?? []);
    for (const claim of claims)
      if ((await tryCase(claimLaw(claim), { instance }, options)).result === 'violated') return claim;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return undefined;
}
