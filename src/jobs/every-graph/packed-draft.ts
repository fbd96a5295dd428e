import { gunzipSync, gzipSync } from 'node:zlib';
import { readBytes, replaceFile } from '../../io/files.ts';
import { appendToDraft } from '../../run/draft-file.ts';

// The draft of a proof for every graph has its lines in pieces. Each is packed by gzip, and follows its length.

/** Where one law's proof stands in the draft. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
}

const LENGTH_BYTES = 4;

export const pack = (text: string) => gzipSync(text, { level: 4 });

const LINES_A_TEXT = 256;

/** The lines of one piece. They are joined early, since the garbage collector would copy each many-part string. */
export class Piece {
  lineCount = 0;
  private readonly texts: string[] = [];
  private recent: string[] = [];

  add(lines: readonly string[]): void {
    this.lineCount += lines.length;
    for (const line of lines) this.recent.push(line);
    if (this.recent.length < LINES_A_TEXT) return;
    this.texts.push(this.recent.join('\n'));
    this.recent = [];
  }

  packed(): Buffer {
    return pack(`${[...this.texts, ...this.recent].join('\n')}\n`);
  }
}

/** Gives the number of bytes added. */
export function addPieces(draft: string, pieces: readonly Uint8Array[]): number {
  const framed = pieces.flatMap((piece) => {
    const length = Buffer.alloc(LENGTH_BYTES);
    length.writeUInt32BE(piece.length);
    return [length, piece];
  });
  return appendToDraft(draft, Buffer.concat(framed));
}

/** Each with the place of the one after it. */
export function* piecesIn(
  draft: string,
  { start, end }: Stretch,
): Generator<{ packed: Buffer; next: number }> {
  let place = start;
  while (place < end) {
    const length = readBytes(draft, place, LENGTH_BYTES).readUInt32BE();
    const packed = readBytes(draft, place + LENGTH_BYTES, Math.min(length, end - place));
    place += LENGTH_BYTES + length;
    yield { packed, next: place };
  }
}

/** Pieces of gzip, one after another, are a gzip file. */
export function publish(draft: string, path: string, header: string, stretches: readonly Stretch[]): void {
  const isPacked = path.endsWith('.gz');
  function* content(): Generator<string | Uint8Array> {
    yield isPacked ? pack(header) : header;
    for (const stretch of stretches) {
      for (const { packed } of piecesIn(draft, stretch)) yield isPacked ? packed : gunzipSync(packed);
    }
  }
  replaceFile(path, content());
}
