import type { Arbitrary } from 'fast-check';
import type { ZodType } from 'zod';
import { kindsRequiredIn, labelsOf } from '../arbitraries/coverage.ts';
import { sampleOne, shrinkWith } from '../arbitraries/fast-check.ts';
import {
  DEFAULT_SIZE,
  drawDraft,
  drawWithin,
  type InstanceOptions,
  shrinkingAsGraph,
} from '../arbitraries/generate/instances.ts';
import { neighbour } from '../arbitraries/generate/moves.ts';
import { drawStart, type Start } from '../arbitraries/generate/starts.ts';
import type { Input } from '../arbitraries/inputs/input.ts';
import { guessesBelow } from '../arbitraries/shrink/guesses.ts';
import type { Domain } from '../src/core/instance/domains.ts';
import type { Draft } from '../src/core/instance/draft.ts';
import type { Instance } from '../src/core/instance/instance.ts';
import { cached, distinct, range } from '../src/core/support/lists.ts';
import { Random, seedFrom } from '../src/core/support/random.ts';
import type { Analysis } from '../src/law/analysis/analysis.ts';
import type { Case, FamilySource, InstanceSource, Law, Space } from '../src/law/law.ts';
import type { Outcome } from '../src/law/outcome.ts';

/** A law's inputs beside the instance. They are saved with a counterexample, so they must be plain JSON. */
export interface Inputs<T> {
  readonly schema: ZodType<T>;
  /** Inputs for an instance: an arbitrary to draw from, or a list of choices, which may be empty. */
  derive(instance: Instance, domain: readonly Domain[], space: Space): Arbitrary<T> | readonly T[];
  /** Whether inputs that were made for another instance, or read from a file, make sense for this one. */
  fits(instance: Instance, inputs: T): boolean;
  /** The law needs no inputs on a small instance. */
  readonly onlyWhenLarge?: boolean;
  /** Inputs that cover the law between them. A proof takes them one by one, so that their cells do not multiply. */
  readonly every?: InstanceSource['everyInput'];
}

/** These parts of a law are the definition's own. */
type Stated = Pick<Law, 'id' | 'statement' | 'source' | 'status' | 'scope'> &
  Pick<Law, 'statementWith' | 'maxCost' | 'unprovable' | 'claims' | 'answersFor'>;

export interface LawDefinition<T>
  extends Stated, Partial<Pick<Law, 'runs' | 'limit' | 'sensitiveTo' | 'unsuitedTo'>> {
  /** The sizes that random instances have. */
  readonly instances?: InstanceOptions;
  /** The sizes in climbs, where they differ, and the start that most of them take. */
  readonly climbs?: Pick<InstanceOptions, 'vertices' | 'pairs'> & { readonly start?: Start };
  readonly draw?: (random: Random, options: InstanceOptions) => Draft;
  /** Labels that the check gives with `cover`, and the share of the runs that must have each. */
  readonly requires?:
    | Readonly<Record<string, number>>
    | ((options: InstanceOptions) => Record<string, number>);
  readonly inputs?: Inputs<T>;
  /** A user's inputs, in the place of `inputs`. */
  readonly ownInputs?: Input<unknown>;
  check(analysis: Analysis, inputs: T): Outcome | Promise<Outcome>;
}

export interface FamilyDefinition<T> extends Pick<
  LawDefinition<T>,
  'id' | 'statement' | 'source' | 'status' | 'check'
> {
  readonly schema: ZodType<T>;
  readonly members: readonly T[];
  readonly build: (inputs: T) => Instance;
}

const DEFAULT_RUNS = 1000;

type Drawing = Pick<LawDefinition<unknown>, 'instances' | 'climbs' | 'draw' | 'inputs' | 'ownInputs'>;

/** A space serves for many draws, and to copy an object with spreads takes as long as a small draw. */
function optionsWithin(instances: InstanceOptions = {}) {
  const within = (space: Space) => ({
    ...instances,
    domain: space.domain,
    maxCost: space.maxCost,
    vertices: Math.min(instances.vertices ?? DEFAULT_SIZE.vertices, space.vertices ?? Infinity),
    pairs: Math.min(instances.pairs ?? DEFAULT_SIZE.pairs, space.pairs ?? Infinity),
  });
  const known = new WeakMap<Space, ReturnType<typeof within>>();
  return (space: Space) => cached(known, space, () => within(space));
}

/** The usual generator, shrinker and search moves. */
export function instanceSource(drawing: Drawing): InstanceSource {
  const { inputs, ownInputs, draw = drawDraft } = drawing;
  const forDraws = optionsWithin(drawing.instances);
  const forClimbs = optionsWithin({ ...drawing.instances, ...drawing.climbs });
  const drawer = (space: Space) => (random: Random) => draw(random, forDraws(space));
  const arbitrary = (space: Space) => shrinkingAsGraph(drawer(space), space);
  return {
    form: 'instances',
    largest: (measure) => Math.max(forDraws({ domain: [] })[measure], forClimbs({ domain: [] })[measure]),
    arbitrary,
    draw: (space, seed) => drawWithin(drawer(space), Random.seeded(seed), space),
    labelsOf,
    shrink: (start, space, take, goOn) => shrinkWith(arbitrary(space), start, take, goOn),
    guessesBelow,
    pairsInClimbs: drawing.climbs?.pairs,
    start: (random, space, known = []) =>
      drawWithin((own) => drawStart(own, forClimbs(space), known, drawing.climbs?.start), random, space),
    neighbour: (instance, random, space) => neighbour(instance, random, forClimbs(space)),
    ...(ownInputs ? following(ownInputs) : derived(inputs)),
  };
}

