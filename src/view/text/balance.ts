import { match } from 'ts-pattern';
import { Rational } from '../../core/exact/rational.ts';
import type { Balance, BalanceLimit } from '../../core/sharing/best-balance.ts';
import { setOf } from '../../core/support/text.ts';

/** The shares that attain the best balance, and the constraints whose weighted sum forbids more. */
export function balanceLines({ value, shares, limits }: Balance, players?: readonly number[]): string[] {
  const nameOf = (player: number) => players?.[player] ?? player;
  const coalitionText = (coalition: readonly number[]) => setOf(coalition.map(nameOf));
  const limitText = (limit: BalanceLimit) =>
    match(limit)
      .with({ kind: 'competitive' }, (own) => `${coalitionText(own.coalition)} pays at most ${own.optimum}`)
      .with({ kind: 'recovery' }, (own) => `${coalitionText(own.coalition)} pays at least β × ${own.optimum}`)
      .with(
        { kind: 'cross-monotonic' },
        ({ player, coalition, within }) =>
          `player ${nameOf(player)} pays no more in ${coalitionText(coalition)} than in ${coalitionText(within)}`,
      )
      .exhaustive();
  return [
    `These shares attain β = ${value}:`,
    ...shares.map(
      (own) =>
        `  ${coalitionText(own.coalition)} pays ${own.shares.join(', ')}: ${Rational.sum(own.shares)} of its optimum ${own.optimum}`,
    ),
    limits.length > 0
      ? `These constraints, added up with their weights, forbid more than ${value}:`
      : 'No coalition may pay more than its optimum, so no β is larger.',
    ...limits.map((limit) => `  ${limit.weight} × (${limitText(limit)})`),
  ];
}
