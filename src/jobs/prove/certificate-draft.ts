import { writeCertificate } from '../../io/certificate-file.ts';
import { readBytes } from '../../io/files.ts';
import { PROOF_VERSION, type ProofCertificate } from '../../prove/small-graphs/proof-certificate.ts';
import { appendToDraft } from '../../run/draft-file.ts';

// The draft of a proof on small graphs has one covering on each line. One that took several runs has a line for each.

const CHUNK_BYTES = 1 << 20;
const CELLS = '"cells":[';
const END = ']}';

export type ProofHeader = Pick<ProofCertificate, 'laws' | 'claims' | 'method' | 'scope' | 'digests'>;

/** Gives the number of bytes added. */
export function addCovering(
  draft: string,
  { law, graph, goal }: { law: string; graph: number; goal: number },
  cells: readonly string[],
): number {
  const line = `{"law":${JSON.stringify(law)},"graph":${graph},"goal":${goal},${CELLS}${cells.join()}${END}\n`;
  return cells.length === 0 ? 0 : appendToDraft(draft, Buffer.from(line));
}

/** Writes the certificate, with the coverings of its laws only. */
export function publish(draft: string, path: string, header: ProofHeader): void {
  writeCertificate(path, textOf(draft, header));
}

function* textOf(draft: string, header: ProofHeader): Generator<string> {
  yield `${JSON.stringify({ version: PROOF_VERSION, kind: 'proof', ...header }).slice(0, -1)},"coverings":[`;
  let open: string | undefined;
  for (const line of linesOf(draft)) {
    if (!header.laws.some((law) => line.startsWith(`{"law":"${law}",`))) continue;
    const start = line.slice(0, line.indexOf(CELLS) + CELLS.length);
    const before = start === open ? ',' : `${open === undefined ? '' : `${END},`}\n${start}`;
    yield before + line.slice(start.length, -END.length);
    open = start;
  }
  yield `${open === undefined ? '' : END}\n]}\n`;
}

function* linesOf(draft: string): Generator<string> {
  let rest = '';
  for (let start = 0; ; start += CHUNK_BYTES) {
    const chunk = readBytes(draft, start, CHUNK_BYTES);
    if (chunk.length === 0) return;
    const lines = (rest + chunk.toString('latin1')).split('\n');
    rest = lines.pop() ?? '';
    yield* lines;
  }
}
