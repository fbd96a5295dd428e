import { isNumeral } from '../core/exact/numerals.ts';
import { approximateRatio, Rational, type RationalLike } from '../core/exact/rational.ts';
import { compareValues, exceeds, shown } from '../core/exact/tolerance.ts';
import { running } from '../core/support/running-trial.ts';
import {
  all,
  fails,
  holding,
  HOLDS,
  isTie,
  noteReading,
  type Outcome,
  type PanelSpec,
  type Violation,
} from './outcome.ts';

type Values = RationalLike | readonly RationalLike[];

/** One side of a comparison: a value or a list, with or without the name that an explanation should call it by. */
export type Side =
  | Values
  | readonly [name: string, value: Values]
  | readonly (readonly [string, RationalLike])[];

export interface Wording {
  readonly kind?: string;
  /** A sentence of the law's own, from the two values as text. */
  readonly explain?: (left: string, right: string) => string;
  readonly scenes?: readonly PanelSpec[] | (() => readonly PanelSpec[]);
}

interface Named<T> {
  readonly name: string | undefined;
  readonly value: T;
}
type Operand = Named<Rational>;

interface Relation {
  readonly sign: string;
  readonly verb: string;
  fails(left: Rational, right: Rational): boolean;
  /** The side that should be the smaller, and the other. */
  rising?(left: Operand, right: Operand): readonly [Operand, Operand];
}

const AT_MOST: Relation = { sign: '≤', verb: 'exceeds', fails: exceeds, rising: (a, b) => [a, b] };
const AT_LEAST: Relation = {
  sign: '≥',
  verb: 'is below',
  fails: (a, b) => exceeds(b, a),
  rising: (a, b) => [b, a],
};
const EQUAL: Relation = { sign: '=', verb: 'differs from', fails: (a, b) => compareValues(a, b) !== 0 };

export function atMost(left: Side, right: Side, wording: Wording = {}): Outcome {
  return compare(named(left), AT_MOST, named(right), wording);
}

export function atLeast(left: Side, right: Side, wording: Wording = {}): Outcome {
  return compare(named(left), AT_LEAST, named(right), wording);
}

export function equal(left: Side, right: Side, wording: Wording = {}): Outcome {
  return compare(named(left), EQUAL, named(right), wording);
}

/** `atMost` for each of many cases. Only the first that fails, or else a tie and the nearest other, is put into words. */
export function atMostInEach<Case>(
  cases: readonly Case[],
  left: (given: Case) => Rational,
  right: (given: Case) => Rational,
  wording: (given: Case) => Wording,
): Outcome {
  let worst: Case | undefined;
  let tied: Case | undefined;
  let highest = -1;
  for (const given of cases) {
    const smaller = left(given);
    const larger = right(given);
    if (smaller !== larger && exceeds(smaller, larger)) return atMost(smaller, larger, wording(given));
    const ratio = approximateRatio(smaller, larger);
    if (isTie(ratio)) tied ??= given;
    else if (ratio > highest) {
      worst = given;
      highest = ratio;
    }
  }
  const nearest = [tied, worst].filter((given) => given !== undefined);
  return all(nearest.map((given) => atMost(left(given), right(given), wording(given))));
}

const isList = (side: Side): side is Exclude<Side, RationalLike> =>
  Array.isArray(side) || ArrayBuffer.isView(side);

function named(side: Side): Named<Side> {
  if (!isList(side) || side.length !== 2 || typeof side[0] !== 'string')
    return { name: undefined, value: side };
  // Our own laws name a side by its text, which may be a number.
  if (isNumeral(side[0]) && (running.userCode || isNumeral(side[1]))) {
    throw new TypeError(
      `[${JSON.stringify(side[0])}, …] is ambiguous: it could be [name, value] or a list of two; write the numbers as Rationals`,
    );
  }
  return { name: side[0], value: side[1] };
}

function compare(left: Named<Side>, relation: Relation, right: Named<Side>, wording: Wording): Outcome {
  const kind = wording.kind ?? `${left.name ?? 'left'} ${relation.sign} ${right.name ?? 'right'}`;
  const a = left.value;
  const b = right.value;
  if (!isList(a) && !isList(b))
    return compareOperands(operand(left.name, a), relation, operand(right.name, b), kind, wording);
  if (!isList(a) || !isList(b))
    throw new TypeError('a list is compared with a single value; write all(list.map((value) => …))');
  if (a.length !== b.length) {
    const lengths = `${left.name ?? 'left'} has the length ${a.length}, and ${right.name ?? 'right'} ${b.length}`;
    if (relation.rising) throw new TypeError(`lists are compared place by place, but ${lengths}`);
    return fails(kind, lengths);
  }
  const member = (list: readonly Side[], place: number, listName: string): Named<Side> => {
    const { name = `${listName}[${place}]`, value } = named(list[place]);
    return { name, value };
  };
  return all(
    Array.from({ length: a.length }, (_, place) =>
      compare(member(a, place, left.name ?? 'left'), relation, member(b, place, right.name ?? 'right'), {
        ...wording,
        kind,
      }),
    ),
  );
}

function operand(name: string | undefined, given: RationalLike): Operand {
  const value = Rational.from(given);
  const { userCode } = running;
  if (!userCode) return { name, value };
  userCode.comparedFloats ||= value.tolerance > 0;
  const isFloat = typeof given === 'number' && userCode.usedFloats;
  return { name, value: isFloat ? value.withTolerance(userCode.tolerance) : value };
}

const stated = ({ name, value }: Operand) =>
  name === undefined ? shown(value) : `${name} = ${shown(value)}`;

function compareOperands(
  left: Operand,
  relation: Relation,
  right: Operand,
  kind: string,
  wording: Wording,
): Outcome {
  if (relation.fails(left.value, right.value)) return violation(kind, left, relation.verb, right, wording);
  if (!relation.rising) return HOLDS;
  const [smaller, larger] = relation.rising(left, right);
  const ratio = approximateRatio(smaller.value, larger.value);
  if (!Number.isFinite(ratio) || larger.value.isNegative) return holding([]);
  return holding([{ kind, ratio, describe: () => `${stated(smaller)} ≤ ${stated(larger)}` }]);
}

function violation(
  kind: string,
  left: Operand,
  verb: string,
  right: Operand,
  { explain, scenes }: Wording,
): Violation {
  if (explain) noteReading('explanation');
  const sentence =
    explain?.(shown(left.value), shown(right.value)) ?? `${stated(left)} ${verb} ${stated(right)}`;
  const tolerance = Math.max(left.value.tolerance, right.value.tolerance);
  const note = tolerance > 0 ? ` (floats, compared to a relative ${tolerance})` : '';
  return fails(kind, sentence + note, typeof scenes === 'function' ? scenes() : scenes);
}
