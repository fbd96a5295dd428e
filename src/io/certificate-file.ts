import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip, gzipSync } from 'node:zlib';
import { at, InputError } from '../core/support/errors.ts';
import { inBatches } from '../core/support/lists.ts';
import { textOf, unfenced } from '../formats/bytes.ts';
import { parseJson } from '../formats/json.ts';
import { withinLimit } from '../formats/limits.ts';
import { describeFileError, replaceFile } from './files.ts';
import { nameOfFile, toUtf8 } from './text-file.ts';

const PIECES_A_MEMBER = 1000;

/** It is packed if its name ends in `.gz`. */
export function writeCertificate(path: string, content: string | Iterable<string>): void {
  function* packed(): Generator<Uint8Array> {
    for (const pieces of inBatches(typeof content === 'string' ? [content] : content, PIECES_A_MEMBER))
      yield gzipSync(pieces.join(''));
  }
  replaceFile(path, path.endsWith('.gz') ? packed() : content);
}

export interface OpenCertificate {
  readonly name: string;
  /** Such a one is a line for each step, and may be too large to read whole. Any other is one JSON value. */
  readonly isForEveryGraph: boolean;
  readonly isShard: boolean;
  /** Unpacked. They can be read once. */
  readonly bytes: AsyncIterable<Buffer>;
}

const HEAD_BYTES = 1 << 16;

/** The start of a stream, and all of it. */
async function peek(stream: AsyncIterable<Buffer>): Promise<[head: Buffer, whole: AsyncIterable<Buffer>]> {
  const chunks = stream[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < HEAD_BYTES) {
    const next = await chunks.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* whole(): AsyncGenerator<Buffer> {
    yield head;
    yield* { [Symbol.asyncIterator]: () => chunks };
  }
  return [head, whole()];
}

function unreadable(name: string, error: unknown): InputError {
  const cause = error instanceof InputError ? error.message : `cannot be read: ${describeFileError(error)}`;
  return new InputError(`${name}: ${cause}`);
}

/** Its kind, and whether it is packed, are told by its content. `-` is standard input. */
export async function openCertificate(path: string): Promise<OpenCertificate> {
  const name = nameOfFile(path);
  try {
    const given = await peek(path === '-' ? process.stdin : createReadStream(path));
    const isPacked = given[0].toString('hex', 0, 2) === '1f8b';
    const [head, bytes] = isPacked ? await peek(pipeline(given[1], createGunzip(), () => {})) : given;
    const [header] = head.toString('latin1').trimStart().split('\n');
    const isForEveryGraph = /"kind":\s*"every-graph"/.test(header);
    return { name, isForEveryGraph, isShard: /"shard":/.test(header), bytes };
  } catch (error) {
    throw unreadable(name, error);
  }
}

/** For a file that is not a proof for every graph. */
export async function contentOf({ name, bytes }: OpenCertificate): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of bytes) {
      length = withinLimit(length + chunk.length, 'bytes');
      chunks.push(chunk);
    }
  } catch (error) {
    throw unreadable(name, error);
  }
  return Buffer.concat(chunks);
}

export async function jsonIn(file: OpenCertificate): Promise<unknown> {
  const content = await contentOf(file);
  return at(file.name, () => parseJson(textOf(unfenced(toUtf8(content)))));
}
