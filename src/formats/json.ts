import { isSafeNumber, parse } from 'lossless-json';
import type { core, ZodType } from 'zod';
import { InputError, messageOf } from '../core/support/errors.ts';
import { didYouMean } from '../core/support/nearest.ts';
import { clipped, printable, quoted } from '../core/support/text.ts';

/** Sixteen digits, or an exponent: only such a number can be one that a double does not hold. */
const LONG_NUMBER = /\d[\d.]{15}|\d[eE][+-]?\d{3}/;

/** Parses JSON. A number that a double cannot hold comes back as its text, so it is never rounded. */
export function parseJson(text: string, revive?: (key: string, value: unknown) => unknown): unknown {
  try {
    if (!LONG_NUMBER.test(text)) return JSON.parse(text, revive);
  } catch {
    // The parser below tells where the fault is.
  }
  try {
    return parse(text, revive, (digits) =>
      isSafeNumber(digits) && digits.length < 25 ? Number(digits) : digits,
    );
  } catch (error) {
    if (error instanceof RangeError) throw new InputError('the JSON is nested too deeply');
    const [, cause = messageOf(error), position] = /^(.*) at position (\d+)$/s.exec(messageOf(error)) ?? [];
    const lines = text.slice(0, Number(position ?? 0)).split('\n');
    throw new InputError(
      `line ${lines.length}, column ${lines[lines.length - 1].length + 1}: not valid JSON: ${clipped(cause, 120)}`,
    );
  }
}

const STRING_OR_NON_FINITE = /"[^"\\]*(?:\\.[^"\\]*){0,10000}"?|NaN|-?Infinity/g;

/** The same for Python's `json.dump`, which also writes NaN and Infinity. */
export function parsePythonJson(text: string): unknown {
  if (!text.includes('NaN') && !text.includes('Infinity')) return parseJson(text);
  // They pass the parser as strings, marked by a character that is no part of any text.
  const marked = text.replace(STRING_OR_NON_FINITE, (token) =>
    token.startsWith('"') ? token : `"\uffff${token}"`,
  );
  return parseJson(marked, (_, value) =>
    typeof value === 'string' && value.startsWith('\uffff') ? Number(value.slice(1)) : value,
  );
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isList(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}

const WORDING: core.ParseContext<core.$ZodIssue> = {
  error(issue) {
    if (issue.code === 'invalid_value' && typeof issue.input === 'string' && issue.values.length > 1) {
      const names = issue.values.map(String);
      return `${quoted(issue.input)} is not one of ${names.join(', ')}; ${didYouMean(issue.input, names)}`;
    }
    if (issue.code !== 'unrecognized_keys') return undefined;
    const names = Object.keys(Object(issue.inst).shape);
    return `there is no key ${quoted(issue.keys[0])}; ${didYouMean(issue.keys[0], names)}`;
  },
};

/** Checks a value against a schema, and names the first field that is wrong. */
export function conforming<T>(schema: ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value, WORDING);
  if (result.success) return result.data;
  const { issues } = result.error;
  // A misspelt key also leaves the right one missing.
  const { path, message } = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const place = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
  throw new InputError(place ? `${place.replace(/^\./, '')}: ${message}` : message);
}

/** Refuses a stored file whose format this release does not know. */
export function requireVersion(value: unknown, what: string, newest: number): void {
  const version = isRecord(value) ? value.version : undefined;
  if (typeof version !== 'number')
    throw new InputError(
      `this is not a ${what}: it has no ${version === undefined ? '' : 'number as its '}"version"`,
    );
  if (version > newest)
    throw new InputError(
      `this ${what} has version ${version}, newer than ${newest}; upgrade moatcheck to read it`,
    );
}

/** JSON that people can read and diff: whatever fits on a line stays on one. */
export function formatJson(value: unknown): string {
  return `${layOut(JSON.parse(JSON.stringify(value)), '')}\n`;
}

function layOut(value: unknown, indent: string): string {
  const inner = `${indent}  `;
  if (isList(value)) {
    const items = value.map((item) => layOut(item, inner));
    const flat = !value.some((item) => typeof item === 'object' && item !== null);
    if (flat || (items.length < 30 && items.join().length < 80 && !items.join().includes('\n')))
      return `[${items.join(', ')}]`;
    return `[\n${inner}${items.join(`,\n${inner}`)}\n${indent}]`;
  }
  if (!isRecord(value) || Object.keys(value).length === 0) return printable(JSON.stringify(value));
  const fields = Object.entries(value).map(
    ([key, field]) => `${JSON.stringify(key)}: ${layOut(field, inner)}`,
  );
  return `{\n${inner}${fields.join(`,\n${inner}`)}\n${indent}}`;
}
