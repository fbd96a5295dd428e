import { shapesIn } from '../arbitraries/enumerate/scope.ts';
import { requireProvable, startProof } from '../src/campaign/prove.ts';
import { conforming, requireVersion } from '../src/formats/json.ts';
import { auditGoal } from '../src/proof/audit.ts';
import { PROOF_VERSION, type ProofCertificate, proofSchema } from '../src/proof/certificate.ts';
import { goalsFor } from '../src/proof/law-on-cell.ts';
import { proofSentences } from '../src/render/text/conclusion.ts';
import { describeMethod } from '../src/store/to-counterexample.ts';
import { at, InputError } from '../src/support/errors.ts';
import { counted, quoted } from '../src/support/text.ts';
import { withCampaign } from './campaign.ts';
import type { MethodOptions } from './options/method.ts';

export interface ProofAudit {
  readonly faults: string[];
  readonly claims: {
    readonly laws: string[];
    readonly graphs: number;
    readonly cells: number;
    readonly conclusion: string;
  };
}

/** The certificates of all shards make one. */
function joined(files: readonly { name: string; json: unknown }[]): ProofCertificate {
  const [first, ...others] = files.map(({ name, json }) =>
    at(name, () => {
      requireVersion(json, 'certificate of a proof', PROOF_VERSION);
      return conforming(proofSchema, json);
    }),
  );
  const claimOf = ({ laws, method, scope }: ProofCertificate) => JSON.stringify([laws, method, scope]);
  const stranger = others.findIndex((other) => claimOf(other) !== claimOf(first));
  if (stranger >= 0)
    throw new InputError(`${files[stranger + 1].name}: it is of another proof than ${files[0].name}`);
  return { ...first, coverings: [first, ...others].flatMap(({ coverings }) => coverings) };
}

/** The terms come from the file. A user's method and laws never do: nothing that a file names is run. */
export function auditProof(
  files: readonly { name: string; json: unknown }[],
  given: MethodOptions,
): Promise<ProofAudit> {
  const { laws: ids, method, scope, coverings } = joined(files);
  const { origin, name, ...terms } = method;
  if (origin !== 'built-in' && given.method === undefined)
    throw new InputError(`${files[0].name}: it is about ${quoted(name, 200)}; name that again with --method`);
  const builtIn = ['kls', 'akr', 'jain-vazirani'].find((known) => known === name);
  if (origin === 'built-in' && !builtIn)
    throw new InputError(`${files[0].name}: there is no built-in method ${quoted(name)}`);
  const options = { ...terms, method: builtIn, ...given, inProcess: true };

  return withCampaign(
    options,
    ids,
    async (campaign) => {
      requireProvable(campaign.options);
      const cellsOf = new Map(
        coverings.map(({ law, graph, goal, cells }) => [`${law}/${graph}/${goal}`, cells]),
      );
      const parts = campaign.laws.map((law) => startProof(law, campaign));
      const faults = parts.flatMap(({ id, skipped }) => (skipped ? [`${id}: ${skipped}`] : []));
      let [graphs, cells] = [0, 0];
      for (const shape of shapesIn(scope)) {
        for (const [place, law] of campaign.laws.entries()) {
          for (const [index, goal] of faults.length > 0
            ? []
            : goalsFor(law, shape, campaign.options).entries()) {
            const stored = cellsOf.get(`${law.id}/${graphs}/${index}`) ?? [];
            const { fault, judged, excused } = await auditGoal(law, goal, stored, campaign.options);
            if (fault) faults.push(`${law.id}, graph ${graphs}, goal ${index}: ${fault}`);
            if (fault) break;
            parts[place].tally.held += judged;
            parts[place].tally.runs += judged + excused;
            campaign.progress(`${counted(graphs, 'graph')}, ${counted((cells += judged + excused), 'cell')}`);
          }
        }
        if (faults.length > 0) break;
        graphs++;
      }
      if (faults.length === 0)
        faults.push(
          ...parts.filter(({ tally }) => tally.held === 0).map(({ id }) => `${id}: no cell was judged`),
        );
      const conclusion = proofSentences(parts, scope, describeMethod(campaign.options.subject)).join(' ');
      return { faults, claims: { laws: ids, graphs, cells, conclusion } };
    },
    'unguarded',
  );
}
