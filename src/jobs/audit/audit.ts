import type { Instance } from '../../core/instance/instance.ts';
import { at, Inconclusive, InputError } from '../../core/support/errors.ts';
import { counted, joinedWith } from '../../core/support/text.ts';
import { conforming, requireVersion } from '../../formats/json.ts';
import { digestsOf } from '../../io/digest.ts';
import { cellsIn, type LawProgress } from '../../law/results/law-progress.ts';
import { absorb, emptyTally } from '../../law/results/tally.ts';
import { goalsFor } from '../../prove/small-graphs/law-on-cell.ts';
import {
  PROOF_VERSION,
  type ProofCertificate,
  proofSchema,
} from '../../prove/small-graphs/proof-certificate.ts';
import { Fault } from '../../run/fault.ts';
import { type Job, unit } from '../../run/job.ts';
import type { Campaign } from '../campaign.ts';
import { requireProvable, startProof } from '../prove/prove.ts';
import { auditCells } from './tasks.ts';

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

interface Audit {
  readonly parts: LawProgress[];
  graphs: number;
  /** The first that was found. */
  fault?: string;
}

/** Audits the shards of a proof on small graphs, for the laws of the campaign. The cells are counted in the parts. */
export function auditProof(
  campaign: Campaign,
  certificates: readonly NamedProof[],
  shapes: Iterable<Instance>,
  given: OwnCode,
): Job<Audit, Audit & { notes: string[] }> {
  const { laws, options } = campaign;
  requireProvable(options);
  const notes = compareDigests(certificates, campaign, given);
  const others = new Set(certificates.flatMap((certificate) => certificate.laws));
  for (const { id } of laws) others.delete(id);
  if (others.size > 0)
    notes.push(`Not every shard has ${joinedWith('or', [...others])}, so nothing is claimed of that.`);
  const stored = new Map(
    certificates.flatMap(({ coverings, version }) =>
      coverings.map(
        ({ law, graph, goal, cells }) => [`${law}/${graph}/${goal}`, { cells, version }] as const,
      ),
    ),
  );
  const soFar = ({ graphs, parts }: Audit) =>
    `${counted(graphs, 'graph')}, ${counted(cellsIn(parts), 'cell')}`;
  const endedEarly = (audit: Audit, reason: string) =>
    new Inconclusive(`the audit ended early, with no fault in ${soFar(audit)}: ${reason}`);

  return {
    start() {
      const parts = laws.map((law) => startProof(law, campaign));
      const skipped = parts.find((part) => part.skipped);
      return { parts, graphs: 0, fault: skipped && `${skipped.id}: ${skipped.skipped}` };
    },
    isOrdered: true,
    *units(audit, run) {
      let graphs = 0;
      for (const shape of audit.fault ? [] : shapes) {
        const graph = graphs++;
        for (const [place, law] of laws.entries()) {
          for (const goal of goalsFor(law, shape, options).keys()) {
            const { cells = [], version } = stored.get(`${law.id}/${graph}/${goal}`) ?? {};
            yield unit({
              work: () =>
                run.perform(auditCells, { law: law.id, shape: shape.toJSON(), goal, cells, version }),
              merge(result) {
                audit.graphs = graph;
                if (result instanceof Fault)
                  throw result.kind === 'mistake' ? result.toError() : endedEarly(audit, result.reason);
                const { fault, judged, excused, ...used } = result;
                if (fault) audit.fault = `${law.id}, graph ${graph}, goal ${goal}: ${fault}`;
                const tally = { ...emptyTally(), held: judged, runs: judged + excused, ...used };
                return fault ? 'stop' : void absorb(audit.parts[place].tally, tally);
              },
            });
          }
        }
      }
      yield 'wait for all';
      if (!audit.fault) audit.graphs = graphs;
    },
    progress: (audit) => ({ text: soFar(audit) }),
    finish(audit, _, cutShort) {
      if (cutShort && !audit.fault) throw endedEarly(audit, cutShort);
      const idle = audit.parts.find(({ tally }) => tally.held === 0);
      return { ...audit, fault: audit.fault ?? (idle && `${idle.id}: no cell was judged`), notes };
    },
  };
}
