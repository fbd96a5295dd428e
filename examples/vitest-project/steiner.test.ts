import * as fc from 'fast-check';
import { akr, atMost, checkForest, defineLaw, type InstanceJson, kls, parseInstance } from 'moatcheck';
import { instances } from 'moatcheck/arbitraries';
import { testLaws } from 'moatcheck/vitest';
import { expect, test } from 'vitest';

/** The code under test: the cheaper of two forests. */
function cheaperForest(json: InstanceJson) {
  const { graph } = parseInstance(json);
  const first = kls(json).forest;
  const second = akr(json).forest;
  return { forest: graph.costOf(first).le(graph.costOf(second)) ? first : second };
}

const withinTwiceTheLiftedBound = defineLaw({
  id: 'within-twice-the-lifted-bound',
  check: async ({ forestCost, liftedCut }) => atMost(await forestCost(), (await liftedCut()).mul(2)),
});

testLaws({
  method: cheaperForest,
  laws: ['method-answers', 'forest-feasible', 'forest-within-ratio', withinTwiceTheLiftedBound],
  runs: 200,
});

test('the arbitraries work on their own', async () => {
  const feasible = fc.asyncProperty(instances({ vertices: 8 }), async (json) => {
    expect(checkForest(parseInstance(json), cheaperForest(json).forest).valid).toBe(true);
  });
  await fc.assert(feasible, { seed: 1 });
});
