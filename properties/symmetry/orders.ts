import * as fc from 'fast-check';
import * as z from 'zod';
import { permutations, relabellings } from '../../arbitraries/generate/selections.ts';
import { type DraftEdge, verticesOf } from '../../src/core/instance/draft.ts';
import { keepingTies } from '../../src/core/instance/ranking.ts';
import { renamed, withMatesSwapped } from '../../src/core/instance/transformations.ts';
import { range } from '../../src/core/support/lists.ts';
import { clipped, setOf } from '../../src/core/support/text.ts';
import { isOrderOf, isSubsetOf } from '../common.ts';
import { lawOnInstances } from '../law-builders.ts';
import { SYMMETRY, unchangedBy } from './invariance.ts';

// Changes in how an instance is written down.

const positions = z.array(z.int());
const listed = (items: readonly (string | number)[]) => clipped(items.join(', '), 200);

export const relabelInvariant = lawOnInstances({
  ...SYMMETRY,
  id: 'relabel-invariant',
  statement: 'Renaming the vertices changes no share and no bound.',
  source: 'Lemma 5',
  inputs: {
    schema: z.object({ names: z.array(z.tuple([z.string(), z.string()])) }),
    derive: ({ draft }) => relabellings(verticesOf(draft)).map((names) => ({ names })),
    fits({ draft }, { names }) {
      const nameOf = new Map(names);
      const images = verticesOf(draft).map((vertex) => nameOf.get(vertex));
      return (
        names.length === images.length &&
        !images.includes(undefined) &&
        new Set(images).size === images.length
      );
    },
  },
  check(analysis, { names }) {
    const nameOf = new Map(names);
    const how = `renaming ${listed(names.filter(([from, to]) => from !== to).map(([from, to]) => `${from} to ${JSON.stringify(to)}`))}`;
    return unchangedBy(analysis, {
      how,
      draft: renamed(analysis.instance.draft, (name) => nameOf.get(name)!),
    });
  },
});

export const edgeOrderInvariant = lawOnInstances({
  ...SYMMETRY,
  id: 'edge-order-invariant',
  statement: 'Listing the edges in another order, or from their other ends, changes no share and no bound.',
  source: 'Section 2',
  inputs: {
    schema: z.object({ order: positions, turned: positions }),
    derive: ({ graph }) =>
      fc.record({ order: permutations(graph.edgeCount), turned: fc.subarray(range(graph.edgeCount)) }),
    fits: ({ graph }, { order, turned }) =>
      isOrderOf(order, graph.edgeCount) && isSubsetOf(turned, graph.edgeCount),
  },
  check(analysis, { order, turned }) {
    const { draft } = analysis.instance;
    const isTurned = new Set(turned);
    const edges = order.map((edge): DraftEdge => {
      const [u, v, cost] = draft.edges[edge];
      return isTurned.has(edge) ? [v, u, cost] : [u, v, cost];
    });
    return unchangedBy(analysis, {
      how: `listing the edges as ${listed(edges.map(([u, v]) => `${u}-${v}`))}`,
      draft: { ...draft, edges },
    });
  },
});

export const pairOrderInvariant = lawOnInstances({
  ...SYMMETRY,
  id: 'pair-order-invariant',
  statement:
    'Listing the pairs in another order changes no share and no bound; for opt_LC-D, tied pairs must keep their order.',
  source: 'Lemma 5',
  inputs: {
    schema: z.object({ order: positions }),
    derive: ({ pairs }) => fc.record({ order: permutations(pairs.length) }),
    fits: ({ pairs }, { order }) => isOrderOf(order, pairs.length),
  },
  check(analysis, { order }) {
    const { instance } = analysis;
    return unchangedBy(analysis, {
      how: `listing the players as ${listed(order)}`,
      draft: instance.withPlayers(order).draft,
      order,
      orderKeepingTies: keepingTies(instance, order),
    });
  },
});

export const mateSwapInvariant = lawOnInstances({
  ...SYMMETRY,
  id: 'mate-swap-invariant',
  statement: 'Writing a pair (s, t) as (t, s) changes no share and no bound.',
  source: 'Lemma 2',
  unsuitedTo: ({ domain }) =>
    domain.includes('rooted') ? 'swapping mates leaves the domain "rooted"' : undefined,
  inputs: {
    schema: z.object({ players: positions }),
    derive: ({ players }) =>
      fc.record({ players: fc.subarray(players, { minLength: Math.min(1, players.length) }) }),
    fits: ({ pairs }, { players }) => isSubsetOf(players, pairs.length),
  },
  check: (analysis, { players }) =>
    unchangedBy(analysis, {
      how: `swapping the mates of ${setOf(players)}`,
      draft: withMatesSwapped(analysis.instance.draft, players),
    }),
});
