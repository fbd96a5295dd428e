import { closest } from 'fastest-levenshtein';
import jsep from 'jsep';
import { match, P } from 'ts-pattern';
import { Rational } from '../../core/exact/rational.ts';
import type { Coalition } from '../../core/instance/instance.ts';
import { InputError, messageOf } from '../../core/support/errors.ts';
import { quoted } from '../../core/support/text.ts';
import { quantities, quantityNamed } from './quantities/registry.ts';

const SIZES = ['vertices', 'edges', 'pairs'] as const;
const OF_A_PLAYER = ['share', 'distance'];
const OPERATIONS = { '+': 'add', '-': 'sub', '*': 'mul', '/': 'div' } as const;
const DEEPEST = 300;
const LAST_PLAYER = 999_999;

export const LONGEST_TEXT = 2000;

export type Operation = 'add' | 'sub' | 'mul' | 'div' | 'min' | 'max';

export interface QuantityCall {
  readonly kind: 'quantity';
  readonly name: string;
  /** For `share` and `distance`. */
  readonly player?: number;
  readonly coalition?: Coalition;
}

export type Syntax =
  | { readonly kind: 'number'; readonly value: Rational }
  | { readonly kind: 'size'; readonly name: (typeof SIZES)[number] }
  | QuantityCall
  | {
      readonly kind: 'operation';
      readonly operation: Operation;
      readonly left: Syntax;
      readonly right: Syntax;
    };

/** A mistake, with its place in the text from 0. */
export function mistakeAt(index: number, cause: string): InputError {
  return new InputError(`at column ${index + 1}, ${cause}`);
}

/** Parses an expression that starts at `offset` in what the user typed. It is never run as code. */
export function parseSyntax(text: string, offset = 0): Syntax {
  const mistake: Mistake = (cause, word) => {
    const found =
      word === undefined ? undefined : [...text.matchAll(/[\w$]+|\S/g)].find(([own]) => own === word);
    return mistakeAt(offset + (found?.index ?? text.length - text.trimStart().length), cause);
  };
  if (text.trim() === '') throw mistake('an expression is missing');
  let tree: unknown;
  try {
    tree = jsep(text);
  } catch (error) {
    throw match(error)
      .with({ index: P.number, description: P.string }, ({ index, description }) =>
        mistakeAt(offset + index, description.replace(/^\w/, (letter) => letter.toLowerCase()).trim()),
      )
      .otherwise(() => mistake(messageOf(error)));
  }
  return syntaxOf(tree, mistake, 0);
}

/** Points at the first place where the word stands. */
type Mistake = (cause: string, word?: string) => InputError;

const ALLOWED = 'it may hold only quantities, numbers, brackets, + - * /, min(a, b) and max(a, b)';

function syntaxOf(node: unknown, mistake: Mistake, depth: number): Syntax {
  if (depth > DEEPEST) throw mistake(`it nests more than ${DEEPEST} operations`);
  const operationOn = (operation: Operation, left: unknown, right: unknown): Syntax => ({
    kind: 'operation',
    operation,
    left: syntaxOf(left, mistake, depth + 1),
    right: syntaxOf(right, mistake, depth + 1),
  });
  return match<unknown, Syntax>(node)
    .with({ type: 'Literal', value: P.number, raw: P.string }, ({ raw }) => ({
      kind: 'number',
      value: Rational.parse(raw, 100),
    }))
    .with({ type: 'Identifier', name: P.union(...SIZES) }, ({ name }) => ({ kind: 'size', name }))
    .with({ type: 'Identifier', name: P.string }, ({ name }) => callOf(name, [], mistake))
    .with({ type: 'UnaryExpression', operator: '-', argument: P._ }, ({ argument }) =>
      operationOn('sub', { type: 'Literal', value: 0, raw: '0' }, argument),
    )
    .with(
      { type: 'BinaryExpression', operator: P.union('+', '-', '*', '/'), left: P._, right: P._ },
      ({ operator, left, right }) => operationOn(OPERATIONS[operator], left, right),
    )
    .with(
      { type: 'CallExpression', callee: { name: P.union('min', 'max') }, arguments: [P._, P._] },
      ({ callee, arguments: [left, right] }) => operationOn(callee.name, left, right),
    )
    .with({ type: 'CallExpression', callee: { name: P.string }, arguments: [P._, ...P.array()] }, (call) =>
      callOf(call.callee.name, call.arguments, mistake),
    )
    .with({ type: 'Compound' }, () => {
      throw mistake('two expressions stand side by side; write a product with *');
    })
    .otherwise((other) => {
      const operator = match(other)
        .with({ operator: P.string.select() }, (sign) => sign[0])
        .otherwise(() => undefined);
      throw mistake(ALLOWED, operator);
    });
}

