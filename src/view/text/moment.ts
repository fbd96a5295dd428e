// The texts that change with the time.

export const titleAt = (label: string, time: string) => `${label}, at time ${time}`;
export function sharesLine(
  players: readonly number[],
  shares: readonly string[],
  total?: string,
  time?: string,
) {
  const each = shares.map((share, pair) => `player ${players[pair]} pays ${share}`).join(', ');
  return `shares  ${time ? `by time ${time}, ` : ''}${each || 'none'}${total ? `  (total ${total})` : ''}`;
}
