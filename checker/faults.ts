/** The file is not a certificate in this format. The exit code is 2. */
export class Unreadable extends Error {}

/** The file can be read, but it does not prove its claims. The exit code is 1. */
export class Wrong extends Error {}

export function readable(condition: boolean, cause: string): asserts condition {
  if (!condition) throw new Unreadable(cause);
}

export function demand(condition: boolean, cause: string): asserts condition {
  if (!condition) throw new Wrong(cause);
}

/** Text from a file, made safe for a message of one line. */
export function quote(text: string): string {
  return `"${text.slice(0, 60).replace(/[^ -~]/g, '?')}"`;
}
