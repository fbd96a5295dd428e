import { at, InputError } from '../../core/support/errors.ts';
import { sha256 } from '../../core/support/sha256.ts';
import { quoted } from '../../core/support/text.ts';
import { LONGEST_TEXT, mistakeAt } from './grammar.ts';
import { callsIn, pairsNamedIn, parseSyntax, type QuantityCall, type Syntax } from './syntax.ts';

const RELATIONS = ['<=', '>=', '=='] as const;

export interface ClaimSide {
  readonly text: string;
  readonly syntax: Syntax;
}

export interface Comparison {
  readonly left: ClaimSide;
  readonly relation: (typeof RELATIONS)[number];
  readonly right: ClaimSide;
}

/** A law in one line. It applies to the instances that have the players it names. */
export interface Claim {
  /** With each run of white space as one space. */
  readonly text: string;
  /** Those before `implies`. The claim says nothing where one of them fails. */
  readonly hypotheses: readonly Comparison[];
  readonly comparisons: readonly Comparison[];
  readonly calls: readonly QuantityCall[];
  readonly pairsNamed: number;
}

export function claimId(text: string): string {
  return `claim-${sha256(text).slice(0, 10)}`;
}

/** The text of a law that is a claim. A result or a saved counterexample has it as its statement. */
export function claimOf(id: string, statement: string | undefined): string | undefined {
  return statement !== undefined && id === claimId(statement) ? statement : undefined;
}

export function parseClaim(typed: string): Claim {
  if (typed.length > LONGEST_TEXT)
    throw new InputError(`the claim is longer than ${LONGEST_TEXT} characters`);
  const text = typed.trim().replace(/\s+/g, ' ');
  const [hypotheses, comparisons] = at(`the claim ${quoted(text, 200)}`, () => parseImplication(text));
  const calls = [...hypotheses, ...comparisons].flatMap(({ left, right }) => [
    ...callsIn(left.syntax),
    ...callsIn(right.syntax),
  ]);
  if (calls.length === 0 && !/pairs|edges|vertices/.test(text))
    throw new InputError(
      `the claim ${quoted(text, 200)}: it names no quantity, so no instance could change its verdict`,
    );
  return { text, hypotheses, comparisons, calls, pairsNamed: pairsNamedIn(calls) };
}

function parseImplication(text: string): [Comparison[], Comparison[]] {
  const [word, second] = text.matchAll(/\bimplies\b/g);
  if (!word) return [[], parseConjunction(text, 0)];
  if (second) throw mistakeAt(second.index, 'a claim has one "implies"; join hypotheses by &&');
  const end = word.index + word[0].length;
  return [parseConjunction(text.slice(0, word.index), 0), parseConjunction(text.slice(end), end)];
}

function parseConjunction(text: string, start: number): Comparison[] {
  let offset = start;
  return text.split('&&').map((part) => {
    const comparison = parseComparison(part, offset);
    offset += part.length + '&&'.length;
    return comparison;
  });
}

function parseComparison(text: string, offset: number): Comparison {
  const [sign, second] = text.matchAll(/[<>=!≤≥≠|]+/g);
  if (!sign) throw mistakeAt(offset + text.length, 'a comparison is missing; write <=, >= or ==');
  const relation = RELATIONS.find((known) => known === sign[0]);
  if (!relation)
    throw mistakeAt(offset + sign.index, `${quoted(sign[0])} is no relation of a claim; write <=, >= or ==`);
  if (second) throw mistakeAt(offset + second.index, 'a second comparison begins; join comparisons by &&');
  const sideBetween = (start: number, end: number): ClaimSide => ({
    text: text.slice(start, end).trim(),
    syntax: parseSyntax(text.slice(start, end), offset + start),
  });
  return { left: sideBetween(0, sign.index), relation, right: sideBetween(sign.index + 2, text.length) };
}
