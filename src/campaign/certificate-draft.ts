import {
  appendFileSync,
  closeSync,
  mkdirSync,
  openSync,
  readSync,
  rmSync,
  statSync,
  truncateSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { PROOF_VERSION, type ProofCertificate } from '../proof/certificate.ts';
import { InputError } from '../support/errors.ts';
import { replaceFile, writing } from '../support/files.ts';

const CHUNK_BYTES = 1 << 20;

/** The coverings so far, one on each line of a file beside the checkpoint, so that they take no memory. */
export class CertificateDraft {
  private bytes = 0;

  constructor(private readonly file: string) {}

  /** Drops whatever was added after the checkpoint was last saved. */
  resume(bytes: number): void {
    if ((statSync(this.file, { throwIfNoEntry: false })?.size ?? 0) < bytes)
      throw new InputError(
        `${this.file}: the cells that the checkpoint counts on are gone; delete the checkpoint to start afresh`,
      );
    writing(this.file, () => {
      mkdirSync(dirname(this.file), { recursive: true });
      appendFileSync(this.file, '');
      truncateSync(this.file, (this.bytes = bytes));
    });
  }

  /** Gives the length of the draft. */
  add({ law, graph, goal }: { law: string; graph: number; goal: number }, cells: readonly string[]): number {
    const line = `{"law":${JSON.stringify(law)},"graph":${graph},"goal":${goal},"cells":[${cells.join()}]}\n`;
    writing(this.file, () => appendFileSync(this.file, line));
    return (this.bytes += line.length);
  }

  /** Writes the certificate, with the coverings of its laws only. */
  publish(path: string, claims: Pick<ProofCertificate, 'laws' | 'method' | 'scope' | 'digests'>): void {
    const lines = this.lines();
    replaceFile(
      path,
      (function* () {
        yield `${JSON.stringify({ version: PROOF_VERSION, kind: 'proof', ...claims }).slice(0, -1)},"coverings":[`;
        let separator = '\n';
        for (const line of lines) {
          if (!claims.laws.some((law) => line.startsWith(`{"law":"${law}",`))) continue;
          yield separator + line;
          separator = ',\n';
        }
        yield '\n]}\n';
      })(),
    );
  }

  remove(): void {
    rmSync(this.file, { force: true });
  }

  private *lines(): Generator<string> {
    const [descriptor, chunk] = [openSync(this.file, 'r'), Buffer.alloc(CHUNK_BYTES)];
    try {
      for (let rest = '', length; (length = readSync(descriptor, chunk)) > 0;) {
        const lines = chunk.toString('latin1', 0, length).split('\n');
        lines[0] = rest + lines[0];
        rest = lines.pop()!;
        yield* lines;
      }
    } finally {
      closeSync(descriptor);
    }
  }
}
