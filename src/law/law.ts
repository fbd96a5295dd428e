import type { Arbitrary } from 'fast-check';
import type { Rational } from '../core/exact/rational.ts';
import type { Domain } from '../core/instance/domains.ts';
import type { Instance, Size } from '../core/instance/instance.ts';
import { InputError } from '../core/support/errors.ts';
import type { Random } from '../core/support/random.ts';
import { quoted } from '../core/support/text.ts';
import type { Analysis } from './analysis/analysis.ts';
import { fewest, isKls, type MethodUnderTest } from './method/method.ts';
import type { Outcome } from './outcome.ts';

export const STATUSES = ['theorem', 'false', 'open'] as const;
export type Status = (typeof STATUSES)[number];

/** What a law is checked on. The inputs are plain JSON. */
export interface Case {
  readonly instance: Instance;
  readonly inputs?: unknown;
}

type Measure = 'vertices' | 'pairs';

/** The instances that a run may use. */
export interface Space {
  readonly domain: readonly Domain[];
  readonly vertices?: number;
  readonly pairs?: number;
  readonly maxCost?: Rational;
}

/** One way to make a law's other inputs, from this many non-negative numbers. */
export interface InputPattern {
  readonly amounts: number;
  build(amounts: readonly Rational[]): unknown;
}

/** How a law's cases are found and made smaller. */
export interface InstanceSource {
  readonly form: 'instances';
  /** The size that it goes up to, unless a space lowers it. */
  largest(measure: Measure): number;
  arbitrary(space: Space): Arbitrary<Instance>;
  draw(space: Space, seed: number): Instance;
  /** The kinds of instance that this one counts as in a run's coverage. */
  labelsOf(analysis: Analysis): string[];
  /** Offers `take` smaller and smaller instances, step by step, for as long as `goOn` says. */
  shrink(
    start: Instance,
    space: Space,
    take: (instance: Instance) => Promise<boolean>,
    goOn: () => boolean,
  ): Promise<void>;
  /** Instances of a smaller size, to try when no single step of shrinking helps. */
  guessesBelow(instance: Instance, random: Random): Iterable<Instance>;
  /** A climb keeps to this many pairs, where each further one doubles the cost of a step. */
  readonly pairsInClimbs?: number;
  /** Where a climb starts: near one of the known instances, if any are given. */
  start(random: Random, space: Space, known?: readonly Instance[]): Instance;
  neighbour(instance: Instance, random: Random, space: Space): Instance;
  /** Choices of the law's other inputs for an instance; none if it admits none. */
  inputsFor(instance: Instance, space: Space, seed: number, count: number): unknown[];
  /** What a case's inputs may become on a changed instance, the likeliest first. */
  inputsCarried(from: Case, to: Instance): unknown[];
  /** A small change of the inputs, for climbing. */
  inputsNear(tried: Case, random: Random, space: Space): unknown;
  /** Offers `take` simpler inputs for the same instance. */
  shrinkInputs(tried: Case, take: (inputs: unknown) => Promise<boolean>, goOn: () => boolean): Promise<void>;
  /** Patterns that make all inputs between them, if there are such. A proof takes them one by one. */
  readonly everyInput?: (instance: Instance) => Iterable<InputPattern>;
}

/** A law about a named family has a fixed list of cases, smallest first. */
export interface FamilySource {
  readonly form: 'family';
  readonly count: number;
  member(index: number): Case;
}

