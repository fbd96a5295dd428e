import { InputError } from '../../core/support/errors.ts';
import { quoted } from '../../core/support/text.ts';
import { bytesOf, holdsText, textOf } from '../bytes.ts';
import { withinLimit } from '../limits.ts';

const [LINE_FEED, RETURN, SPACE, HASH, PERCENT, SLASH, ZERO] = ['\n', '\r', ' ', '#', '%', '/', '0'].map(
  (mark) => mark.charCodeAt(0),
);
const BAG = 'b'.charCodeAt(0);
const NO_BREAK_SPACE = '\u00a0';

/** Lines of words, read straight from the bytes: a large file has millions. It passes over blank lines and comments. */
export class Lines {
  /** The number of the current line, from 1. */
  number = 0;
  /** How many words it has. */
  length = 0;
  private readonly bytes: Uint8Array;
  private position = 0;
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  /** Each word's value if it is up to 15 digits, and −1 otherwise. */
  private values = new Float64Array(64);

  constructor(bytes: Uint8Array) {
    this.bytes = holdsText(bytes, NO_BREAK_SPACE)
      ? bytesOf(textOf(bytes).replaceAll(NO_BREAK_SPACE, ' '))
      : bytes;
  }

  next(): boolean {
    const { bytes, starts, ends } = this;
    const size = bytes.length;
    let at = this.position;
    let count = 0;
    while (count === 0 && at < size) {
      this.number++;
      while (at < size) {
        let byte = bytes[at];
        if (byte <= SPACE) {
          at++;
          if (byte === LINE_FEED || (byte === RETURN && bytes[at] !== LINE_FEED)) break;
        } else if (
          byte === HASH ||
          (count === 0 && (byte === PERCENT || (byte === SLASH && bytes[at + 1] === SLASH)))
        ) {
          while (at < size && bytes[at] !== LINE_FEED && bytes[at] !== RETURN) at++;
        } else {
          const start = at;
          let value = 0;
          for (; at < size && bytes[at] > SPACE; at++) {
            byte = bytes[at];
            value = value >= 0 && byte >= ZERO && byte <= ZERO + 9 ? value * 10 + byte - ZERO : -1;
          }
          if (count === this.values.length) this.makeRoom();
          starts[count] = start;
          ends[count] = at;
          this.values[count++] = at - start > 15 ? -1 : value;
        }
      }
    }
    this.position = at;
    this.length = count;
    return count > 0;
  }

  /** Passes over the lines of a tree decomposition, which start with `b` or a digit and can be most of a file. */
  skipBagsAndNumbers(): void {
    const { bytes } = this;
    let at = this.position;
    while (bytes[at] === BAG || (bytes[at] >= ZERO && bytes[at] <= ZERO + 9)) {
      while (at < bytes.length && bytes[at] !== LINE_FEED && bytes[at] !== RETURN) at++;
      at += bytes[at] === RETURN && bytes[at + 1] === LINE_FEED ? 2 : 1;
      this.number++;
    }
    this.position = at;
  }

  /** Makes `next` give the current line once more. */
  again(): void {
    this.position = this.starts[0];
    this.number--;
  }

  word(index: number): string {
    return index < this.length ? textOf(this.bytes, this.starts[index], this.ends[index]) : '';
  }

  /** The first word, in lower case. */
  get keyword(): string {
    const start = this.starts[0];
    return this.ends[0] === start + 1 && this.bytes[start] > 64
      ? String.fromCharCode(this.bytes[start] | 32)
      : this.word(0).toLowerCase();
  }

  /** The line as it stands from a word on, with any `#` in it. */
  rest(index: number): string {
    if (index >= this.length) return '';
    withinLimit(this.position - this.starts[index], 'characters in a line');
    return textOf(this.bytes, this.starts[index], this.position).trim();
  }

  /** −1 unless the word is a plain whole number that a double holds. */
  plainNumber(index: number): number {
    return this.values[index];
  }

  count(index: number, what: string): number {
    if (index < this.length && this.values[index] >= 0) return this.values[index];
    if (/^\d+$/.test(this.word(index))) return Number(this.word(index));
    throw new InputError(
      `${what} must be a whole number, not ${index < this.length ? quoted(this.word(index)) : 'missing'}`,
    );
  }

  expect(length: number, shape: string): void {
    if (this.length === length) return;
    const cutOff = this.length < length && this.position >= this.bytes.length;
    throw new InputError(
      `expected "${shape}", found ${quoted(this.rest(0))}${cutOff ? '; the file is truncated' : ''}`,
    );
  }

  get place(): string {
    return `line ${this.number}`;
  }

  private makeRoom(): void {
    const values = new Float64Array(2 * this.values.length);
    values.set(this.values);
    this.values = values;
  }
}
