import type { TreeDual } from '../../core/certificates/solutions.ts';
import { Rational } from '../../core/exact/rational.ts';
import type { Domain } from '../../core/instance/domains.ts';
import type { Instance } from '../../core/instance/instance.ts';
import { InputError } from '../../core/support/errors.ts';
import type { Rule } from '../rule/rule.ts';

export type Params = Readonly<Record<string, Rational>>;

/** Enough to grow an answer's moats again without the method. */
export interface SavedMoats {
  deathTimes?: string[];
  epsilon: string;
  /** The rate of a moat with one live terminal, with two, and so on. Without them, 1. */
  speeds?: string[];
  /** Under a `split`, what each player has paid at the start and at each later time with an event. */
  paid?: string[][];
}

export interface Answer {
  readonly shares?: readonly Rational[];
  readonly forest?: readonly number[];
  /** The cost of the method's solution, as the method states it. */
  readonly cost?: Rational;
  readonly whyNoForest?: string;
  /** Of a result of `growMoats`: the forest of the pairs that were joined, be they all or not. */
  readonly grownForest?: readonly number[];
  /** Of a rule: the growth that is paid for. */
  readonly dual?: TreeDual;
  /** Only a request for them is sure to get them. */
  readonly moats?: SavedMoats;
}

export const METHOD_ORIGINS = ['built-in', 'module', 'command', 'function'] as const;

/** What a method may say about itself. */
export interface Declarations {
  readonly factor?: Rational;
  readonly tolerance?: number;
  readonly domain?: readonly Domain[];
  readonly symmetric?: boolean;
  /** No cost is above this. */
  readonly maxCost?: Rational;
  /** No instance has more pairs than this. */
  readonly maxPairs?: number;
  /** Its costs arrive as `Rational`s. */
  readonly exact?: boolean;
  /** Its parameters, with their defaults; among a user's options, those that are set. */
  readonly params?: Params;
}

export interface Request {
  /** The relative tolerance that any float in the answer is given. */
  readonly tolerance: number;
  /** To stop waiting after so long, short of the timeout, is no failure of the method. */
  readonly seconds?: number;
  /** Wait the full timeout, even for a method that is known to hang. */
  readonly patient?: boolean;
  /** Listen on for a moment after the answer, if the method is known to print more. */
  readonly lingering?: boolean;
  /** The answer is to be drawn. */
  readonly withMoats?: boolean;
  readonly params?: Params;
}

/** A cost sharing method, a Steiner forest heuristic, or both. */
export interface Method {
  readonly origin: (typeof METHOD_ORIGINS)[number];
  readonly name: string;
  readonly declares: Declarations;
  /** If it is a rule of moat growing. One that is not among the four named ones has its text as its name. */
  readonly rule?: Rule;
  /** The values that it runs with. */
  readonly params?: Params;
  /** Rejects with `MethodFailure` if the method gives no proper answer. */
  ask(instance: Instance, request: Request): Promise<Answer>;
  close?(): Promise<void>;
}

/** A throw, a crash, a hang, a malformed result, or two answers to one instance. */
export class MethodFailure extends Error {
  /** The instance that the method was asked about, which may not be the one that a law was tried on. */
  instance: Instance | undefined;

  on(instance: Instance): this {
    this.instance = instance;
    return this;
  }
  constructor(
    /** What shrinking must preserve. */
    readonly kind: string,
    message: string,
  ) {
    super(message);
  }
}

export const DEFAULT_TIMEOUT_SECONDS = 5;
export const HANG = 'hang';
export const UNSTABLE = 'unstable';

/** The method under test, with the terms on which it is judged. */
export interface MethodUnderTest {
  readonly method: Method;
  readonly factor: Rational;
  readonly tolerance: number;
  readonly domain: readonly Domain[];
  readonly symmetric: boolean;
  readonly maxCost?: Rational;
  readonly maxPairs?: number;
  readonly reference?: Method;
  /** The terms that were stated, not left to their defaults. */
  readonly stated: Declarations;
  /** A saved counterexample supplies the parameters that were not stated. Else it is tried with the defaults. */
  readonly paramsFromFiles?: boolean;
  /** No method was named, so a saved counterexample to a rule supplies that too. */
  readonly rulesFromFiles?: boolean;
}

export function underTest(method: Method, options: Declarations = {}, reference?: Method): MethodUnderTest {
  const { declares } = method;
  const stated = {
    factor: options.factor ?? declares.factor,
    tolerance: options.tolerance ?? declares.tolerance,
    maxCost: least(options.maxCost, declares.maxCost),
    params: options.params,
  };
  const domains = [declares.domain, options.domain, reference?.declares.domain];
  return {
    method,
    factor: stated.factor ?? Rational.of(2),
    tolerance: stated.tolerance ?? 1e-9,
    domain: [...new Set(domains.flatMap((domain) => domain ?? []))],
    symmetric: options.symmetric ?? declares.symmetric ?? false,
    maxCost: stated.maxCost,
    maxPairs: fewest(options.maxPairs, declares.maxPairs),
    reference,
    stated,
  };
}

const least = (a?: Rational, b?: Rational) => (a && b ? a.min(b) : (a ?? b));

/** The tighter of two limits, either of which may be missing. */
export const fewest = (a?: number, b?: number) => (a && b ? Math.min(a, b) : (a ?? b));

/** Why the method is not asked about so many pairs, if it is not. */
export function tooManyPairs(
  { method, maxPairs = Infinity }: MethodUnderTest,
  pairs: number,
): string | undefined {
  if (pairs <= maxPairs) return undefined;
  return `${pairs} pairs, and ${titleOfMethod(method)} takes at most ${maxPairs}`;
}

/** For what cannot pass over an instance, such as a proof, whose sentence speaks of its whole scope. */
export function requireFewPairs(subject: MethodUnderTest, pairs: number, what: string): void {
  const excess = tooManyPairs(subject, pairs);
  if (excess) throw new InputError(`${what} has ${excess}`);
}

export function isKls({ origin, name }: Pick<Method, 'origin' | 'name'>): boolean {
  return origin === 'built-in' && name === 'kls';
}

/** Whether it is a user's rule. That is built in, in that none of the user's code runs. */
export function isRuleText({ origin, name }: Pick<Method, 'origin' | 'name'>): boolean {
  return origin === 'built-in' && name.includes('=');
}

/** As a sentence calls a method. */
export function titleOfMethod(method: Pick<Method, 'origin' | 'name'>): string {
  if (isRuleText(method)) return `the rule "${method.name}"`;
  return isKls(method) ? 'KLS' : `the method ${method.name}`;
}
