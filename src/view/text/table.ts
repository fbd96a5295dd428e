import Table from 'cli-table3';

const NO_RULES = Object.fromEntries(
  [
    'top',
    'bottom',
    'left',
    'right',
    'mid',
    'top-mid',
    'top-left',
    'top-right',
    'bottom-mid',
    'bottom-left',
    'bottom-right',
    'left-mid',
    'mid-mid',
    'right-mid',
  ].map((name) => [name, '']),
);

/** Aligned columns with no rules. The cells must already be printable. */
export function table(rows: readonly (readonly string[])[], rightAligned: readonly number[] = []): string {
  const grid = new Table({
    chars: { ...NO_RULES, middle: '  ' },
    style: { 'padding-left': 0, 'padding-right': 0, head: [], border: [] },
    colAligns: rows[0]?.map((_, column) => (rightAligned.includes(column) ? 'right' : 'left')),
  });
  for (const row of rows) grid.push([...row]);
  return grid
    .toString()
    .split('\n')
    .map((line) => line.trimEnd())
    .filter((line) => line.replace(/\p{Cc}\[[\d;]*m/gu, '') !== '')
    .join('\n');
}

export function indented(text: string): string {
  return text.replace(/^(?=.)/gm, '  ');
}
