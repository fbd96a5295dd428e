import { match, P } from 'ts-pattern';
import type { Dual, Primal } from '../core/certificates/solutions.ts';
import { Rational } from '../core/exact/rational.ts';
import type { Instance } from '../core/instance/instance.ts';
import { at, InputError } from '../core/support/errors.ts';
import { lookUp } from '../core/support/lists.ts';
import { quoted } from '../core/support/text.ts';

// Solutions of the cut programmes as a certificate holds them, with vertices by name.

const VALUE = P.union(P.string, P.number);
const VALUES = P.array(VALUE);

export const exact = (values: readonly (string | number)[]) => values.map((value) => Rational.from(value));

export function writeDual(instance: Instance, dual: Dual): unknown {
  return match(dual)
    .with({ form: 'cuts' }, ({ form, cuts }) => ({
      form,
      cuts: cuts.map((cut) => ({
        ...cut,
        vertices: cut.vertices.map((vertex) => instance.graph.name(vertex)),
      })),
    }))
    .with({ form: 'tree' }, ({ form, parents, values }) => ({
      form,
      leaves: instance.graph.listNames(),
      parents,
      values,
    }))
    .exhaustive();
}

/** A name that the instance lacks becomes −1, for the checker to reject. */
export function vertexNumbers(instance: Instance): (name: string) => number {
  const numbers = new Map(instance.graph.listNames().map((name, vertex) => [name, vertex]));
  return (name) => numbers.get(name) ?? -1;
}

export function readDual(instance: Instance, json: unknown): Dual {
  const names = instance.graph.listNames();
  return match<unknown, Dual>(json)
    .with(
      { form: 'cuts', cuts: P.array({ vertices: P.array(P.string), value: VALUE }) },
      ({ form, cuts }) => {
        const numberOf = vertexNumbers(instance);
        return {
          form,
          cuts: cuts.map(({ vertices, value }) => ({
            vertices: vertices.map(numberOf),
            value: Rational.from(value),
          })),
        };
      },
    )
    .with(
      { form: 'tree', leaves: P.array(P.string), parents: P.array(P.number.int()), values: VALUES },
      ({ form, leaves, parents, values }) => {
        const placeOf = new Map(leaves.map((name, place) => [name, place]));
        const missing = names.find((name) => !placeOf.has(name));
        if (missing !== undefined)
          throw new InputError(`a merge tree has no leaf for the vertex ${quoted(missing)}`);
        if (leaves.length !== names.length || Math.min(parents.length, values.length) < names.length)
          return { form, parents: [], values: exact(values) };
        const reordered = <T>(items: readonly T[]) =>
          items.map((item, node) => (node < names.length ? items[lookUp(placeOf, names[node])] : item));
        return { form, parents: reordered(parents), values: reordered(exact(values)) };
      },
    )
    .otherwise(() => {
      throw new InputError(
        'expected {form: "cuts", cuts: [{vertices, value}]} or {form: "tree", leaves, parents, values}',
      );
    });
}

export function writeCutSolutions(
  instance: Instance,
  { primal, dual }: { primal: Primal; dual: Dual },
): unknown {
  return { primal, dual: writeDual(instance, dual) };
}

export function readCutSolutions(instance: Instance, json: unknown): { primal: Primal; dual: Dual } {
  return match(json)
    .with(
      { primal: { edges: VALUES, terminals: VALUES }, dual: P._ },
      ({ primal: { edges, terminals }, dual }) => ({
        primal: at('primal', () => ({ edges: exact(edges), terminals: exact(terminals) })),
        dual: at('dual', () => readDual(instance, dual)),
      }),
    )
    .otherwise(() => {
      throw new InputError('expected {primal: {edges, terminals}, dual}');
    });
}
