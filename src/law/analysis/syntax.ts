import { closest } from 'fastest-levenshtein';
import { match, P } from 'ts-pattern';
import type { Coalition } from '../../core/instance/instance.ts';
import type { InputError } from '../../core/support/errors.ts';
import { quoted } from '../../core/support/text.ts';
import { parseTree, type Tree } from './grammar.ts';
import { quantities, quantityNamed } from './quantities/registry.ts';

const SIZES = ['vertices', 'edges', 'pairs'] as const;
const OF_A_PLAYER = ['share', 'distance'];

export interface QuantityCall {
  readonly kind: 'quantity';
  readonly name: string;
  /** For `share` and `distance`. */
  readonly player?: number;
  readonly coalition?: Coalition;
}

type Leaf = { readonly kind: 'size'; readonly name: (typeof SIZES)[number] } | QuantityCall;

export type Syntax = Tree<Leaf>;

/** Parses an expression in the quantities, which starts at `offset` in what the user typed. */
export function parseSyntax(text: string, offset = 0): Syntax {
  return parseTree(text, offset, { names: 'quantities', leafOf });
}

const PLAYER = '(?:0|[1-9]\\d{0,5})';
const COALITION = `\\[ ${PLAYER}(?: , ${PLAYER})* \\]`;

/** What may stand in the brackets after a name. */
function usageOf(name: string, isOfPlayer: boolean): { form: string; example: string } {
  if (!isOfPlayer) return { form: COALITION, example: `${name}, or ${name}([0, 1]) for a coalition` };
  if (name === 'distance') return { form: PLAYER, example: 'distance(0) for a player' };
  return { form: `${PLAYER}(?: , ${COALITION})?`, example: 'share(0), or share(0, [0, 1]) for a coalition' };
}

function leafOf(name: string, given: string | undefined, complain: (cause: string) => InputError): Leaf {
  const size = SIZES.find((own) => own === name);
  if (size && given === undefined) return { kind: 'size', name: size };
  const isOfPlayer =
    OF_A_PLAYER.includes(name) && !quantities().some((own) => own.name === name && given === undefined);
  if (!isOfPlayer) requireNumber(name, complain);
  const { form, example } = usageOf(name, isOfPlayer);
  if (given === undefined ? isOfPlayer : !new RegExp(`^${form}$`).test(given))
    throw complain(`write ${example}; players are numbered from 0`);
  const numbers = given?.match(/\d+/g)?.map(Number) ?? [];
  const player = isOfPlayer ? numbers.shift() : undefined;
  const coalition = numbers.length > 0 ? numbers : undefined;
  // Another order would rank tied pairs differently.
  if (coalition?.some((member, place) => member <= coalition[place - 1]))
    throw complain('a coalition lists each of its players once, in rising order');
  if (player !== undefined && coalition?.includes(player) === false)
    throw complain(`player ${player} is not in the coalition, and so has no share`);
  return { kind: 'quantity', name, player, coalition };
}

/** The paper's opt_D and opt_LC-D. Of the second, a parser sees only the part before the minus sign. */
const IN_THE_PAPER = [
  { symbol: /^opt_?(D|LP)$/i, name: 'undirectedCut' },
  { symbol: /^opt_?LC_?[DP]?$/i, name: 'liftedCut' },
];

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
  const nearest =
    IN_THE_PAPER.find(({ symbol }) => symbol.test(name))?.name ??
    names.find((other) => name.length > 2 && other.toLowerCase().startsWith(name.toLowerCase()));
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
