import { gunzipSync } from 'node:zlib';
import { replaceFile } from '../../io/files.ts';
import { DraftFile } from '../draft-file.ts';
import { pack } from '../tasks/prove-part.ts';

/** Where one law's proof stands in the draft. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
}

const LENGTH_BYTES = 4;

/** The lines of a proof for every graph, in pieces. Each is packed by gzip, and follows its length. */
export class PackedDraft extends DraftFile {
  /** Gives the length of the draft. */
  add(pieces: readonly Uint8Array[]): number {
    const framed = pieces.flatMap((piece) => {
      const length = Buffer.alloc(LENGTH_BYTES);
      length.writeUInt32BE(piece.length);
      return [length, piece];
    });
    return this.append(Buffer.concat(framed));
  }

  *pieces({ start, end }: Stretch): Generator<{ packed: Buffer; done: number }> {
    let place = start;
    while (place < end) {
      const length = this.read(place, LENGTH_BYTES).readUInt32BE();
      const packed = this.read(place + LENGTH_BYTES, Math.min(length, end - place));
      place += LENGTH_BYTES + length;
      yield { packed, done: (place - start) / (end - start) };
    }
  }

  /** Pieces of gzip, one after another, are a gzip file. */
  publish(path: string, header: string, stretches: readonly Stretch[]): void {
    replaceFile(path, this.content(header, stretches, path.endsWith('.gz')));
  }

  private *content(
    header: string,
    stretches: readonly Stretch[],
    isPacked: boolean,
  ): Generator<string | Uint8Array> {
    yield isPacked ? pack(header) : header;
    for (const stretch of stretches) {
      for (const { packed } of this.pieces(stretch)) yield isPacked ? packed : gunzipSync(packed);
    }
  }
}
