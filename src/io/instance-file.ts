import { at } from '../core/support/errors.ts';
import { type InstanceFile, readInstanceBytes } from '../formats/read-instance.ts';
import type { FormatOptions } from '../formats/source.ts';
import { type Warn, warnOnConsole } from '../formats/warnings.ts';
import { nameOfFile, readUtf8, toUtf8 } from './text-file.ts';

export interface ReadOptions extends FormatOptions {
  /** Either of these two takes the place of any pairs in the file. */
  readonly pairsFile?: string;
  readonly terminals?: readonly string[];
  /** A WHATWG label such as `windows-1252`, for the instance and the file of pairs. */
  readonly encoding?: string;
}

/** Reads an instance in any format, which is told by the content and never by the name. `content` has been read already. */
export function readInstanceFile(path: string, options: ReadOptions = {}, content?: Buffer): InstanceFile {
  const { pairsFile, encoding, onWarning = warnOnConsole } = options;
  const warnAbout =
    (file: string): Warn =>
    (message) =>
      onWarning(`${nameOfFile(file)}: ${message}`);
  const read = (file: string, bytes?: Buffer) => {
    const decoding = { encoding, warn: warnAbout(file) };
    return at(nameOfFile(file), () => (bytes ? toUtf8(bytes, decoding) : readUtf8(file, decoding)));
  };
  const utf8 = read(path, content);
  const pairs = pairsFile === undefined ? undefined : { name: nameOfFile(pairsFile), utf8: read(pairsFile) };
  return at(nameOfFile(path), () =>
    readInstanceBytes(utf8, { ...options, pairsFile: pairs, onWarning: warnAbout(path) }),
  );
}
