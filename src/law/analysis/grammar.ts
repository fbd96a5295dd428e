import { Rational } from '../../core/exact/rational.ts';
import { InputError } from '../../core/support/errors.ts';
import { quoted } from '../../core/support/text.ts';

// The arithmetic that claims, expressions and rules share. It takes no text that the checker's parser would refuse.

const TOKEN = /[\d.]+(?:[eE][+-]?\d+)?|[a-zA-Z]\w*|\S/gu;
const NUMBER = /^(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d\d?)?$/;
const OPERATIONS = { '+': 'add', '-': 'sub', '*': 'mul', '/': 'div' } as const;
const DEEPEST = 300;
const MOST_DIGITS = 100;

export const LONGEST_TEXT = 2000;

export type Operation = 'add' | 'sub' | 'mul' | 'div' | 'min' | 'max';

export type Tree<Leaf> =
  | { readonly kind: 'number'; readonly value: Rational }
  | Leaf
  | {
      readonly kind: 'operation';
      readonly operation: Operation;
      readonly left: Tree<Leaf>;
      readonly right: Tree<Leaf>;
    };

export interface Vocabulary<Leaf> {
  /** What a message calls the names. */
  readonly names: string;
  /** `given` has the tokens in the brackets after the name, if there are any, with a space between each two. */
  leafOf(name: string, given: string | undefined, complain: (cause: string) => InputError): Leaf;
}

/** A mistake, with its place in the text from 0. */
export function mistakeAt(index: number, cause: string): InputError {
  return new InputError(`at column ${index + 1}, ${cause}`);
}

/** Parses an expression that starts at `offset` in what the user typed. It is never run as code. */
export function parseTree<Leaf>(text: string, offset: number, vocabulary: Vocabulary<Leaf>): Tree<Leaf> {
  const parser = new Parser(text, offset, vocabulary);
  const tree = parser.sum(0);
  parser.expect('');
  return tree;
}

class Parser<Leaf> {
  /** The last one is empty, and stands at the end of the text. */
  private readonly tokens: { readonly text: string; readonly index: number }[];
  private place = 0;

  constructor(
    text: string,
    offset: number,
    private readonly vocabulary: Vocabulary<Leaf>,
  ) {
    this.tokens = Array.from(text.matchAll(TOKEN), (found) => ({
      text: found[0],
      index: offset + found.index,
    }));
    this.tokens.push({ text: '', index: offset + text.length });
    const stranger = this.tokens.findIndex((token) => /^\.$|^[^\w.+\-*/()[\],]/.test(token.text));
    if (stranger >= 0) throw this.outOfPlace(stranger);
  }

  sum(depth: number): Tree<Leaf> {
    return this.chain(['+', '-'], depth, (own) => this.chain(['*', '/'], own, (inner) => this.factor(inner)));
  }

  expect(token: string): void {
    if (this.takes(token)) return;
    if (this.next === '') throw this.mistake('unclosed (');
    if (!/^[\w.(]/.test(this.next)) throw this.outOfPlace();
    const cure = token === ',' ? 'a comma between two values, and a product with *' : 'a product with *';
    throw this.mistake(`two expressions stand side by side; write ${cure}`);
  }

  private get next(): string {
    return this.tokens[this.place].text;
  }

  private chain(
    signs: readonly (keyof typeof OPERATIONS)[],
    depth: number,
    operand: (depth: number) => Tree<Leaf>,
  ): Tree<Leaf> {
    let left = operand(depth);
    for (let length = 1; ; length++) {
      const sign = signs.find((own) => this.takes(own));
      if (!sign) return left;
      left = { kind: 'operation', operation: OPERATIONS[sign], left, right: operand(depth + length) };
    }
  }

  private factor(depth: number): Tree<Leaf> {
    if (depth > DEEPEST) throw this.mistake(`it nests more than ${DEEPEST} operations`);
    if (this.takes('-')) {
      const left = { kind: 'number', value: Rational.ZERO } as const;
      return { kind: 'operation', operation: 'sub', left, right: this.factor(depth + 1) };
    }
    if (this.takes('(')) {
      const inside = this.sum(depth + 1);
      this.expect(')');
      return inside;
    }
    const { next } = this;
    if (next === 'min' || next === 'max') return this.extreme(next, depth + 1);
    if (/^[a-z]/i.test(next)) return this.leaf();
    if (/^[\d.]/.test(next)) return this.number();
    throw next === '' ? this.mistake('an expression is missing') : this.outOfPlace();
  }

  private extreme(operation: 'min' | 'max', depth: number): Tree<Leaf> {
    const misused = this.mistake(`${operation} takes two values`);
    this.place++;
    if (!this.takes('(') || this.next === ')') throw misused;
    const left = this.sum(depth);
    if (this.next === ')') throw misused;
    this.expect(',');
    const right = this.sum(depth);
    if (this.next === ',') throw misused;
    this.expect(')');
    return { kind: 'operation', operation, left, right };
  }

  private leaf(): Leaf {
    const start = this.place;
    const name = this.next;
    const complain = (cause: string) => this.mistake(cause, start);
    this.place++;
    if (!this.takes('(')) return this.vocabulary.leafOf(name, undefined, complain);
    while (this.next !== ')' && this.next !== '') this.place++;
    const given = this.tokens.slice(start + 2, this.place).map(({ text }) => text);
    this.expect(')');
    return this.vocabulary.leafOf(name, given.join(' '), complain);
  }

  private number(): Tree<Leaf> {
    const { next } = this;
    if (!NUMBER.test(next))
      throw this.mistake(
        `${quoted(next)} is no number such as 3, 0.25 or 1e-9; an exponent has at most two digits`,
      );
    this.place++;
    return { kind: 'number', value: Rational.parse(next, MOST_DIGITS) };
  }

  private takes(token: string): boolean {
    if (this.next !== token) return false;
    if (token !== '') this.place++;
    return true;
  }

  private outOfPlace(place = this.place): InputError {
    const allowed = `${this.vocabulary.names}, numbers, brackets, + - * /, min(a, b) and max(a, b)`;
    return this.mistake(
      `it may hold only ${allowed}; ${quoted(this.tokens[place].text)} is out of place`,
      place,
    );
  }

  private mistake(cause: string, place = this.place): InputError {
    return mistakeAt(this.tokens[place].index, cause);
  }
}