type InputSource = Pick<
  InstanceSource,
  'inputsFor' | 'inputsCarried' | 'inputsNear' | 'shrinkInputs' | 'everyInput'
>;

/** Inputs that follow the instance as it changes. */
function following(input: Input<unknown>): InputSource {
  return {
    inputsFor: (instance, space, seed, count) =>
      range(count).map((index) =>
        input.draw(instance, Random.seeded(seedFrom(seed, 'inputs', index)), space),
      ),
    inputsCarried: ({ instance, inputs }, to) => input.carried(inputs, instance, to),
    inputsNear: ({ instance, inputs }, random, space) => input.near(inputs, instance, random, space),
    shrinkInputs: ({ instance, inputs }, take, goOn) => input.shrink(inputs, instance, take, goOn),
    everyInput: input.every,
  };
}

function fit(inputs: Inputs<unknown> | undefined, tried: Case): boolean {
  if (!inputs) return true;
  const parsed = inputs.schema.safeParse(tried.inputs);
  return parsed.success && inputs.fits(tried.instance, parsed.data);
}

const INPUTS_TRIED_FOR_BREVITY = 30;

/** Inputs that are derived afresh for each instance, or none. */
function derived(inputs: Inputs<unknown> | undefined): InputSource {
  const inputsFor: InputSource['inputsFor'] = (instance, space, seed, count) =>
    inputs ? choose(inputs.derive(instance, space.domain, space), seed, count) : [undefined];
  const length = (value: unknown) => JSON.stringify(value)?.length ?? 0;
  return {
    inputsFor,
    inputsCarried: (from, to) => (fit(inputs, { instance: to, inputs: from.inputs }) ? [from.inputs] : []),
    inputsNear: (tried, random, space) =>
      inputsFor(tried.instance, space, random.below(2 ** 30), 1)[0] ?? tried.inputs,
    async shrinkInputs(tried, take) {
      let best = tried.inputs;
      for (const other of inputsFor(tried.instance, { domain: [] }, 1, INPUTS_TRIED_FOR_BREVITY))
        if (length(other) < length(best) && (await take(other))) best = other;
    },
    everyInput: inputs ? inputs.every : () => [{ amounts: 0, build: () => undefined }],
  };
}

const lawsByCheck = new WeakMap<object, Law>();

/** The law that was built around this check. Only that one's claims, cases and scope belong to it. */
export const lawWithCheck = (check: object) => lawsByCheck.get(check);

function sealed<Id extends string>(law: Law<Id>): Law<Id> {
  lawsByCheck.set(law.check, law);
  return Object.freeze(law);
}

/** A law about any instance. */
export function lawOnInstances<Id extends string>(
  definition: LawDefinition<undefined> & { id: Id; inputs?: undefined },
): Law<Id>;
export function lawOnInstances<T, Id extends string>(
  definition: LawDefinition<T> & { id: Id; inputs: Inputs<T> },
): Law<Id>;
export function lawOnInstances(definition: LawDefinition<unknown>): Law {
  const { inputs, ownInputs, requires, instances = {}, climbs, draw = drawDraft, ...stated } = definition;
  const usual = draw === drawDraft && !instances.shapes;
  const optionsIn = optionsWithin(instances);
  return sealed({
    ...stated,
    runs: stated.runs ?? DEFAULT_RUNS,
    limit: stated.limit ?? {},
    requires: (space) => ({
      ...(usual && kindsRequiredIn(optionsIn(space))),
      ...(typeof requires === 'function' ? requires(optionsIn(space)) : requires),
    }),
    domain: instances.domain ?? [],
    sensitiveTo: stated.sensitiveTo ?? [],
    hasInputs: ownInputs !== undefined || (inputs !== undefined && !inputs.onlyWhenLarge),
    cases: instanceSource({ instances, climbs, draw, inputs, ownInputs }),
    unsuitedTo: (subject) => stated.unsuitedTo?.(subject),
    accepts: (tried) => (ownInputs ? ownInputs.fits(tried.instance, tried.inputs) : fit(inputs, tried)),
    check: async (analysis, given) => definition.check(analysis, given),
  });
}

function choose<T>(options: Arbitrary<T> | readonly T[], seed: number, count: number): T[] {
  if ('generate' in options) {
    const drawn = range(count).map((index) => sampleOne(options, seedFrom(seed, 'inputs', index)));
    return count === 1 ? drawn : distinct(drawn);
  }
  return range(Math.min(count, options.length)).map(
    (index) => options[((seed >>> 0) + index) % options.length],
  );
}

/** A law of the paper about a named family of instances, tried on the listed members. */
export function lawOnFamily<T, Id extends string>(definition: FamilyDefinition<T> & { id: Id }): Law<Id> {
  const { schema, members, build, ...stated } = definition;
  const cases: FamilySource = {
    form: 'family',
    count: members.length,
    member: (index) => ({ instance: build(members[index]), inputs: members[index] }),
  };
  const identity = ({ draft }: Instance) => JSON.stringify(draft);
  return sealed({
    ...stated,
    scope: 'paper',
    runs: members.length,
    limit: {},
    requires: () => ({}),
    domain: [],
    sensitiveTo: [],
    hasInputs: true,
    cases,
    unsuitedTo: ({ domain }) =>
      domain.length > 0 ? 'it is about one family of instances, whatever the domain' : undefined,
    accepts({ instance, inputs }) {
      const parsed = schema.safeParse(inputs);
      return parsed.success && identity(build(parsed.data)) === identity(instance);
    },
    check: async (analysis, inputs) => definition.check(analysis, schema.parse(inputs)),
  });
}
