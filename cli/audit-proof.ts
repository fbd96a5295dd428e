import { shapesIn } from '../arbitraries/enumerate/scope.ts';
import type { Campaign } from '../src/campaign/campaign.ts';
import type { LawProgress } from '../src/campaign/law-progress.ts';
import { cellsIn, requireProvable, startProof } from '../src/campaign/prove.ts';
import { absorb, emptyTally } from '../src/campaign/tally.ts';
import { conforming, requireVersion } from '../src/formats/json.ts';
import { auditGoal } from '../src/proof/audit.ts';
import { digestsOf, PROOF_VERSION, type ProofCertificate, proofSchema } from '../src/proof/certificate.ts';
import { goalsFor, runsOwnCode } from '../src/proof/law-on-cell.ts';
import { proofSentences } from '../src/render/text/conclusion.ts';
import { describeMethod } from '../src/store/to-counterexample.ts';
import { at, InputError } from '../src/support/errors.ts';
import { counted, joinedWith, quoted } from '../src/support/text.ts';
import { withCampaign } from './campaign.ts';
import type { MethodOptions } from './options/method.ts';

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

type Named = ProofCertificate & { readonly file: string };

function read({ name, json }: { name: string; json: unknown }): Named {
  return at(name, () => {
    requireVersion(json, 'certificate of a proof', PROOF_VERSION);
    return { ...conforming(proofSchema, json), file: name };
  });
}

/** The laws that all shards have. One that failed in a shard is missing from that certificate only. */
function commonLaws(certificates: readonly Named[]): string[] {
  const [first] = certificates;
  const claimOf = ({ method, scope }: Named) => JSON.stringify([method, scope]);
  let common = first.laws;
  for (const other of certificates) {
    common = common.filter((id) => other.laws.includes(id));
    if (claimOf(other) !== claimOf(first) || common.length === 0)
      throw new InputError(`${other.file}: it is of another proof than ${first.file}`);
  }
  return common;
}

/** Refuses other code than was proved. It gives a note for each certificate that cannot tell. */
function compareDigests(
  certificates: readonly Named[],
  { laws, options }: Campaign,
  given: MethodOptions,
): string[] {
  const ours = digestsOf(laws, options.subject.method, given);
  const parts = (['laws', 'method'] as const).filter((part) => ours[part] !== undefined);
  for (const { file, version, digests } of certificates) {
    const changed = version > 1 && parts.find((part) => digests?.[part] !== ours[part]);
    if (changed)
      throw new InputError(
        `${file}: it is about other code than --${changed} names: the digests differ; give the files as they were, or prove again`,
      );
  }
  return certificates
    .filter(({ version }) => version === 1 && parts.length > 0)
    .map(({ file }) => `${file} holds no digest of your code, so this is about the code as it is now.`);
}

/** The terms come from the file. A user's method and laws never do: nothing that a file names is run. */
export function auditProof(
  files: readonly { name: string; json: unknown }[],
  given: MethodOptions,
): Promise<ProofAudit> {
  const certificates = files.map(read);
  const ids = commonLaws(certificates);
  const [{ method, scope }] = certificates;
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
      const notes = compareDigests(certificates, campaign, given);
      const others = [...new Set(certificates.flatMap(({ laws }) => laws))].filter((id) => !ids.includes(id));
      if (others.length > 0)
        notes.push(`Not every shard has ${joinedWith('or', others)}, so nothing is claimed of that.`);
      const parts = campaign.laws.map((law) => startProof(law, campaign));
      const { fault, graphs } = await auditScope(campaign, certificates, parts);
      const conclusion = proofSentences(parts, scope, describeMethod(campaign.options.subject)).join(' ');
      const claims = {
        laws: ids,
        graphs,
        cells: cellsIn(parts),
        conclusion,
        ...(notes.length > 0 && { notes }),
      };
      return { faults: fault === undefined ? [] : [fault], claims };
    },
    'unguarded',
  );
}

/** Ends at the first fault. The cells are counted in the parts. */
async function auditScope(
  campaign: Campaign,
  certificates: readonly Named[],
  parts: readonly LawProgress[],
): Promise<{ fault?: string; graphs: number }> {
  const { laws, options } = campaign;
  const stored = new Map(
    certificates.flatMap(({ coverings, version }) =>
      coverings.map(
        ({ law, graph, goal, cells }) => [`${law}/${graph}/${goal}`, { cells, version }] as const,
      ),
    ),
  );
  let graphs = 0;
  const skipped = parts.find((part) => part.skipped);
  if (skipped) return { fault: `${skipped.id}: ${skipped.skipped}`, graphs };
  for (const shape of shapesIn(certificates[0].scope)) {
    for (const [place, law] of laws.entries()) {
      for (const [index, goal] of goalsFor(law, shape, options).entries()) {
        const { cells = [], version } = stored.get(`${law.id}/${graphs}/${index}`) ?? {};
        let audited = await auditGoal(law, goal, cells, options);
        // Version 1 followed other optimal points of a user's programme, so such a goal is covered afresh.
        if (audited.solvedOtherwise && version === 1 && runsOwnCode(law, options)) {
          const task = {
            number: 0,
            law: law.id,
            shape: shape.toJSON(),
            goal: index,
            certify: true,
            until: Infinity,
          };
          const afresh = await campaign.executor.run('proveGoal', task);
          audited = await auditGoal(
            law,
            goal,
            afresh.cells.map((cell) => JSON.parse(cell)),
            options,
          );
        }
        const { fault, judged, excused, withoutMethod } = audited;
        if (fault) return { fault: `${law.id}, graph ${graphs}, goal ${index}: ${fault}`, graphs };
        absorb(parts[place].tally, { ...emptyTally(), held: judged, runs: judged + excused, withoutMethod });
        campaign.progress(`${counted(graphs, 'graph')}, ${counted(cellsIn(parts), 'cell')}`);
      }
    }
    graphs++;
  }
  const idle = parts.find(({ tally }) => tally.held === 0);
  return { fault: idle && `${idle.id}: no cell was judged`, graphs };
}
