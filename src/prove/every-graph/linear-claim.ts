import { match, P } from 'ts-pattern';
import { Rational } from '../../core/exact/rational.ts';
import type { Coalition } from '../../core/instance/instance.ts';
import { NotApplicable } from '../../core/support/errors.ts';
import { range } from '../../core/support/lists.ts';
import { counted } from '../../core/support/text.ts';
import type { Claim } from '../../law/analysis/claim.ts';
import type { Syntax } from '../../law/analysis/syntax.ts';

/** Those that the distances between the terminals fix, or bound on both sides. */
const QUANTITIES = [
  'share',
  'distance',
  'totalShare',
  'akrDual',
  'optimum',
  'undirectedCut',
  'liftedCut',
] as const;

export interface Summand {
  readonly quantity: (typeof QUANTITIES)[number];
  /** Whose share it is. A distance has its player as its coalition. */
  readonly player?: number;
  readonly players: Coalition;
  readonly coefficient: Rational;
}

/** Multiples of quantities, under the names that a certificate gives them. No coefficient is 0. */
export type Combination = ReadonlyMap<string, Summand>;

interface Linear {
  readonly constant: Rational;
  readonly summands: Combination;
}

export function nameOf({ quantity, player, players }: Omit<Summand, 'coefficient'>): string {
  return `${quantity}${player ?? ''}:${players.join('')}`;
}

const constantOf = (constant: Rational): Linear => ({ constant, summands: new Map() });

/** a + factor · b. */
function plus(a: Linear, b: Linear, factor: Rational): Linear {
  const summands = new Map(a.summands);
  for (const [name, summand] of b.summands) {
    const coefficient = summand.coefficient.mul(factor).add(summands.get(name)?.coefficient ?? 0);
    if (coefficient.isZero) summands.delete(name);
    else summands.set(name, { ...summand, coefficient });
  }
  return { constant: a.constant.add(b.constant.mul(factor)), summands };
}

const times = (linear: Linear, factor: Rational) => plus(constantOf(Rational.ZERO), linear, factor);

function refuse(reason: string): never {
  throw new NotApplicable(reason);
}

function linearOf(syntax: Syntax, pairs: number): Linear {
  return match(syntax)
    .returnType<Linear>()
    .with({ kind: 'number' }, ({ value }) => constantOf(value))
    .with({ kind: 'size', name: 'pairs' }, () => constantOf(Rational.of(pairs)))
    .with({ kind: 'quantity', name: P.union(...QUANTITIES) }, ({ name: quantity, player, coalition }) => {
      const isDistance = quantity === 'distance' && player !== undefined;
      const term = isDistance
        ? { quantity, players: [player] }
        : { quantity, player, players: coalition ?? range(pairs) };
      return {
        constant: Rational.ZERO,
        summands: new Map([[nameOf(term), { ...term, coefficient: Rational.ONE }]]),
      };
    })
    .with({ kind: P.union('size', 'quantity') }, ({ name }) =>
      refuse(`${name} depends on more than the distances between the terminals`),
    )
    .with({ kind: 'operation' }, ({ operation, left, right }) => {
      const a = linearOf(left, pairs);
      const b = linearOf(right, pairs);
      return match(operation)
        .with('add', () => plus(a, b, Rational.ONE))
        .with('sub', () => plus(a, b, Rational.of(-1)))
        .with('mul', () => {
          if (b.summands.size === 0) return times(a, b.constant);
          return a.summands.size === 0
            ? times(b, a.constant)
            : refuse('a product of quantities is not linear');
        })
        .with('div', () => {
          if (b.summands.size > 0)
            refuse(
              'a quotient of quantities is not linear; write a <= 2 * b for a/b <= 2, and a/(2 * b) for a/b/2',
            );
          if (b.constant.isZero)
            refuse(`it divides by 0 when there ${pairs === 1 ? 'is' : 'are'} ${counted(pairs, 'pair')}`);
          return times(a, Rational.ONE.div(b.constant));
        })
        .with('min', 'max', (name) =>
          refuse(`${name} is not linear; join two claims by && if that says the same`),
        )
        .exhaustive();
    })
    .exhaustive();
}

function homogeneous({ constant, summands }: Linear): Combination {
  return constant.isZero ? summands : refuse('it has a constant term, which does not scale with the costs');
}

/** An expression for so many pairs. It throws `NotApplicable`, with the reason, unless the expression is linear. */
export function combinationOf(syntax: Syntax, pairs: number): Combination {
  return homogeneous(linearOf(syntax, pairs));
}

/** The combinations that are all at most 0 just when the claim holds, in the checker's order. None is empty. */
export function excessesOf({ comparisons }: Claim, pairs: number): Combination[] {
  const excesses = comparisons.flatMap(({ left, relation, right }) => {
    const difference = plus(linearOf(left.syntax, pairs), linearOf(right.syntax, pairs), Rational.of(-1));
    const signs = { '<=': [1], '>=': [-1], '==': [1, -1] }[relation];
    return signs.map((sign) => homogeneous(times(difference, Rational.of(sign))));
  });
  return excesses.filter(({ size }) => size > 0);
}
