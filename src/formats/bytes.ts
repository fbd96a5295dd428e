// Text is parsed as UTF-8 bytes: a large file has millions of lines, and most never need to become strings.

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const encoder = new TextEncoder();

export const bytesOf = (text: string): Uint8Array => encoder.encode(text);

/** The decoder takes longer to call than a short word takes to copy. */
const LONGEST_COPIED = 12;

export function textOf(utf8: Uint8Array, start = 0, end = utf8.length): string {
  let text = '';
  if (end - start <= LONGEST_COPIED)
    for (let at = start; at < end && utf8[at] < 128; at++) text += String.fromCharCode(utf8[at]);
  return text.length === end - start ? text : decoder.decode(utf8.subarray(start, end));
}

/** It is quick if the text starts with a rare character. */
export function holdsText(utf8: Uint8Array, text: string): boolean {
  const sought = bytesOf(text);
  for (let at = utf8.indexOf(sought[0]); at >= 0; at = utf8.indexOf(sought[0], at + 1))
    if (sought.every((byte, place) => utf8[at + place] === byte)) return true;
  return false;
}

/** Pasted text often comes in a Markdown fence. Its lines are blanked, so that line numbers stay. */
export function unfenced(utf8: Uint8Array): Uint8Array {
  if (!/^\s*```/.test(textOf(utf8, 0, 100))) return utf8;
  return bytesOf(
    textOf(utf8)
      .replace(/```.*/, '')
      .replace(/```\s*$/, ''),
  );
}