const PLAYER = { type: 'Literal', value: P.number.int().between(0, LAST_PLAYER) } as const;
const COALITION = { type: 'ArrayExpression', elements: [PLAYER, ...P.array(PLAYER)] } as const;

function callOf(name: string, given: readonly unknown[], mistake: Mistake): QuantityCall {
  const complain = (cause: string) => mistake(cause, name);
  if (name === 'min' || name === 'max') throw complain(`${name} takes two values`);
  const isOfPlayer =
    OF_A_PLAYER.includes(name) && !quantities().some((own) => own.name === name && given.length === 0);
  if (!isOfPlayer) requireNumber(name, complain);
  const { player, coalition } = match({ name, isOfPlayer, given })
    .returnType<{ player?: number; coalition?: number[] }>()
    .with({ isOfPlayer: false, given: [] }, () => ({}))
    .with({ isOfPlayer: false, given: [COALITION] }, ({ given: [list] }) => ({
      coalition: list.elements.map(({ value }) => value),
    }))
    .with({ isOfPlayer: true, given: [PLAYER] }, ({ given: [{ value }] }) => ({ player: value }))
    .with({ name: 'share', given: [PLAYER, COALITION] }, ({ given: [own, list] }) => ({
      player: own.value,
      coalition: list.elements.map(({ value }) => value),
    }))
    .otherwise(() => {
      const usage = {
        share: 'share(0), or share(0, [0, 1]) for a coalition',
        distance: 'distance(0) for a player',
      };
      const own =
        name === 'share' || name === 'distance' ? usage[name] : `${name}, or ${name}([0, 1]) for a coalition`;
      throw complain(`write ${own}; players are numbered from 0`);
    });
  // Another order would rank tied pairs differently.
  if (coalition?.some((member, place) => member <= coalition[place - 1]))
    throw complain('a coalition lists each of its players once, in rising order');
  if (player !== undefined && coalition?.includes(player) === false)
    throw complain(`player ${player} is not in the coalition, and so has no share`);
  return { kind: 'quantity', name, player, coalition };
}

function requireNumber(name: string, complain: (cause: string) => InputError): void {
  const known = quantities();
  if (known.some((quantity) => quantity.name === name)) {
    if (!quantityNamed(name).isList) return;
    throw complain(`${name} is a list, and not one number${name === 'shares' ? '; share(0) is one' : ''}`);
  }
  if (SIZES.some((size) => size === name)) throw complain(`${name} takes no coalition`);
  const names = [
    ...known.filter(({ isList }) => !isList).map((quantity) => quantity.name),
    ...OF_A_PLAYER,
    ...SIZES,
  ];
  const nearest = names.find(
    (other) => name.length > 2 && other.toLowerCase().startsWith(name.toLowerCase()),
  );
  throw complain(
    `${quoted(name)} is not one of the quantities; did you mean ${nearest ?? closest(name, names)}? --laws FILE loads your own`,
  );
}

export function callsIn(syntax: Syntax): QuantityCall[] {
  return match(syntax)
    .with({ kind: 'quantity' }, (call) => [call])
    .with({ kind: 'operation' }, ({ left, right }) => [...callsIn(left), ...callsIn(right)])
    .with({ kind: P.union('number', 'size') }, () => [])
    .exhaustive();
}

/** The number of pairs that an instance needs, to have every player that is named. */
export function pairsNamedIn(calls: readonly QuantityCall[]): number {
  return 1 + Math.max(-1, ...calls.flatMap(({ player = -1, coalition = [] }) => [player, ...coalition]));
}

const SIGNS = { add: '+', sub: '-', mul: '*', div: '/' };

/** Text that parses to the same value. A sum or a product is in brackets wherever it is part of a product. */
export function written(syntax: Syntax, isFactor = false): string {
  const bracketed = (text: string) => (isFactor ? `(${text})` : text);
  return match(syntax)
    .with({ kind: 'number' }, ({ value }) => value.toDecimal() ?? `(${value})`)
    .with({ kind: 'size' }, ({ name }) => name)
    .with({ kind: 'quantity' }, ({ name, player, coalition }) => {
      const given = [player ?? [], coalition ? `[${coalition.join(', ')}]` : []].flat();
      return given.length > 0 ? `${name}(${given.join(', ')})` : name;
    })
    .with({ kind: 'operation' }, ({ operation, left, right }) => {
      if (operation === 'min' || operation === 'max')
        return `${operation}(${written(left)}, ${written(right)})`;
      const isProduct = operation === 'mul' || operation === 'div';
      return bracketed(
        `${written(left, isProduct)} ${SIGNS[operation]} ${written(right, operation !== 'add')}`,
      );
    })
    .exhaustive();
}
