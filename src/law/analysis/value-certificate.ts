import * as z from 'zod';
import type { Certificate } from '../../core/certificates/audit-certificate.ts';
import { Rational } from '../../core/exact/rational.ts';
import { at } from '../../core/support/errors.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { conforming, formatJson, requireVersion } from '../../formats/json.ts';
import { readDual, writeDual } from '../../formats/solutions-json.ts';
import { BUILT_IN_QUANTITIES } from './quantities/registry.ts';
import type { Solution } from './solve.ts';

const CERTIFICATE_VERSION = 1;

/** Lower bounds on the optimum, each the value of a linear programme. */
export const PROVABLE = BUILT_IN_QUANTITIES.flatMap(({ proof, ...rest }) =>
  proof ? { ...rest, proof } : [],
);

/** The file with the proofs behind a solution that was asked for them. */
export function certificateOf({ analysis, findings }: Solution): string {
  const { instance, kls, akr } = analysis;
  const claims: Record<string, Rational> = {};
  const proofs: Record<string, unknown> = {};
  for (const { name } of PROVABLE) {
    const { value, proof } = findings[name] ?? {};
    if (!(value instanceof Rational)) continue;
    claims[name] = value;
    proofs[name] = proof;
  }
  const costOf = (forest: readonly number[]) => instance.graph.costOf(forest);
  const forest = [findings.optimum?.forest ?? akr.forest, akr.forest, kls.forest].reduce((a, b) =>
    costOf(b).lt(costOf(a)) ? b : a,
  );
  const lower = Object.values(claims).reduce((most, value) => most.max(value), kls.total.max(akr.total));
  return formatJson({
    version: CERTIFICATE_VERSION,
    claims: { lower, upper: costOf(forest), ...claims },
    instance,
    forest,
    klsDual: writeDual(instance, kls.dual),
    akrDual: writeDual(instance, akr.dual),
    ...proofs,
  });
}

const value = z.union([z.string(), z.number()]);
const forEachProvable = <T>(schema: T) => Object.fromEntries(PROVABLE.map(({ name }) => [name, schema]));

// Strict, because a claim that this release does not know must not pass as proved.
const certificateSchema = z.strictObject({
  version: z.literal(CERTIFICATE_VERSION),
  claims: z.strictObject({ lower: value, upper: value, ...forEachProvable(value.optional()) }),
  instance: z.unknown(),
  forest: z.array(z.number()),
  klsDual: z.unknown(),
  akrDual: z.unknown(),
  ...forEachProvable(z.unknown().optional()),
});

export function parseCertificate(json: unknown): Certificate {
  requireVersion(json, 'certificate', CERTIFICATE_VERSION);
  const file = conforming(certificateSchema, json);
  const fields: Record<string, unknown> = file;
  const instance = at('instance', () => parseInstance(file.instance));
  const claims = Object.fromEntries(
    Object.entries(file.claims).map(([name, claim]) => [
      name,
      at(`claims.${name}`, () => Rational.from(claim)),
    ]),
  );
  return {
    instance,
    claims: { ...claims, lower: claims.lower, upper: claims.upper },
    forest: file.forest,
    klsDual: at('klsDual', () => readDual(instance, file.klsDual)),
    akrDual: at('akrDual', () => readDual(instance, file.akrDual)),
    programmes: PROVABLE.map(({ name, proof }) => ({
      name,
      judged: fields[name] === undefined ? undefined : at(name, () => proof.check(instance, fields[name])),
    })),
  };
}
