import * as fc from 'fast-check';
import * as z from 'zod';
import { Rational } from '../../src/core/exact/rational.ts';
import type { Domain } from '../../src/core/instance/domains.ts';
import type { Instance } from '../../src/core/instance/instance.ts';
import { subdivided, withCosts, withTerminalsSplit } from '../../src/core/instance/transformations.ts';
import { range } from '../../src/core/support/lists.ts';
import { setOf } from '../../src/core/support/text.ts';
import { fractionText, isSubsetOf } from '../common.ts';
import { lawOnInstances } from '../law-builders.ts';
import { SYMMETRY, unchangedBy } from './invariance.ts';

// Changes of the graph that keep, or only scale, the distances between terminals.

const WHOLE_FACTORS = ['2', '3', '10', '1000000', '1000000000000'];
const FRACTIONAL_FACTORS = ['1/2', '1/3', '1/10', '5/7', '1/1000000000000'];

export const scaleInvariant = lawOnInstances({
  ...SYMMETRY,
  id: 'scale-invariant',
  statement: 'Multiplying every cost by a positive factor multiplies every share and every bound by it.',
  source: 'Equations (3) and (4)',
  inputs: {
    schema: z.object({ factor: fractionText }),
    derive({ draft }, domain, { maxCost }) {
      const keepsInside = (factor: string) =>
        draft.edges.every(([, , cost]) => !maxCost?.lt(cost.mul(factor)));
      const factors = [...WHOLE_FACTORS, ...(domain.includes('integer-costs') ? [] : FRACTIONAL_FACTORS)];
      return factors.filter(keepsInside).map((factor) => ({ factor }));
    },
    fits: (_, { factor }) => Rational.from(factor).gt(0),
  },
  check: (analysis, { factor }) =>
    unchangedBy(analysis, {
      how: `multiplying every cost by ${factor}`,
      draft: withCosts(analysis.instance.draft, (cost) => cost.mul(factor)),
      factor: Rational.from(factor),
    }),
});

/** The ways to cut an edge in two, or into a long path of equal pieces, that stay in the domain. */
function subdivisions({ graph }: Instance, domain: readonly Domain[]) {
  const allowed = (piece: Rational) =>
    !(domain.includes('integer-costs') && !piece.isInteger) &&
    !(domain.includes('positive-costs') && piece.isZero);
  const edges = range(graph.edgeCount).filter((edge) => edge % Math.ceil(graph.edgeCount / 16) === 0);
  return edges.flatMap((edge) => {
    const cost = graph.cost(edge);
    const firstPieces = [cost.div(2), cost.div(3), Rational.ZERO, Rational.ONE.min(cost)];
    const splits = [
      ...firstPieces.map((first) => [first, cost.sub(first)]),
      range(10).map(() => cost.div(10)),
    ];
    return splits
      .filter((pieces) => pieces.every(allowed))
      .map((pieces) => ({ edge, costs: pieces.map(String) }));
  });
}

export const subdivisionInvariant = lawOnInstances({
  ...SYMMETRY,
  id: 'subdivision-invariant',
  statement: 'Replacing an edge by a path of the same cost changes no share and no bound.',
  source: 'Section 2',
  inputs: {
    schema: z.object({ edge: z.int().nonnegative(), costs: z.array(fractionText).min(2) }),
    derive(instance, domain) {
      const options = subdivisions(instance, domain);
      return options.length === 0 ? [] : fc.nat(options.length - 1).map((index) => options[index]);
    },
    fits: ({ graph }, { edge, costs }) =>
      edge < graph.edgeCount && Rational.sum(costs.map((cost) => Rational.from(cost))).eq(graph.cost(edge)),
  },
  check: (analysis, { edge, costs }) =>
    unchangedBy(analysis, {
      how: `cutting ${analysis.instance.describeEdge(edge)} into pieces of ${costs.join(', ')}`,
      draft: subdivided(
        analysis.instance.draft,
        edge,
        costs.map((cost) => Rational.from(cost)),
      ),
    }),
});

export const terminalSplittingInvariant = lawOnInstances({
  ...SYMMETRY,
  id: 'terminal-splitting-invariant',
  statement:
    'Moving terminals to copies of their vertices, tied on at no cost, changes no share and no bound.',
  source: 'Section 2',
  instances: { pairs: 6 },
  unsuitedTo: ({ domain }) =>
    domain.includes('positive-costs') ? 'its zero-cost edges leave the domain "positive-costs"' : undefined,
  inputs: {
    schema: z.object({ terminals: z.array(z.int()) }),
    derive({ pairs }, domain) {
      const movable = range(2 * pairs.length).filter(
        (terminal) => terminal % 2 === 1 || !domain.includes('rooted'),
      );
      // Each copy is one more terminal vertex, and triples the work for the optimum.
      const lengths = { minLength: Math.min(1, movable.length), maxLength: Math.min(4, movable.length) };
      return fc.record({ terminals: fc.subarray(movable, lengths) });
    },
    fits: ({ pairs }, { terminals }) => isSubsetOf(terminals, 2 * pairs.length),
  },
  check(analysis, { terminals }) {
    const moved = terminals.map((terminal) => `${terminal & 1 ? 't' : 's'}${terminal >> 1}`);
    return unchangedBy(analysis, {
      how: `moving the terminals ${setOf(moved)} to copies of their vertices`,
      draft: withTerminalsSplit(analysis.instance.draft, terminals),
    });
  },
});
