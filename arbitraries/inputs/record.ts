import { choicesOf, distinct } from '../../src/core/support/lists.ts';
import { isRecord } from '../../src/formats/json.ts';
import type { InputPattern } from '../../src/law/law.ts';
import { fromArbitrary } from './from-arbitrary.ts';
import type { Input, InputKinds } from './input.ts';

type Fields = Readonly<Record<string, unknown>>;

const MOST_CARRIED = 8;

/** Several named inputs as one. */
export function recordOf(kinds: InputKinds): Input<Fields, Fields> {
  const parts = Object.entries(kinds).map(([name, kind]) => ({
    name,
    input: 'generate' in kind ? fromArbitrary(name, kind) : kind,
  }));
  const each = (valueOf: (input: Input<unknown>, name: string, place: number) => unknown) =>
    Object.fromEntries(parts.map(({ name, input }, place) => [name, valueOf(input, name, place)]));
  const joined = (patterns: readonly InputPattern[]): InputPattern => ({
    amounts: patterns.reduce((total, { amounts }) => total + amounts, 0),
    build(amounts) {
      const left = [...amounts];
      return each((_, __, place) => patterns[place].build(left.splice(0, patterns[place].amounts)));
    },
  });
  return {
    draw: (instance, random, space) => each((input) => input.draw(instance, random, space)),
    fits: (instance, json): json is Fields =>
      isRecord(json) && parts.every(({ name, input }) => input.fits(instance, json[name])),
    read: (json) => each((input, name) => input.read(json[name])),
    carried(json, from, to) {
      const choices = [
        ...choicesOf(
          parts.map(({ name, input }) =>
            distinct(input.carried(json[name], from, to)).slice(0, MOST_CARRIED),
          ),
        ),
      ];
      return choices.slice(0, MOST_CARRIED ** 2).map((choice) => each((_, __, place) => choice[place]));
    },
    near(json, instance, random, space) {
      const { name, input } = random.pick(parts);
      return { ...json, [name]: input.near(json[name], instance, random, space) };
    },
    async shrink(json, instance, take, goOn) {
      let best = json;
      for (const { name, input } of parts) {
        const takeField = async (value: unknown) => {
          const taken = await take({ ...best, [name]: value });
          if (taken) best = { ...best, [name]: value };
          return taken;
        };
        await input.shrink(best[name], instance, takeField, goOn);
      }
    },
    every: parts.every(({ input }) => input.every)
      ? (instance) => [...choicesOf(parts.map(({ input }) => [...input.every!(instance)]))].map(joined)
      : undefined,
  };
}
