const FIRST_END = 'source|src|from|tail|start|origin';
const SECOND_END = 'target|dst|dest|destination|to|head|end|sink';
const VERTEX = '(node|vertex|id|name)';

const PLAIN_ENDS = [
  new RegExp(`^(${FIRST_END}|u|s|i|(node|vertex|v|n|end)[ _]?(1|a))$`, 'i'),
  new RegExp(`^(${SECOND_END}|v|t|j|(node|vertex|v|n|end)[ _]?(2|b))$`, 'i'),
];
const COMPOUND_ENDS = [`${FIRST_END}|1`, `${SECOND_END}|2`].map(
  (end) => new RegExp(`^((${end})[ _.]?${VERTEX}|${VERTEX}[ _.]?(${end}))$`, 'i'),
);

/** The two columns that a header names as the ends, if it does. */
export function endColumns({ cells }: { readonly cells: readonly string[] }): [number, number] | undefined {
  for (const patterns of [[/^source$/i, /^target$/i], PLAIN_ENDS, COMPOUND_ENDS]) {
    const [first, second] = patterns.map((names) =>
      cells.flatMap((cell, column) => (names.test(cell) ? [column] : [])),
    );
    if (first.length === 1 && second.length === 1) return [first[0], second[0]];
  }
  return undefined;
}

/** What pandas, R and readr call the column that numbers the rows. */
export function isIndexName(name: string): boolean {
  return /^(|unnamed: ?\d+(\.\d+)?|\.\.\.\d+|level_0|index|idx|#|nr\.?|no\.?|row([ _.]?(names?|id|number|no))?)$/i.test(
    name,
  );
}

/** A column that tells edges apart or describes them. Its numbers measure nothing. */
export function isLabelName(name: string): boolean {
  return (
    /^(.*[ _.])?([efg]?id|osmid|objectid|edgeid|uuid|label|name|key|index|idx|number|num|nr|no|code|ref)\.?$/i.test(
      name,
    ) ||
    /^(edge|type|kind|directed|timeset|interval|timestamp|colou?r|notes?|comments?|remarks?|description)$/i.test(
      name,
    ) ||
    /[a-z](Id|ID)$/.test(name)
  );
}

export function isMeasureName(name: string): boolean {
  return /(^|[ _.(])(weights?|costs?|kosten|len|length|dist|distance|km|miles|price|time|minutes)($|[ _.)])/i.test(
    name,
  );
}
