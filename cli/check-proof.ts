import { checkCertificate } from '../checker/certificates.ts';
import { Unreadable, Wrong } from '../checker/faults.ts';
import { type Checked, type Replayed, theoremsOf } from '../checker/proof.ts';
import { Inconclusive, InputError } from '../src/core/support/errors.ts';
import { Stop } from '../src/core/support/stop.ts';
import { grouped } from '../src/core/support/text.ts';
import type { OpenCertificate } from '../src/io/certificate-file.ts';
import { INTERRUPTED } from '../src/run/fault.ts';
import type { Session } from './command.ts';

export type CheckedProof =
  | { readonly fault: string }
  | (ReturnType<typeof theoremsOf> & { readonly checked: Checked[] });

/** Runs the checker on proofs for every graph. There is an observer for each file. */
export async function checkProof(
  files: readonly OpenCertificate[],
  session: Session,
  observer?: () => (line: Replayed) => void,
): Promise<CheckedProof> {
  const stop = new Stop();
  async function* watched({ name, bytes }: OpenCertificate): AsyncGenerator<Buffer> {
    let length = 0;
    for await (const chunk of bytes) {
      if (await stop.poll()) return;
      length += chunk.length;
      session.reporter.progress(
        () => `${name}: the checker has read ${grouped(Math.floor(length / 1e6))} MB`,
      );
      yield chunk;
    }
  }
  const checked: Checked[] = [];
  const release = session.onInterrupt(() => stop.request());
  try {
    for (const file of files)
      checked.push(...(await checkCertificate(file.name, watched(file), observer?.())));
  } catch (error) {
    if (stop.requested) throw new Inconclusive(`the check ended early: ${INTERRUPTED}`);
    if (error instanceof Wrong) return { fault: error.message };
    throw error instanceof Unreadable ? new InputError(error.message) : error;
  } finally {
    release();
  }
  const { theorems, lacking } = theoremsOf(checked);
  if (theorems.length === 0) throw new InputError(lacking[0]);
  return { theorems, lacking, checked };
}
