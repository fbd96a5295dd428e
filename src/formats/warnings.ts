import { printable, quoted } from '../core/support/text.ts';

/** Takes one line about something that was guessed, left out or rounded. */
export type Warn = (message: string) => void;

export const warnOnConsole: Warn = (message) => console.warn(printable(`moatcheck: ${message}`));

export function quotedList(names: readonly string[], most = 12): string {
  return [...names.slice(0, most).map((name) => quoted(name)), ...(names.length > most ? ['…'] : [])].join(
    ', ',
  );
}

const OF_OTHER_PROBLEMS =
  /pri[zc]e|penalt|profit|revenue|reward|budget|capacit|demand|offset|fixed|forbidden|required|terminal|pairs|^(groups?|root)$|(node|vertex).?(weight|cost)/i;

/** Whether data under this name would make the problem another one. Colours and coordinates would not. */
export function changesProblem(name: string): boolean {
  return OF_OTHER_PROBLEMS.test(name);
}

export function warnOfUnread(what: string, names: readonly string[], warn: Warn): void {
  if (names.length === 0) return;
  const subject =
    names.length === 1 ? `${what} ${quotedList(names)} is` : `${what}s ${quotedList(names)} are`;
  warn(`the ${subject} not read; the instance is only the edges, their costs and the pairs`);
}

/** Two spellings of one vertex would cut the graph there, and the optimum would be that of another graph. */
export function warnOfLookAlikes(names: Iterable<string>, warn: Warn): void {
  const seen = new Map<string, string>();
  for (const name of names) {
    const look = lookOf(name);
    const other = seen.get(look);
    if (other !== undefined)
      return warn(
        `the names ${spelledOut(other)} and ${spelledOut(name)} look alike, but are read as two vertices`,
      );
    seen.set(look, name);
  }
}

const WITHOUT_STROKE: Record<string, string> = { ł: 'l', ø: 'o', đ: 'd', ı: 'i', ß: 'ss' };

function lookOf(name: string): string {
  if (/^[1-9a-z][\da-z_]*$/.test(name)) return name;
  const plain = name
    .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
    .normalize('NFKC')
    .replace(/\s+/g, ' ')
    .replace(/\p{Dash}/gu, '-')
    .replace(/[‘’]/g, "'")
    .trim()
    .replace(/(?<=.)[\s.,;:]+$/, '')
    .replace(/^\+?0*([1-9]\d*|0)(\.0+)?$/, '$1');
  // Mathematicians tell v from V, but nobody tells Bonn from bonn, or Köln from Koln.
  if (!/\p{L}{3}/u.test(plain)) return plain;
  return plain
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f"]|(?<=\p{L})[ .,-]+(?=\p{L})/gu, '')
    .replace(/[łøđıß]/g, (letter) => WITHOUT_STROKE[letter]);
}

function spelledOut(name: string): string {
  return quoted(name).replace(
    /[^\S ]|\p{Default_Ignorable_Code_Point}|\p{M}/gu,
    (mark) => `\\u${mark.codePointAt(0)!.toString(16).padStart(4, '0')}`,
  );
}
