import jsep from 'jsep';
import { match, P } from 'ts-pattern';
import { Rational } from '../exact/rational.ts';
import { at, InputError, messageOf } from '../support/errors.ts';
import { quoted } from '../support/text.ts';
import type { Analysis } from './analysis.ts';
import { numberOf, NUMBERS } from './quantities.ts';

export type Objective = (analysis: Analysis) => Promise<Rational>;

const SIZES = ['vertices', 'edges', 'pairs'] as const;
const OPERATIONS = { '+': 'add', '-': 'sub', '*': 'mul', '/': 'div' } as const;
const LONGEST = 2000;

/** An expression in the quantities of `solve`, with + − * /, min and max. It is parsed, and never run as code. */
export function parseExpression(text: string): Objective {
  if (text.length > LONGEST) throw new InputError(`the expression is longer than ${LONGEST} characters`);
  return at(`the expression ${quoted(text)}`, () => {
    let tree: unknown;
    try {
      tree = jsep(text);
    } catch (error) {
      throw new InputError(messageOf(error));
    }
    return compile(tree);
  });
}

function compile(node: unknown): Objective {
  return match<unknown, Objective>(node)
    .with({ type: 'Literal', value: P.number, raw: P.string }, ({ raw }) => {
      const value = Rational.parse(raw, 100);
      return async () => value;
    })
    .with(
      { type: 'Identifier', name: P.union(...NUMBERS) },
      ({ name }) =>
        (analysis) =>
          numberOf(name, analysis),
    )
    .with(
      { type: 'Identifier', name: P.union(...SIZES) },
      ({ name }) =>
        async ({ instance }) =>
          Rational.of(instance.size[name]),
    )
    .with({ type: 'Identifier', name: P.string }, ({ name }) => {
      throw new InputError(`${quoted(name)} is not one of ${[...NUMBERS, ...SIZES].join(', ')}`);
    })
    .with({ type: 'UnaryExpression', operator: '-', argument: P._ }, ({ argument }) => {
      const inner = compile(argument);
      return async (analysis) => (await inner(analysis)).neg();
    })
    .with(
      { type: 'BinaryExpression', operator: P.union('+', '-', '*', '/'), left: P._, right: P._ },
      ({ operator, left, right }) => combine(OPERATIONS[operator], left, right),
    )
    .with(
      { type: 'CallExpression', callee: { name: P.union('min', 'max') }, arguments: [P._, P._] },
      ({ callee, arguments: [left, right] }) => combine(callee.name, left, right),
    )
    .otherwise(() => {
      throw new InputError(
        'it may hold only quantities, numbers, brackets, + - * /, min(a, b) and max(a, b)',
      );
    });
}

function combine(
  operation: 'add' | 'sub' | 'mul' | 'div' | 'min' | 'max',
  left: unknown,
  right: unknown,
): Objective {
  const [first, second] = [compile(left), compile(right)];
  return async (analysis) => (await first(analysis))[operation](await second(analysis));
}
