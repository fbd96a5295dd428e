import { shapesIn } from '../arbitraries/enumerate/shapes-in-scope.ts';
import { InputError } from '../src/core/support/errors.ts';
import { quoted } from '../src/core/support/text.ts';
import { auditProof, commonLaws, readProof } from '../src/jobs/audit/audit.ts';
import { describeMethod } from '../src/law/counterexample/to-counterexample.ts';
import { methodNamedIn } from '../src/law/method/built-in.ts';
import { isRuleText } from '../src/law/method/method.ts';
import { cellsIn } from '../src/law/results/law-progress.ts';
import { runJob } from '../src/run/runner.ts';
import { proofSentences } from '../src/view/text/conclusion.ts';
import type { Session } from './command.ts';
import type { MethodOptions } from './options/method-options.ts';
import { limitsForValues } from './time-limits.ts';
import { type OpenCampaign, runsOwnCode, withCampaign } from './with-campaign.ts';

export interface ProofAudit {
  readonly faults: string[];
  readonly claims: {
    readonly laws: string[];
    readonly graphs: number;
    readonly cells: number;
    readonly conclusion: string;
    readonly notes?: string[];
  };
}

/** The terms come from the file. A user's method and laws never do: nothing that a file names is run. */
export function auditProofFiles(
  files: readonly { name: string; json: unknown }[],
  given: MethodOptions,
  session: Session,
): Promise<ProofAudit> {
  const certificates = files.map(readProof);
  const ids = commonLaws(certificates);
  const [{ method, scope, claims: savedClaims }] = certificates;
  const { origin, name, ...terms } = method;
  if (origin !== 'built-in' && given.method === undefined)
    throw new InputError(`${files[0].name}: it is about ${quoted(name, 200)}; name that again with --method`);
  const builtIn = methodNamedIn(method)?.name;
  if (origin === 'built-in' && !builtIn)
    throw new InputError(`${files[0].name}: there is no built-in method ${quoted(name)}`);
  const options = {
    ...terms,
    [isRuleText(method) ? 'rule' : 'method']: builtIn,
    ...given,
    savedClaims,
    inProcess: true,
  };

  const audit = async (campaign: OpenCampaign): Promise<ProofAudit> => {
    if (campaign.problems.length > 0) throw new InputError(campaign.problems[0]);
    // The reference's law is proved only if the certificate has it.
    const laws = campaign.laws.filter(({ id }) => ids.includes(id));
    const job = auditProof({ ...campaign, laws }, certificates, shapesIn(scope), given);
    const { fault, graphs, parts, notes } = await runJob(campaign.runner, job);
    const conclusion = proofSentences(parts, scope, describeMethod(campaign.options.subject)).join(' ');
    const claims = {
      laws: ids,
      graphs,
      cells: cellsIn(parts),
      conclusion,
      ...(notes.length > 0 && { notes }),
    };
    return { faults: fault === undefined ? [] : [fault], claims };
  };
  return withCampaign(
    session,
    options,
    ids,
    audit,
    runsOwnCode(options) ? limitsForValues(given) : undefined,
  );
}
