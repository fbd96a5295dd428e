import { InputError } from '../../src/core/support/errors.ts';
import type { Random } from '../../src/core/support/random.ts';
import { adopted, type ForeignArbitrary, sampleOne, shrinkWith } from '../fast-check.ts';
import type { Input } from './input.ts';

const RESAMPLES = 100;

function isJson(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  if (typeof value !== 'object') return typeof value === 'string' || typeof value === 'boolean';
  const plain =
    value === null || Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value));
  return plain && Object.values(value ?? {}).every(isJson);
}

/** Any fast-check arbitrary of JSON values. It knows nothing of the instance, so its value stays as that shrinks. */
export function fromArbitrary(name: string, given: ForeignArbitrary<unknown>): Input<unknown> {
  const arbitrary = adopted(given);
  const asJson = (value: unknown): unknown => {
    if (isJson(value)) return JSON.parse(JSON.stringify(value));
    throw new InputError(
      `inputs.${name}: it gave a value that is not JSON, and a counterexample could not keep it`,
    );
  };
  const draw = (random: Random) => asJson(sampleOne(arbitrary, random.below(2 ** 30), { biased: true }));
  return {
    draw: (_, random) => draw(random),
    fits: (_, json): json is unknown => json !== undefined,
    // A copy, since the law may change it.
    read: (json) => structuredClone(json),
    carried: (json) => [json],
    near: (_, __, random) => draw(random),
    async shrink(json, _, take, goOn) {
      let best = json;
      const offer = async (value: unknown) => {
        const taken = JSON.stringify(asJson(value)) !== JSON.stringify(best) && (await take(asJson(value)));
        if (taken) best = asJson(value);
        return taken;
      };
      if (arbitrary.canShrinkWithoutContext(json)) return shrinkWith(arbitrary, json, offer, goOn);
      // A mapped arbitrary cannot shrink a value that came from a file or a thread, so other values are tried.
      const rank = (value: unknown) => JSON.stringify(value).padStart(1000, '\0');
      for (let seed = 0; seed < RESAMPLES && goOn(); seed++) {
        const other = sampleOne(arbitrary, seed, { biased: true });
        if (rank(other) < rank(best)) await offer(other);
      }
    },
  };
}
