import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { demand, readable, Unreadable, Wrong } from './faults.ts';
import { type Checked, checkLines, type Replayed, theoremsOf } from './proof.ts';

const LONGEST_LINE = 200_000;

export const newHash = () => createHash('sha256');

/** A failure to read or to unpack ends the stream with its error. */
export function bytesOf(path: string): AsyncIterable<Uint8Array> {
  const file = createReadStream(path);
  return path.endsWith('.gz') ? pipeline(file, createGunzip(), () => {}) : file;
}

/** The lines, a few at a time, so that memory does not grow with the file. */
async function* linesOf(bytes: AsyncIterable<Uint8Array>): AsyncGenerator<string[]> {
  const decoder = new TextDecoder();
  let rest = '';
  for await (const chunk of bytes) {
    const lines = (rest + decoder.decode(chunk, { stream: true })).split('\n');
    rest = lines.pop() ?? '';
    yield lines;
    readable(rest.length <= LONGEST_LINE, 'the next line is too long');
  }
  yield [rest];
}

/** Checks one file, which may be one shard of a proof. Any fault is reported with its place. */
export async function checkCertificate(
  name: string,
  bytes: AsyncIterable<Uint8Array>,
  observe?: (step: Replayed) => void,
): Promise<Checked[]> {
  const checking = checkLines(newHash, observe);
  let result = checking.next();
  let lineNumber = 0;
  try {
    for await (const lines of linesOf(bytes)) {
      for (const line of lines) {
        lineNumber += 1;
        const text = line.trim();
        if (text === '') continue;
        demand(!result.done, 'the file goes on after its last proof');
        result = checking.next(text);
      }
    }
    readable(result.done === true, 'the file ends before its proof does');
    return result.value;
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    const message = `${name}${lineNumber > 0 ? `, line ${lineNumber}` : ''}: ${cause}`;
    throw error instanceof Wrong ? new Wrong(message) : new Unreadable(message);
  }
}

/** The theorems that these files prove between them. There must be one. */
export async function checkFiles(paths: readonly string[]): Promise<ReturnType<typeof theoremsOf>> {
  const checked: Checked[] = [];
  for (const path of paths) checked.push(...(await checkCertificate(path, bytesOf(path))));
  const { theorems, lacking } = theoremsOf(checked);
  readable(theorems.length > 0, lacking[0] ?? 'name the certificate, or those of all its shards');
  return { theorems, lacking };
}
