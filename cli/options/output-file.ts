import { statSync } from 'node:fs';
import { InputError } from '../../src/support/errors.ts';

/** Refuses an output that is one of the inputs, which would be lost. */
export function refuseOverwriting(output: string, inputs: readonly (string | undefined)[]): void {
  const identityOf = (path: string | undefined) => {
    try {
      const stats = path === undefined || path === '-' ? undefined : statSync(path);
      return stats?.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
    } catch {
      return undefined;
    }
  };
  const identity = identityOf(output);
  if (identity !== undefined && inputs.some((input) => identityOf(input) === identity)) {
    throw new InputError(`${output}: this is also an input, and would be overwritten`);
  }
}
