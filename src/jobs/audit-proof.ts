import type { Instance } from '../core/instance/instance.ts';
import { at, Inconclusive, InputError } from '../core/support/errors.ts';
import { counted, joinedWith } from '../core/support/text.ts';
import { conforming, requireVersion } from '../formats/json.ts';
import { digestsOf } from '../io/digest.ts';
import type { LawProgress } from '../law/results/law-progress.ts';
import { absorb, emptyTally } from '../law/results/tally.ts';
import { goalsFor } from '../prove/small-graphs/law-on-cell.ts';
import {
  PROOF_VERSION,
  type ProofCertificate,
  proofSchema,
} from '../prove/small-graphs/proof-certificate.ts';
import type { Campaign } from './campaign.ts';
import { runWhole } from './evaluate.ts';
import { cellsIn, requireProvable, startProof } from './prove.ts';

type NamedProof = ProofCertificate & { readonly file: string };

/** The files that the command line names. */
type OwnCode = Parameters<typeof digestsOf>[2];

export function readProof({ name, json }: { name: string; json: unknown }): NamedProof {
  return at(name, () => {
    requireVersion(json, 'certificate of a proof', PROOF_VERSION);
    return { ...conforming(proofSchema, json), file: name };
  });
}

/** The laws that all shards have. One that failed in a shard is missing from that certificate only. */
export function commonLaws(certificates: readonly NamedProof[]): string[] {
  const [first] = certificates;
  const claimOf = ({ method, scope }: NamedProof) => JSON.stringify([method, scope]);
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
  certificates: readonly NamedProof[],
  { laws, options }: Campaign,
  given: OwnCode,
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

/** Audits the shards of a proof on small graphs, for the laws of the campaign. The cells are counted in the parts. */
export async function auditProof(
  campaign: Campaign,
  certificates: readonly NamedProof[],
  shapes: Iterable<Instance>,
  given: OwnCode,
): Promise<{ fault?: string; graphs: number; parts: LawProgress[]; notes: string[] }> {
  requireProvable(campaign.options);
  const notes = compareDigests(certificates, campaign, given);
  const others = new Set(certificates.flatMap(({ laws }) => laws));
  for (const { id } of campaign.laws) others.delete(id);
  if (others.size > 0)
    notes.push(`Not every shard has ${joinedWith('or', [...others])}, so nothing is claimed of that.`);
  const parts = campaign.laws.map((law) => startProof(law, campaign));
  return { ...(await auditScope(campaign, certificates, shapes, parts)), parts, notes };
}

/** Ends at the first fault. */
async function auditScope(
  campaign: Campaign,
  certificates: readonly NamedProof[],
  shapes: Iterable<Instance>,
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
  const soFar = () => `${counted(graphs, 'graph')}, ${counted(cellsIn(parts), 'cell')}`;
  const withCounts = (error: unknown): never => {
    if (!(error instanceof Inconclusive)) throw error;
    throw new Inconclusive(`the audit ended early, with no fault in ${soFar()}: ${error.message}`);
  };
  const skipped = parts.find((part) => part.skipped);
  if (skipped) return { fault: `${skipped.id}: ${skipped.skipped}`, graphs };
  for (const shape of shapes) {
    for (const [place, law] of laws.entries()) {
      for (const goal of goalsFor(law, shape, options).keys()) {
        const { cells = [], version } = stored.get(`${law.id}/${graphs}/${goal}`) ?? {};
        const task = { law: law.id, shape: shape.toJSON(), goal, cells, version };
        const { fault, judged, excused, withoutMethod } = await runWhole(campaign, 'auditCells', task).catch(
          withCounts,
        );
        if (fault) return { fault: `${law.id}, graph ${graphs}, goal ${goal}: ${fault}`, graphs };
        absorb(parts[place].tally, { ...emptyTally(), held: judged, runs: judged + excused, withoutMethod });
        campaign.progress(soFar());
      }
    }
    graphs++;
  }
  const idle = parts.find(({ tally }) => tally.held === 0);
  return { fault: idle && `${idle.id}: no cell was judged`, graphs };
}
