// Control characters, line separators, and the marks that reverse the direction of text.
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;

/** Spells out what a terminal would obey instead of showing. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function clipped(text: string, length = 60): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** An instance or a case, as a message gives it. */
export const clippedJson = (value: unknown) => clipped(JSON.stringify(value), 400);

export function quoted(text: string, length?: number): string {
  return JSON.stringify(clipped(text, length));
}

export function grouped(count: number | bigint): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number | bigint, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${Number(count) === 1 ? one : many}`;
}

/** "{0, 1, 2}", with the middle of a long set left out. */
export function setOf(members: readonly (string | number)[]): string {
  const shown = members.length <= 14 ? members : [...members.slice(0, 10), '…', ...members.slice(-2)];
  return `{${shown.join(', ')}}`;
}

export function shellWord(word: string): string {
  if (/^[\w@%+=:,./-]+$/.test(word)) return word;
  if (printable(word) === word) return `'${word.replaceAll("'", `'\\''`)}'`;
  // Only this kind of quoting reads the escapes back.
  return `$'${printable(word.replace(/[\\']/g, '\\$&'))}'`;
}

export function joinedWith(type: 'and' | 'or', items: readonly string[]): string {
  return items.length < 3
    ? items.join(` ${type} `)
    : `${items.slice(0, -1).join(', ')} ${type} ${items.at(-1)}`;
}

/** For content and attributes alike. Line breaks and tabs are spelled out, or an attribute would lose them. */
export function escapeXml(text: string): string {
  return text.replace(/[&<>"'\t\n\r]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

export function duration(seconds: number): string {
  const units = [
    [31_557_600, 'year'],
    [86_400, 'day'],
    [3600, 'hour'],
    [60, 'minute'],
    [1, 'second'],
  ] as const;
  const [length, name] = units.find(([least]) => seconds >= 2 * least) ?? units[4];
  return counted(Math.ceil(seconds / length), name);
}
