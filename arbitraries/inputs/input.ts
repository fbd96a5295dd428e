import type { Instance } from '../../src/core/instance/instance.ts';
import type { Random } from '../../src/core/support/random.ts';
import type { InputPattern, Space } from '../../src/law/law.ts';
import type { ForeignArbitrary } from '../fast-check.ts';

/** One of a law's own inputs. It is kept and saved as JSON, and the law receives it as a `T`. */
export interface Input<T, Json = unknown> {
  draw(instance: Instance, random: Random, space: Space): Json;
  fits(instance: Instance, json: unknown): json is Json;
  read(json: Json): T;
  /** What the value may become when the instance changes, the likeliest first. */
  carried(json: Json, from: Instance, to: Instance): Json[];
  near(json: Json, instance: Instance, random: Random, space: Space): Json;
  shrink(
    json: Json,
    instance: Instance,
    take: (json: Json) => Promise<boolean>,
    goOn: () => boolean,
  ): Promise<void>;
  /** Patterns that make every value between them. */
  every?(instance: Instance): Iterable<InputPattern>;
}

export type InputKinds = Readonly<Record<string, Input<unknown> | ForeignArbitrary<unknown>>>;

/** What `check` receives for the `inputs` of a law. */
export type InputValues<Kinds extends InputKinds> = {
  -readonly [Name in keyof Kinds]: Kinds[Name] extends { read(json: never): infer T }
    ? T
    : Kinds[Name] extends ForeignArbitrary<infer T>
      ? T
      : never;
};
