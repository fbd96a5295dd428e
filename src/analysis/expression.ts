import jsep from 'jsep';
import { match, P } from 'ts-pattern';
import { Rational } from '../exact/rational.ts';
import { at, InputError, messageOf } from '../support/errors.ts';
import { quoted } from '../support/text.ts';
import type { Analysis } from './analysis.ts';
import { quantityNamed } from './quantities/registry.ts';

export type Objective = (analysis: Analysis) => Promise<Rational>;

const SIZES = ['vertices', 'edges', 'pairs'] as const;
const OPERATIONS = { '+': 'add', '-': 'sub', '*': 'mul', '/': 'div' } as const;
const LONGEST = 2000;

type Operation = 'add' | 'sub' | 'mul' | 'div' | 'min' | 'max';

/** Rationals are one such kind of number. `maximize --exact` has another, which puts divisions off. */
export type Operand<T> = Record<Operation, (other: T) => T>;

type Term = <T extends Operand<T>>(analysis: Analysis, lift: (value: Rational) => T) => Promise<T>;

export interface Expression extends Objective {
  readonly over: Term;
  /** Whether the order of the pairs can change its value. */
  readonly ranksPairs: boolean;
  /** Whether it runs a user's code. */
  readonly isOwn: boolean;
}

/** An expression in the quantities, with + − * /, min and max. It is parsed, and never run as code. */
export function parseExpression(text: string): Expression {
  if (text.length > LONGEST) throw new InputError(`the expression is longer than ${LONGEST} characters`);
  return at(`the expression ${quoted(text)}`, () => {
    let tree: unknown;
    try {
      tree = jsep(text);
    } catch (error) {
      throw new InputError(messageOf(error));
    }
    const names: string[] = [];
    const over = compile(tree, names);
    const used = names.map(quantityNamed);
    const list = used.find(({ isList }) => isList);
    if (list) throw new InputError(`${list.name} is a list, and not one number`);
    return Object.assign((analysis: Analysis) => over(analysis, (value) => value), {
      over,
      ranksPairs: used.some(({ ranksPairs }) => ranksPairs),
      isOwn: used.some(({ definition }) => definition),
    });
  });
}

/** A user's function, in the place of an expression. */
export function expressionOf(objective: Objective): Expression {
  const over: Term = async (analysis, lift) => lift(await objective(analysis));
  return Object.assign((analysis: Analysis) => objective(analysis), { over, ranksPairs: true, isOwn: true });
}

function compile(node: unknown, names: string[]): Term {
  const leaf =
    (valueOf: (analysis: Analysis) => unknown): Term =>
    async (analysis, lift) =>
      lift((await valueOf(analysis)) as Rational);
  const combine =
    (operation: Operation, first: Term, second: Term): Term =>
    async (analysis, lift) =>
      (await first(analysis, lift))[operation](await second(analysis, lift));
  return match<unknown, Term>(node)
    .with({ type: 'Literal', value: P.number, raw: P.string }, ({ raw }) => {
      const value = Rational.parse(raw, 100);
      return leaf(() => value);
    })
    .with({ type: 'Identifier', name: P.union(...SIZES) }, ({ name }) =>
      leaf(({ instance }) => Rational.of(instance.size[name])),
    )
    .with({ type: 'Identifier', name: P.string }, ({ name }) => {
      names.push(name);
      return leaf((analysis) => analysis.value(name));
    })
    .with({ type: 'UnaryExpression', operator: '-', argument: P._ }, ({ argument }) =>
      combine(
        'sub',
        leaf(() => Rational.ZERO),
        compile(argument, names),
      ),
    )
    .with(
      { type: 'BinaryExpression', operator: P.union('+', '-', '*', '/'), left: P._, right: P._ },
      ({ operator, left, right }) =>
        combine(OPERATIONS[operator], compile(left, names), compile(right, names)),
    )
    .with(
      { type: 'CallExpression', callee: { name: P.union('min', 'max') }, arguments: [P._, P._] },
      ({ callee, arguments: [left, right] }) =>
        combine(callee.name, compile(left, names), compile(right, names)),
    )
    .otherwise(() => {
      throw new InputError(
        'it may hold only quantities, numbers, brackets, + - * /, min(a, b) and max(a, b)',
      );
    });
}
