import { replaceFile } from '../io/files.ts';
import { PROOF_VERSION, type ProofCertificate } from '../prove/small-graphs/proof-certificate.ts';
import { DraftFile } from './draft-file.ts';

const CHUNK_BYTES = 1 << 20;

/** The coverings of a proof on small graphs, one on each line. */
export class CertificateDraft extends DraftFile {
  /** Gives the length of the draft. */
  add({ law, graph, goal }: { law: string; graph: number; goal: number }, cells: readonly string[]): number {
    const line = `{"law":${JSON.stringify(law)},"graph":${graph},"goal":${goal},"cells":[${cells.join()}]}\n`;
    return this.append(Buffer.from(line));
  }

  /** Writes the certificate, with the coverings of its laws only. */
  publish(
    path: string,
    claims: Pick<ProofCertificate, 'laws' | 'claims' | 'method' | 'scope' | 'digests'>,
  ): void {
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

  private *lines(): Generator<string> {
    let rest = '';
    for (let start = 0; ; start += CHUNK_BYTES) {
      const chunk = this.read(start, CHUNK_BYTES);
      if (chunk.length === 0) return;
      const lines = (rest + chunk.toString('latin1')).split('\n');
      rest = lines.pop() ?? '';
      yield* lines;
    }
  }
}
