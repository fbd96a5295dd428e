import { match } from 'ts-pattern';
import { Rational } from '../../core/exact/rational.ts';
import { assume, at, InputError } from '../../core/support/errors.ts';
import { quoted } from '../../core/support/text.ts';
import type { Analysis } from './analysis.ts';
import { LONGEST_TEXT, type Operation } from './grammar.ts';
import type { Quantity } from './quantities/quantity.ts';
import { quantityNamed } from './quantities/registry.ts';
import { callsIn, pairsNamedIn, parseSyntax, type QuantityCall, type Syntax } from './syntax.ts';

export type Objective = (analysis: Analysis) => Promise<Rational>;

/** Rationals are one such kind of number. `maximize --exact` has another, which puts divisions off. */
export type Operand<T> = Record<Operation, (other: T) => T>;

type Term = <T extends Operand<T>>(analysis: Analysis, lift: (value: Rational) => T) => Promise<T>;

export interface Expression extends Objective {
  readonly over: Term;
  /** Whether the order of the pairs can change its value. */
  readonly ranksPairs: boolean;
  /** Whether it names players, so that every order of the pairs is another case. */
  readonly namesPlayers: boolean;
  /** Whether it runs a user's code. */
  readonly isOwn: boolean;
}

export function parseExpressionSyntax(text: string): Syntax {
  if (text.length > LONGEST_TEXT)
    throw new InputError(`the expression is longer than ${LONGEST_TEXT} characters`);
  return at(`the expression ${quoted(text)}`, () => parseSyntax(text));
}

/** An expression in the quantities, with + − * /, min and max. It discards an instance that lacks a player it names. */
export function parseExpression(text: string): Expression {
  return expressionFrom(parseExpressionSyntax(text));
}

/** `read` gives the value of each quantity. */
export function expressionFrom(syntax: Syntax, read = valueOf): Expression {
  const calls = callsIn(syntax);
  const pairsNamed = pairsNamedIn(calls);
  const used = calls.map(quantityOf);
  const compiled = compile(syntax, read);
  const over: Term = async (analysis, lift) => {
    assume(analysis.instance.pairs.length >= pairsNamed, `the instance has no player ${pairsNamed - 1}`);
    return compiled(analysis, lift);
  };
  return Object.assign((analysis: Analysis) => over(analysis, (value) => value), {
    over,
    ranksPairs: used.some(({ ranksPairs }) => ranksPairs),
    namesPlayers: pairsNamed > 0,
    isOwn: used.some(({ definition }) => definition),
  });
}

/** A user's function, in the place of an expression. */
export function expressionOf(objective: Objective): Expression {
  const over: Term = async (analysis, lift) => lift(await objective(analysis));
  const traits = { ranksPairs: true, namesPlayers: true, isOwn: true };
  return Object.assign((analysis: Analysis) => objective(analysis), { over, ...traits });
}

/** The quantity of the registry that a call reads. */
export function quantityOf({ name, player }: QuantityCall): Quantity {
  if (player === undefined) return quantityNamed(name);
  return quantityNamed(name === 'share' ? 'shares' : 'deathTimes');
}

export async function valueOf(call: QuantityCall, analysis: Analysis): Promise<Rational> {
  const { name, player, coalition } = call;
  const value = await analysis.value(quantityOf(call), coalition);
  if (value instanceof Rational) return value;
  const own = Rational.from(value[coalition?.indexOf(player ?? 0) ?? player ?? 0]);
  return name === 'distance' ? own.mul(2) : own;
}

function compile(syntax: Syntax, read: typeof valueOf): Term {
  return match<Syntax, Term>(syntax)
    .with(
      { kind: 'number' },
      ({ value }) =>
        async (_, lift) =>
          lift(value),
    )
    .with(
      { kind: 'size' },
      ({ name }) =>
        async ({ instance }, lift) =>
          lift(Rational.of(instance.size[name])),
    )
    .with({ kind: 'quantity' }, (call) => async (analysis, lift) => lift(await read(call, analysis)))
    .with({ kind: 'operation' }, ({ operation, left, right }) => {
      const first = compile(left, read);
      const second = compile(right, read);
      return async (analysis, lift) => (await first(analysis, lift))[operation](await second(analysis, lift));
    })
    .exhaustive();
}