/** A claim as a value. The command line, vitest, replay, shrinking and search all run the same one. */
export interface Law<Id extends string = string> {
  readonly id: Id;
  readonly statement: string;
  /** The statement for another factor than 2, if the law has one. */
  readonly statementWith?: (factor: Rational) => string;
  /** The place in the paper. */
  readonly source: string;
  readonly status: Status;
  /**
   * `method`: any method must satisfy it. `symmetry`, `on-request`: a sound method need not.
   * `paper`: it speaks of the built-in algorithms. `user`: somebody's own claim.
   */
  readonly scope: 'method' | 'symmetry' | 'on-request' | 'paper' | 'user';
  /** The number of runs when none is given. */
  readonly runs: number;
  /** Larger instances are skipped. */
  readonly limit: Partial<Size>;
  /** The share of the runs that must carry each label. */
  requires(space: Space): Readonly<Record<string, number>>;
  /** The domain that the law is stated for. */
  readonly domain: readonly Domain[];
  /** No cost in its instances is above this. */
  readonly maxCost?: Rational;
  /** Why `prove` does not take the law on this method, if it does not. */
  readonly unprovable?: (subject: MethodUnderTest) => string | undefined;
  /** What the verdict on one graph with its pairs may still depend on. */
  readonly sensitiveTo: readonly ('tie-ranking' | 'pair-order' | 'edge-order')[];
  /** The law as linear claims, for instances with up to so many pairs. A proof for every graph takes these. */
  readonly claims?: (pairs: number, subject: MethodUnderTest) => readonly string[] | undefined;
  /** Whether a small instance leaves other inputs to be chosen. */
  readonly hasInputs: boolean;
  /** The module that a user's law was loaded from. */
  readonly file?: string;
  readonly cases: InstanceSource | FamilySource;
  /** Why the law cannot be tried on this subject, if so. */
  unsuitedTo(subject: MethodUnderTest): string | undefined;
  /** Whether this law reports such failures of the method, which the other laws only discard. */
  readonly answersFor?: (kind: string) => boolean;
  accepts(tried: Case): boolean;
  check(analysis: Analysis, inputs: unknown): Promise<Outcome>;
}

export const LAW_ID = /^[a-z0-9][\w.-]{0,99}$/i;

export function domainFor(law: Law, subject: MethodUnderTest): readonly Domain[] {
  return law.domain.length === 0 ? subject.domain : [...new Set([...subject.domain, ...law.domain])];
}

export function spaceFor(
  law: Law,
  subject: MethodUnderTest,
  caps: Pick<Space, 'vertices' | 'pairs'> = {},
): Space {
  const own = law.maxCost;
  const stated = subject.maxCost;
  return {
    domain: domainFor(law, subject),
    maxCost: own && stated ? own.min(stated) : (own ?? stated),
    vertices: caps.vertices,
    pairs: fewest(caps.pairs, subject.maxPairs),
  };
}

/** The caps on the size of random instances that are above what these laws draw, and so change nothing. */
export function idleCaps(
  laws: readonly Law[],
  caps: Pick<Space, Measure>,
): { measure: Measure; reason: string }[] {
  return (['vertices', 'pairs'] as const).flatMap((measure) => {
    const cap = caps[measure];
    if (cap === undefined) return [];
    const sizes = laws.flatMap(({ cases }) => (cases.form === 'instances' ? cases.largest(measure) : []));
    const least = Math.min(...sizes);
    const most = Math.max(...sizes);
    if (cap < most || cap <= least) return [];
    const range = least < most ? `${least} to ${most}` : most;
    return { measure, reason: `it only lowers a law’s own limit, which here is ${range} ${measure}` };
  });
}

export function statementFor(law: Law, { factor }: MethodUnderTest): string {
  return (!factor.eq(2) && law.statementWith?.(factor)) || law.statement;
}

/** Why a law is not run on a subject, if it is not. `named` says that the user asked for it. */
export function reasonToSkip(law: Law, subject: MethodUnderTest, named: boolean): string | undefined {
  if (!isKls(subject.method)) {
    if (law.scope === 'paper') return 'it speaks of the built-in algorithms, not of a method';
    if (law.scope === 'on-request' && !named) return 'it runs on another method only when it is named';
    if (law.scope === 'symmetry' && !(named || subject.symmetric || subject.reference)) {
      return 'a sound method may be asymmetric; name the law, or declare the method symmetric';
    }
  }
  return law.unsuitedTo(subject);
}

export function lawsNamed(ids: readonly string[], known: readonly Law[]): Law[] {
  return [...new Set(ids)].map((id) => {
    const law = known.find((candidate) => candidate.id === id);
    if (law) return law;
    const alike = known
      .map((candidate) => candidate.id)
      .filter((other) => other.includes(id) || other.startsWith(id.slice(0, 7)));
    throw new InputError(
      `there is no law ${quoted(id)}; ${alike.length > 0 ? `did you mean ${alike.slice(0, 3).join(' or ')}?` : '`moatcheck laws` lists them'}`,
    );
  });
}
