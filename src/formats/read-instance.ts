import type { Instance } from '../instance/instance.ts';
import { at } from '../support/errors.ts';
import { parseInstance } from './json-instance.ts';
import { isRecord, parseJson } from './json.ts';
import { nameOfFile, readUtf8 } from './text-file.ts';

export interface InstanceFile {
  readonly instance: Instance;
  /** The JSON around the instance, if the file is a counterexample or a certificate. */
  readonly wrapper?: Record<string, unknown>;
}

export function readInstanceFile(path: string): InstanceFile {
  return at(nameOfFile(path), () => {
    const value = parseJson(readUtf8(path).toString());
    if (!isRecord(value) || !isRecord(value.instance)) return { instance: parseInstance(value) };
    return { instance: at('instance', () => parseInstance(value.instance)), wrapper: value };
  });
}
