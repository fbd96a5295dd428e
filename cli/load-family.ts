import { parseInstance } from '../src/formats/json-instance.ts';
import { isRecord } from '../src/formats/json.ts';
import type { Instance } from '../src/instance/instance.ts';
import { FAMILIES } from '../src/instance/named.ts';
import { at, InputError, messageOf } from '../src/support/errors.ts';
import { isRegularFile } from '../src/support/files.ts';
import { loadExport } from '../src/support/load-module.ts';
import { quoted } from '../src/support/text.ts';

export async function loadFamily(reference: string): Promise<(k: number) => Promise<Instance>> {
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
