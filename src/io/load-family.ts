import type { Instance } from '../core/instance/instance.ts';
import { FAMILIES } from '../core/instance/named.ts';
import { at, InputError, messageOf } from '../core/support/errors.ts';
import { cached } from '../core/support/lists.ts';
import { quoted } from '../core/support/text.ts';
import { parseInstance } from '../formats/json-instance.ts';
import { isRecord } from '../formats/json.ts';
import { isRegularFile } from './files.ts';
import { loadExport } from './load-module.ts';

type MemberAt = (k: number) => Promise<Instance>;

const loaded = new Map<string, Promise<MemberAt>>();

export const loadFamily = (reference: string) => cached(loaded, reference, () => familyIn(reference));

async function familyIn(reference: string): Promise<MemberAt> {
  const builtIn = FAMILIES.get(reference);
  if (builtIn)
    return async (k) =>
      k >= 1 ? builtIn(k) : Promise.reject(new InputError(`--k: ${reference} starts at k = 1`));
  if (/^[\w-]+$/.test(reference) && !isRegularFile(reference))
    throw new InputError(
      `there is no family ${quoted(reference)}; the names are ${[...FAMILIES.keys()].join(', ')}`,
    );
  const own = await loadExport(
    reference,
    'a function',
    (value): value is (k: number) => unknown => typeof value === 'function',
  );
  return async (k) => {
    const place = `${reference}: k = ${k}`;
    const member = await (async () => own(k))().catch((error: unknown) =>
      Promise.reject(new InputError(`${place}: it threw: ${messageOf(error)}`)),
    );
    // `lowerBoundFamily` gives its instance beside its classes.
    return at(place, () =>
      parseInstance(isRecord(member) && 'instance' in member ? member.instance : member),
    );
  };
}
