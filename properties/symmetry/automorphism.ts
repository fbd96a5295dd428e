import * as z from 'zod';
import { drawSymmetricDraft } from '../../arbitraries/generate/symmetric.ts';
import { automorphismsMovingAPair, playersUnder } from '../../src/core/instance/automorphisms.ts';
import { verticesOf } from '../../src/core/instance/draft.ts';
import type { Instance } from '../../src/core/instance/instance.ts';
import { renamed } from '../../src/core/instance/transformations.ts';
import { clipped } from '../../src/core/support/text.ts';
import { equal } from '../../src/law/comparisons.ts';
import { all } from '../../src/law/outcome.ts';
import { lawOnInstances } from '../law-builders.ts';
import { SYMMETRY, unchangedBy } from './invariance.ts';

type Images = readonly (readonly [string, string])[];

/** Vertices that are not listed stay where they are. */
function playersMoved(instance: Instance, images: Images): number[] | undefined {
  const names = verticesOf(instance.draft);
  const imageOf = new Map(images);
  if (names.length !== instance.graph.vertexCount || !images.every(([from]) => names.includes(from)))
    return undefined;
  return playersUnder(
    instance,
    names.map((name) => names.indexOf(imageOf.get(name) ?? name)),
  );
}

export const automorphismInvariant = lawOnInstances({
  ...SYMMETRY,
  id: 'automorphism-invariant',
  statement: 'Two players that an automorphism of the instance maps onto each other pay the same.',
  source: 'Lemma 5',
  limit: { vertices: 200, pairs: 100 },
  draw: drawSymmetricDraft,
  requires: { 'a moved pair that pays': 0.3 },
  inputs: {
    schema: z.object({ images: z.array(z.tuple([z.string(), z.string()])) }),
    derive: (instance) =>
      [...automorphismsMovingAPair(instance)].map((image) => ({
        images: image.flatMap((to, from): [string, string][] =>
          to === from ? [] : [[instance.graph.name(from), instance.graph.name(to)]],
        ),
      })),
    fits: (instance, { images }) =>
      playersMoved(instance, images)?.some((image, player) => image !== player) ?? false,
  },
  async check(analysis, { images }) {
    const { instance } = analysis;
    const imageOf = new Map(images);
    const map = clipped(images.map(([from, to]) => `${from} → ${to}`).join(', '), 200);
    const shares = await analysis.shares();
    const moved = playersMoved(instance, images)!;
    analysis.cover(
      'a moved pair that pays',
      moved.some((image, player) => image !== player && !analysis.kls.deathTimes[player].isZero),
    );
    const twins = moved.map((image, player) =>
      equal(shares[player], shares[image], {
        kind: 'twins',
        explain: (own, other) =>
          `the automorphism ${map} sends ${instance.describePlayer(player)} to ${instance.describePlayer(image)}, but they pay ${own} and ${other}`,
      }),
    );
    // Each player keeps its position and takes its image's terminals, so ties rank as before.
    const { pairs } = renamed(instance.draft, (name) => imageOf.get(name) ?? name);
    return all([
      ...twins,
      await unchangedBy(analysis, {
        how: `moving the terminals by ${map}`,
        draft: { ...instance.draft, pairs },
      }),
    ]);
  },
});
