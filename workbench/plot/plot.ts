import { claimLaw } from '../../properties/claim-law.ts';
import { approximate, DivisionByZero, Rational } from '../../src/core/exact/rational.ts';
import { at, InputError, messageOf } from '../../src/core/support/errors.ts';
import { range } from '../../src/core/support/lists.ts';
import { costFrom } from '../../src/formats/cost.ts';
import { type Comparison, parseClaim } from '../../src/law/analysis/claim.ts';
import { expressionFrom, parseExpressionSyntax } from '../../src/law/analysis/expression.ts';
import { MethodFailure } from '../../src/law/method/method.ts';
import { type Trial, tryCase } from '../../src/law/trial.ts';
import type { Point } from '../../src/view/drawing/geometry.ts';
import { instanceOf } from '../board.ts';
import { optionsFor } from '../method.ts';
import type { Board, State } from '../state.ts';
import { type Question, RELATIONS } from '../tasks/claim.ts';
import { type Formula, type Piece, piecesOf, type Probe } from './probe.ts';
import { Varying } from './quantities.ts';

/** An interval of the cost, which may be a single point. */
export interface Stretch {
  readonly from: string;
  readonly to: string;
  readonly hasFrom: boolean;
  readonly hasTo: boolean;
}

export interface Curve {
  readonly name: string;
  /** The points are for drawing only. Where the expression divides by 0, it has no piece. */
  readonly pieces: readonly (Stretch & { readonly formula: string; readonly points: readonly Point[] })[];
  readonly problem?: string;
}

export interface Plot {
  readonly curves: readonly Curve[];
  /** It says nothing where a hypothesis fails, or a side has no value. */
  readonly claim?: {
    readonly failing: readonly Stretch[];
    readonly silent: readonly Stretch[];
    readonly problem?: string;
  };
}

interface Span<T> extends Piece<T> {
  readonly hasFrom: boolean;
  readonly hasTo: boolean;
}

/** The pieces and the points at their ends, in order. Neighbours become one wherever `join` gives their common value. */
async function spansOf<T>(
  pieces: readonly Piece<T>[],
  valueAt: (cost: Rational) => Promise<T>,
  join: (left: Span<T>, right: Span<T>) => T | undefined,
): Promise<Span<T>[]> {
  const spans: Span<T>[] = [];
  const add = (span: Span<T>) => {
    const last = spans.at(-1);
    const value = last && join(last, span);
    if (last && value !== undefined)
      spans[spans.length - 1] = { ...last, to: span.to, hasTo: span.hasTo, value };
    else spans.push(span);
  };
  const addPoint = async (cost: Rational) =>
    add({ from: cost, to: cost, hasFrom: true, hasTo: true, value: await valueAt(cost) });
  await addPoint(Rational.ZERO);
  for (const piece of pieces) {
    add({ ...piece, hasFrom: false, hasTo: false });
    await addPoint(piece.to);
  }
  return spans;
}

const stretchOf = ({ from, to, hasFrom, hasTo }: Span<unknown>): Stretch => ({
  from: String(from),
  to: String(to),
  hasFrom,
  hasTo,
});

/** For a division by 0, or a forest that leaves a pair apart. */
function noValue(error: unknown): null {
  if (error instanceof DivisionByZero || error instanceof MethodFailure) return null;
  throw error;
}

/** A value at a single cost is a number. */
type Value = Formula | Rational | null;

function commonValue(left: Span<Value>, right: Span<Value>): Value | undefined {
  if (!left.value || !right.value) return undefined;
  if (left.value instanceof Rational)
    return !(right.value instanceof Rational) && right.value.at(left.to)?.eq(left.value)
      ? right.value
      : undefined;
  const fits =
    right.value instanceof Rational
      ? left.value.at(right.from)?.eq(right.value)
      : String(left.value) === String(right.value);
  return fits ? left.value : undefined;
}

const POINTS_ON_A_BEND = 24;

