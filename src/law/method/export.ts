import type { Rational, RationalLike } from '../../core/exact/rational.ts';
import type { Domain } from '../../core/instance/domains.ts';
import type { InstanceJson } from '../../core/instance/instance.ts';
import { isIterable } from '../../core/support/lists.ts';
import { keysOf, misspeltKeys } from '../../core/support/nearest.ts';
import type { GraphWithPairs } from '../../formats/attributed/graph-with-pairs.ts';
import type { Params, SavedMoats } from './method.ts';

// The host process imports this file at every restart, so it loads nothing heavy.

type Shares = ArrayLike<RationalLike>;

/** A position in `edges`, which is also an edge's key in a graphology graph, or the ends `[u, v]` of an edge. */
type ForestEdge = number | string | readonly (string | number)[];

export type MethodResult =
  | Shares
  | { readonly shares?: Shares; readonly forest?: Iterable<ForestEdge>; readonly cost?: RationalLike };
export type MethodFunction = (instance: InstanceJson, params: Params) => MethodResult | Promise<MethodResult>;

/** What a method that declares `exact` receives. */
export interface ExactInstance {
  edges: [u: string, v: string, cost: Rational][];
  pairs: [s: string, t: string][];
}

/** What a method, or its user, may state about it. */
export interface Terms {
  readonly factor?: RationalLike;
  readonly tolerance?: number;
  readonly domain?: readonly Domain[];
  readonly symmetric?: boolean;
  readonly maxCost?: RationalLike;
  /** The most pairs that it takes. */
  readonly maxPairs?: number;
  /** In a method, the names of its parameters with their defaults. From its user, the values to run it with. */
  readonly params?: Readonly<Record<string, RationalLike>>;
}

/** TypeScript can tell the type of `run`'s argument only if every member of a union has both of these. */
interface TakesJson {
  readonly exact?: false;
  readonly graphology?: false;
}

interface JsonMethod extends Terms, TakesJson {
  run: MethodFunction;
}

interface ExactMethod extends Terms {
  readonly exact: true;
  readonly graphology?: false;
  run: (instance: ExactInstance, params: Params) => MethodResult | Promise<MethodResult>;
}

interface GraphologyMethod extends Terms {
  readonly exact?: false;
  readonly graphology: true;
  run: (instance: GraphWithPairs, params: Params) => MethodResult | Promise<MethodResult>;
}

export type MethodObject = JsonMethod | ExactMethod | GraphologyMethod;

/** What a user's module exports. */
export type MethodExport = (MethodFunction & TakesJson) | MethodObject;

export const METHOD_EXPORT = 'a function or an object with `run`';

export function isMethodExport(value: unknown): value is MethodExport {
  return (
    typeof value === 'function' ||
    (typeof value === 'object' && value !== null && 'run' in value && typeof value.run === 'function')
  );
}

export function asObject(exported: MethodExport): MethodObject {
  return typeof exported === 'function' ? Object.assign({}, exported, { run: exported }) : exported;
}

/** A method without parameters gets no second argument, for which it may have a default of its own. */
export function asArguments(params: Params): [Params] {
  return (Object.keys(params).length > 0 ? [params] : []) as [Params];
}

export function takesSimpleGraphs({ domain }: Terms): boolean {
  return domain?.includes('simple') ?? false;
}

/** JSON that loses nothing a check needs: bigints stay exact, and NaN stays visible. */
function encode(value: unknown): string {
  return (
    JSON.stringify(value, (_, part: unknown) =>
      typeof part === 'bigint' || (typeof part === 'number' && !Number.isFinite(part))
        ? String(part)
        : listed(part),
    ) ?? 'null'
  );
}

const TERMS = ['factor', 'tolerance', 'domain', 'symmetric', 'maxCost', 'maxPairs', 'params'];
export const DECLARED = [...TERMS, 'exact', 'graphology'];

/** Only to be refused by whoever reads them. */
const misspeltIn = (value: object, names: readonly string[]) =>
  Object.fromEntries(misspeltKeys(value, names).map((key) => [key, true]));

/** What JSON would drop or empty becomes `null`, which no term may be. */
function encodeKeys(value: object, keys: readonly string[], others?: object): string {
  const kept = (part: unknown, depth: number): unknown => {
    if (part === undefined || part instanceof Map || ['function', 'symbol'].includes(typeof part))
      return null;
    if (typeof part !== 'object' || part === null || isIterable(part) || 'toJSON' in part) return part;
    if (depth > 0 || part instanceof Promise) return null;
    return Object.fromEntries(keysOf(part).map((key) => [key, kept(Reflect.get(part, key), 1)]));
  };
  return encode({
    ...Object.fromEntries(keys.map((key) => [key, kept(Reflect.get(value, key), 0)])),
    ...others,
  });
}

/** The terms among a user's options. */
export function encodeTerms(options: Terms): string {
  return encodeKeys(
    options,
    TERMS.filter((key) => Reflect.get(options, key) !== undefined),
  );
}

/** What a method declares. It may have other fields of its own, but no near miss of these. */
export function encodeTermsOf(method: MethodObject): string {
  return encodeKeys(
    method,
    DECLARED.filter((key) => key in method),
    misspeltIn(method, DECLARED),
  );
}

/** A set, a typed array or a generator as a list. A map is no list of values, and is left to be refused. */
function listed(value: unknown): unknown {
  return isIterable(value) && !Array.isArray(value) && !(value instanceof Map) ? [...value] : value;
}

interface Growth {
  readonly result: object;
  partialForest(): readonly number[];
  describe(): { instance: InstanceJson; shares: string[]; moats: SavedMoats };
}

/** For each list of shares that `growMoats` gave, the run that it came from. */
export const growthBehind = new WeakMap<object, Growth>();

export const ANSWER_PARTS = ['shares', 'forest', 'cost'];

/** The parts of a result that are read, with no value in them touched. They may be getters, which JSON would pass over. */
export function partsOf(result: MethodResult, withMoats = false): unknown {
  if (typeof result !== 'object' || result === null) return result;
  if (!('shares' in result || 'forest' in result || 'cost' in result))
    return growthBehind.has(result) && 'length' in result
      ? partsOf({ shares: result }, withMoats)
      : listed(result);
  const { shares, forest, cost } = result;
  const growth = shares && growthBehind.get(shares);
  return {
    ...misspeltIn(result, ANSWER_PARTS),
    shares: listed(shares),
    forest: listed(forest),
    cost,
    grownForest: growth?.result === result ? growth.partialForest() : undefined,
    growth: withMoats ? growth?.describe() : undefined,
  };
}

export function thrown(error: unknown): { error: string } {
  return { error: error instanceof Error ? `${error.name}: ${error.message}` : String(error) };
}

/** One call of a user's function, as the line that a command would answer with. */
export async function replyOf(
  call: () => MethodResult | Promise<MethodResult>,
  withMoats?: boolean,
): Promise<string> {
  try {
    return encode(partsOf(await call(), withMoats));
  } catch (error) {
    return encode(thrown(error));
  }
}
