import { match } from 'ts-pattern';
import { z } from 'zod';
import type { Certificate } from '../certificates/audit.ts';
import type { Dual } from '../certificates/solutions.ts';
import { Rational } from '../exact/rational.ts';
import { at, InputError, messageOf } from '../support/errors.ts';
import { range } from '../support/lists.ts';
import { quoted } from '../support/text.ts';
import { parseInstance } from './json-instance.ts';
import { conforming, formatJson, requireVersion } from './json.ts';

const CERTIFICATE_VERSION = 1;

const value = z.union([z.string(), z.number()]).transform((text, context) => {
  try {
    return Rational.from(text);
  } catch (error) {
    context.addIssue({ code: 'custom', message: messageOf(error) });
    return z.NEVER;
  }
});

const dualSchema = z.discriminatedUnion('form', [
  z.object({ form: z.literal('cuts'), cuts: z.array(z.object({ vertices: z.array(z.string()), value })) }),
  z.object({
    form: z.literal('tree'),
    leaves: z.array(z.string()),
    parents: z.array(z.int()),
    values: z.array(value),
  }),
]);
const proofSchema = z.object({
  primal: z.object({ edges: z.array(value), terminals: z.array(value) }),
  dual: dualSchema,
});

// Strict, because a claim that this release does not know must not pass as proved.
const certificateSchema = z.strictObject({
  version: z.literal(CERTIFICATE_VERSION),
  claims: z.strictObject({
    lower: value,
    upper: value,
    undirectedCut: value.optional(),
    liftedCut: value.optional(),
  }),
  instance: z.unknown(),
  forest: z.array(z.number()),
  klsDual: dualSchema,
  akrDual: dualSchema,
  undirectedCut: proofSchema.optional(),
  liftedCut: proofSchema.optional(),
});

/** In a file, vertices go by name. */
export function writeCertificate({
  instance,
  claims,
  forest,
  klsDual,
  akrDual,
  undirectedCut,
  liftedCut,
}: Certificate): string {
  const nameOf = (vertex: number) => instance.graph.name(vertex);
  const named = (dual: Dual) =>
    match(dual)
      .with({ form: 'cuts' }, ({ form, cuts }) => ({
        form,
        cuts: cuts.map((cut) => ({ ...cut, vertices: cut.vertices.map(nameOf) })),
      }))
      .with({ form: 'tree' }, ({ form, parents, values }) => ({
        form,
        leaves: range(instance.graph.vertexCount).map(nameOf),
        parents,
        values,
      }))
      .exhaustive();
  const proof = (own: Certificate['liftedCut']) => own && { primal: own.primal, dual: named(own.dual) };
  return formatJson({
    version: CERTIFICATE_VERSION,
    claims,
    instance,
    forest,
    klsDual: named(klsDual),
    akrDual: named(akrDual),
    undirectedCut: proof(undirectedCut),
    liftedCut: proof(liftedCut),
  });
}

export function parseCertificate(json: unknown): Certificate {
  requireVersion(json, 'certificate', CERTIFICATE_VERSION);
  const file = conforming(certificateSchema, json);
  const instance = at('instance', () => parseInstance(file.instance));
  const names = range(instance.graph.vertexCount).map((vertex) => instance.graph.name(vertex));
  const numbers = new Map(names.map((name, vertex) => [name, vertex]));

  // A name that the instance lacks becomes −1, for the checker to reject.
  const numbered = (dual: z.infer<typeof dualSchema>): Dual =>
    match<typeof dual, Dual>(dual)
      .with({ form: 'cuts' }, ({ form, cuts }) => ({
        form,
        cuts: cuts.map((cut) => ({ ...cut, vertices: cut.vertices.map((name) => numbers.get(name) ?? -1) })),
      }))
      .with({ form: 'tree' }, ({ form, leaves, parents, values }) => {
        const placeOf = new Map(leaves.map((name, place) => [name, place]));
        const missing = names.find((name) => !placeOf.has(name));
        if (missing !== undefined)
          throw new InputError(`a merge tree has no leaf for the vertex ${quoted(missing)}`);
        if (leaves.length !== names.length || Math.min(parents.length, values.length) < names.length)
          return { form, parents: [], values };
        const reordered = <T>(items: readonly T[]) =>
          items.map((item, node) => (node < names.length ? items[placeOf.get(names[node])!] : item));
        return { form, parents: reordered(parents), values: reordered(values) };
      })
      .exhaustive();
  const proof = (own: typeof file.liftedCut) => own && { primal: own.primal, dual: numbered(own.dual) };
  return {
    instance,
    claims: file.claims,
    forest: file.forest,
    klsDual: numbered(file.klsDual),
    akrDual: numbered(file.akrDual),
    undirectedCut: proof(file.undirectedCut),
    liftedCut: proof(file.liftedCut),
  };
}
