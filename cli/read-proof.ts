import { match } from 'ts-pattern';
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

/** The files are one certificate, or all shards of one. A wrong one gives the result with which the command ends. */
export async function readProof(
  files: readonly OpenCertificate[],
  session: Session,
  wanted?: number,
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
  session.reporter.progress(() => 'looking for tight instances');
  return proofInCases(collector, theorems);
}

const MOST_LINES = 600;

function documentOf(proof: ProofInCases): ProofDocument {
  if (proof.wanted) return oneCase(proof, proof.wanted);
  const whole = proof.isWhole && wholeProof(proof);
  return whole && proofAsText(whole).split('\n').length <= MOST_LINES ? whole : summaryOf(proof);
}

export async function showProof(
  files: readonly OpenCertificate[],
  { format, case: wanted }: { readonly format: 'text' | 'latex'; readonly case?: number },
  session: Session,
): Promise<Result> {
  const proof = await readProof(files, session, wanted);
  if ('wrong' in proof) return proof.wrong;
  if (wanted !== undefined && !proof.wanted)
    throw new InputError(
      `--case: there is no case ${grouped(wanted)}; the proof has ${counted(proof.count, 'case')}`,
    );
  const document = documentOf(proof);
  const output = match(format)
    .with('text', () => proofAsText(document))
    .with('latex', () => proofAsLatex(document))
    .exhaustive();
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