function pointsOn({ from, to }: Span<Value>, value: Formula | Rational): Point[] {
  if (value instanceof Rational) return [[approximate(from), approximate(value)]];
  const steps = value.top.length <= 2 && value.bottom.length === 1 ? 1 : POINTS_ON_A_BEND;
  return range(steps + 1).flatMap((step): Point[] => {
    const cost = to.sub(from).mul(step).div(steps).add(from);
    const height = value.at(cost);
    return height ? [[approximate(cost), approximate(height)]] : [];
  });
}

async function curveOf(varying: Varying, name: string): Promise<Curve> {
  const syntax = parseExpressionSyntax(name);
  const pieces = await piecesOf<Value>(Rational.ZERO, varying.upTo, (probe) =>
    varying.formulaOf(syntax, probe).catch(noValue),
  );
  const spans = await spansOf(
    pieces,
    (cost) => expressionFrom(syntax)(varying.at(cost)).catch(noValue),
    commonValue,
  );
  return {
    name,
    pieces: spans.flatMap((span) =>
      span.value
        ? { ...stretchOf(span), formula: String(span.value), points: pointsOn(span, span.value) }
        : [],
    ),
  };
}

/** Inside a piece the formulas decide, and at a breakpoint the claim's law does. */
async function claimOn(varying: Varying, text: string): Promise<Plot['claim']> {
  const { hypotheses, comparisons } = parseClaim(text);
  const holds = async ({ left, relation, right }: Comparison, probe: Probe) => {
    const first = await varying.formulaOf(left.syntax, probe);
    return Rational.of(first.compare(await varying.formulaOf(right.syntax, probe)))[RELATIONS[relation]](0);
  };
  const pieces = await piecesOf<Trial['result']>(Rational.ZERO, varying.upTo, async (probe) => {
    for (const hypothesis of hypotheses)
      if (!(await holds(hypothesis, probe).catch(noValue))) return 'discarded';
    const outcomes: (boolean | null)[] = [];
    for (const comparison of comparisons) {
      try {
        outcomes.push(await holds(comparison, probe));
      } catch (error) {
        // As in the claim's law: beside a division by 0 another comparison may fail, but not beside a failed method.
        if (error instanceof MethodFailure) return 'discarded';
        outcomes.push(noValue(error));
      }
    }
    if (outcomes.includes(false)) return 'violated';
    return outcomes.includes(null) ? 'discarded' : 'held';
  });
  const law = claimLaw(text);
  const resultAt = async (cost: Rational) => {
    const analysis = varying.at(cost);
    const trial = await tryCase(law, { instance: analysis.instance }, analysis.options, analysis);
    if (trial.result === 'inconclusive' || trial.result === 'skipped') throw new Error(trial.reason);
    return trial.result;
  };
  const spans = await spansOf(pieces, resultAt, (left, right) =>
    left.value === right.value ? left.value : undefined,
  );
  const where = (result: Trial['result']) => spans.filter(({ value }) => value === result).map(stretchOf);
  return { failing: where('violated'), silent: where('discarded') };
}

/** Quantities against one edge's cost, with exact breakpoints, and the costs at which the claim fails. */
export async function plot(
  input: Question & NonNullable<State['plot']> & { readonly board: Board },
  tell: (sofar: Plot) => void,
): Promise<Plot> {
  const { board, edge, quantities, claim } = input;
  const upTo = at('the end of the range', () => costFrom(input.upTo));
  if (upTo.isZero) throw new InputError('the end of the range must be above 0');
  const varying = new Varying(instanceOf(board), edge, upTo, optionsFor(input, board.pairs.length));
  const curves: Curve[] = [];
  for (const name of quantities) {
    curves.push(
      await curveOf(varying, name).catch((error: unknown) => ({
        name,
        pieces: [],
        problem: messageOf(error),
      })),
    );
    tell({ curves });
  }
  if (claim.trim() === '') return { curves };
  try {
    return { curves, claim: await claimOn(varying, claim) };
  } catch (error) {
    return { curves, claim: { failing: [], silent: [], problem: messageOf(error) } };
  }
}
