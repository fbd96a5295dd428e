import { Rational } from '../exact/rational.ts';
import type { Domain } from '../instance/domains.ts';
import type { Instance } from '../instance/instance.ts';

export interface Answer {
  readonly shares?: readonly Rational[];
  readonly forest?: readonly number[];
  /** The cost of the method's solution, as the method states it. */
  readonly cost?: Rational;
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
  /** Its costs arrive as `Rational`s. */
  readonly exact?: boolean;
}

export interface Request {
  /** The relative tolerance that any float in the answer is given. */
  readonly tolerance: number;
  /** Wait the full timeout, even for a method that is known to hang. */
  readonly patient?: boolean;
  /** Listen on for a moment after the answer, if the method is known to print more. */
  readonly lingering?: boolean;
}

/** A cost sharing method, a Steiner forest heuristic, or both. */
export interface Method {
  readonly origin: (typeof METHOD_ORIGINS)[number];
  readonly name: string;
  readonly declares: Declarations;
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
  readonly reference?: Method;
  /** The terms that were stated, not left to their defaults. */
  readonly stated: Declarations;
}

export function underTest(method: Method, options: Declarations = {}, reference?: Method): MethodUnderTest {
  const { declares } = method;
  const stated = {
    factor: options.factor ?? declares.factor,
    tolerance: options.tolerance ?? declares.tolerance,
    maxCost: least(options.maxCost, declares.maxCost),
  };
  const domains = [declares.domain, options.domain, reference?.declares.domain];
  return {
    method,
    factor: stated.factor ?? Rational.of(2),
    tolerance: stated.tolerance ?? 1e-9,
    domain: [...new Set(domains.flatMap((domain) => domain ?? []))],
    symmetric: options.symmetric ?? declares.symmetric ?? false,
    maxCost: stated.maxCost,
    reference,
    stated,
  };
}

const least = (a?: Rational, b?: Rational) => (a && b ? a.min(b) : (a ?? b));

export function isKls({ origin, name }: Pick<Method, 'origin' | 'name'>): boolean {
  return origin === 'built-in' && name === 'kls';
}
