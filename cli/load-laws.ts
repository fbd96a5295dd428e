import { laws as builtInLaws } from '../properties/laws.ts';
import { definedLaws, defineLaw, intactLaw, isLaw, type UserLaw } from '../properties/user-law.ts';
import { at, InputError } from '../src/core/support/errors.ts';
import { onTheClock } from '../src/core/support/running-trial.ts';
import { isRecord } from '../src/formats/json.ts';
import { loadModule } from '../src/io/load-module.ts';
import { ownQuantities } from '../src/law/analysis/quantities/registry.ts';
import { defineQuantity, type UserQuantity } from '../src/law/analysis/user-quantity.ts';
import { watchingConditions } from '../src/law/conditions.ts';
import type { Law } from '../src/law/law.ts';

const DEEPEST_EXPORT = 4;

/** The laws that a user's files export, singly or in lists and objects. Their quantities enter the registry. */
export async function loadLaws(
  paths: readonly string[] = [],
  warn: (message: string) => void = () => {},
): Promise<Law[]> {
  const fileOf = new Map<Law, string>();
  for (const path of paths) {
    const lawsBefore = definedLaws.length;
    const quantitiesBefore = ownQuantities.length;
    const found = await onTheClock(path, '', async () =>
      definitionsIn(await loadModule(path, watchingConditions())),
    );
    const laws = at(path, () => found.flatMap(asLaws));
    if (ownQuantities.length === quantitiesBefore && found.length === 0)
      throw new InputError(`${path}: it exports no law; make one with defineLaw from 'moatcheck'`);
    for (const law of laws) if (!fileOf.has(law)) fileOf.set(law, path);
    const repeated =
      repeatedIn([...new Set([...builtInLaws, ...fileOf.keys()])].map(({ id }) => `the id ${id}`)) ??
      repeatedIn(ownQuantities.map(({ name }) => `the name ${name}`));
    if (repeated) throw new InputError(`${path}: ${repeated} is already taken`);
    for (const law of definedLaws.slice(lawsBefore))
      if (!laws.includes(law))
        warn(`${path}: the law ${law.id} is defined but not exported, so it is not run`);
  }
  return [...fileOf].map(([law, file]) => (builtInLaws.includes(law) ? law : { ...law, file }));
}

const repeatedIn = (names: readonly string[]) => names.find((name, place) => names.indexOf(name) < place);

const looksLikeLaw = (value: Record<string, unknown>) =>
  (typeof value.check === 'function' && !Object.values(value).some(isLaw)) ||
  (typeof value.id === 'string' &&
    ('statement' in value || Object.values(value).some((part) => typeof part === 'function')));
const looksLikeQuantity = (value: Record<string, unknown>) =>
  typeof value.name === 'string' && typeof value.compute === 'function';

async function definitionsIn(exports: Record<string, unknown>): Promise<Record<string, unknown>[]> {
  const found: Record<string, unknown>[] = [];
  const seen = new Set<unknown>();
  const visit = async (given: unknown, depth: number): Promise<void> => {
    const value = await given;
    if (typeof value !== 'object' || value === null || seen.has(value) || depth > DEEPEST_EXPORT) return;
    seen.add(value);
    if (isRecord(value) && depth > 0 && (looksLikeLaw(value) || looksLikeQuantity(value)))
      return void found.push(value);
    const parts = value instanceof Map || value instanceof Set ? value.values() : Object.values(value);
    for (const part of ArrayBuffer.isView(value) ? [] : parts) await visit(part, depth + 1);
  };
  await visit({ ...exports }, 0);
  return found;
}

/** A definition that was not passed to `defineLaw` or `defineQuantity` is passed now, and so is checked. */
function asLaws(value: Record<string, unknown>): Law[] {
  const given: unknown = value;
  if (isLaw(given)) return [intactLaw(given)];
  if (looksLikeLaw(value)) return [defineLaw(given as UserLaw)];
  if (!ownQuantities.some(({ definition }) => definition === given)) defineQuantity(given as UserQuantity);
  return [];
}
