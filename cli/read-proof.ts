import { InputError } from '../src/core/support/errors.ts';
import { counted, grouped } from '../src/core/support/text.ts';
import type { OpenCertificate } from '../src/io/certificate-file.ts';
import { CaseCollector } from '../src/prove/cases/cases.ts';
import { type ProofInCases, proofInCases } from '../src/prove/cases/proof-in-cases.ts';
import { callOf } from '../src/prove/cases/tight.ts';
import { oneCase, type ProofDocument, summaryOf, wholeProof } from '../src/view/proof/document.ts';
import { proofAsLatex } from '../src/view/proof/latex.ts';
import { proofAsText } from '../src/view/proof/text.ts';
import { checkProof } from './check-proof.ts';
import type { Result, Session } from './command.ts';

interface ShowOptions {
  readonly format: 'text' | 'latex';
  readonly case?: number;
  readonly json?: boolean;
}

/** The files are one certificate, or all shards of one. A wrong one gives the result with which the command ends. */
export async function readProof(
  files: readonly OpenCertificate[],
  session: Session,
  { case: wanted, json }: Pick<ShowOptions, 'case' | 'json'> = {},
): Promise<ProofInCases | { readonly wrong: Result }> {
  const collector = new CaseCollector(wanted);
  const result = await checkProof(files, session, () => collector.observer());
  if ('fault' in result) {
    const json = { valid: false, faults: [result.fault] };
    return { wrong: { json, warnings: [`the certificate is wrong: ${result.fault}`], exitCode: 1 } };
  }
  const { checked, theorems, lacking } = result;
  if (lacking.length > 0) throw new InputError(lacking[0]);
  if (checked.some(({ shards }) => shards !== files.length))
    throw new InputError('give one certificate at a time, or each shard of one proof once');
  // The text of one case shows none.
  const findsTight = wanted === undefined || json === true;
  if (findsTight) session.reporter.progress(() => 'looking for tight instances');
  return proofInCases(collector, theorems, findsTight);
}

const MOST_LINES = 600;

/** The length of the text decides what is shown, in any format. */
function shownOf(proof: ProofInCases): { document: ProofDocument; text: string } {
  const withText = (document: ProofDocument) => ({ document, text: proofAsText(document) });
  if (proof.wanted) return withText(oneCase(proof, proof.wanted));
  const whole = proof.isWhole && withText(wholeProof(proof));
  return whole && whole.text.split('\n').length <= MOST_LINES ? whole : withText(summaryOf(proof));
}

export async function showProof(
  files: readonly OpenCertificate[],
  options: ShowOptions,
  session: Session,
): Promise<Result> {
  const { format, case: wanted } = options;
  const proof = await readProof(files, session, options);
  if ('wrong' in proof) return proof.wrong;
  if (wanted !== undefined && !proof.wanted)
    throw new InputError(
      `--case: there is no case ${grouped(wanted)}; the proof has ${counted(proof.count, 'case')}`,
    );
  const { document, text } = shownOf(proof);
  const output = format === 'latex' ? proofAsLatex(document) : text;
  const tight = proof.theorems.flatMap(({ claim, tight: instances }) =>
    instances.map(({ goal, number, instance, values }) => ({
      claim,
      case: number,
      instance,
      values: Object.fromEntries(goal.terms.map((term, place) => [callOf(term, goal.points), values[place]])),
    })),
  );
  const theorems = proof.theorems.map(({ statement }) => statement);
  const json = { valid: true, theorems, cells: proof.count, tight, format, output };
  return { json, text: () => output };
}
