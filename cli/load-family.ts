import type { Instance } from '../src/core/instance/instance.ts';
import { FAMILIES } from '../src/core/instance/named.ts';
import { at, InputError, messageOf } from '../src/core/support/errors.ts';
import { quoted } from '../src/core/support/text.ts';
import { parseInstance } from '../src/formats/json-instance.ts';
import { isRecord } from '../src/formats/json.ts';
import { isRegularFile } from '../src/io/files.ts';
import { loadExport } from '../src/io/load-module.ts';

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
