import { expect, test } from 'vitest';
import { Instance } from '../../src/core/instance/instance.ts';
import { instance } from '../../test/helpers.ts';
import { simplifyCostsSingly, simplifyCostsTogether } from './cost-passes.ts';
import { shrinkInstance } from './shrink.ts';
import * as structure from './structure-passes.ts';

const PASSES = { ...structure, simplifyCostsSingly, simplifyCostsTogether };
const text = (drawn) => JSON.stringify(drawn.toJSON());

/** For each pass, a step that no other pass takes. */
const STEPS = [
  ['dropPairs', ['a-b b-c', 'a-c a-b'], ['a-b b-c', 'a-c']],
  ['deleteVertices', ['a-b:6 b-c:7 c-d:3 a-d:4 b-d:5', 'a-c'], ['a-b:6 b-c:7', 'a-c']],
  ['deleteEdges', ['a-b b-c a-c', 'a-c'], ['a-b b-c', 'a-c']],
  ['contractEdges', ['a-b:2 b-c:3 c-d:4', 'a-d'], ['a-b:2 b-d:4', 'a-d']],
  ['simplifyCostsTogether', ['a-b:50 b-c:70', 'a-c'], ['a-b:5 b-c:7', 'a-c']],
  ['absorbEdges', ['a-b:2 b-c:3 c-d:4', 'a-d'], ['a-b:5 b-d:4', 'a-d']],
  ['identifyVertices', ['a-b:2 b-c:3 c-d:4', 'a-c'], ['a-b:2 b-c:3 c-a:4', 'a-c']],
  ['simplifyCostsSingly', ['a-b:7 b-c:7', 'a-c'], ['a-b:7 b-c:2', 'a-c']],
  ['moveTerminals', ['a-b b-c', 'a-c'], ['a-b b-c', 'a-b']],
  ['tidy', ['x-y:2 y-z:3', 'x-z'], ['a-b:2 b-c:3', 'a-c']],
];

test.each(STEPS)('%s takes a step of its own, and shrinking offers it', (name, from, to) => {
  const start = instance(from[0], from[1]);
  const goal = text(instance(to[0], to[1]));
  const takers = STEPS.map(([other]) => other).filter((other) =>
    [...PASSES[other](start.draft)].some((build) => text(Instance.repaired(build())) === goal),
  );
  expect(takers).toEqual([name]);
  expect([...shrinkInstance(start, undefined, () => true)].map(([smaller]) => text(smaller))).toContain(goal);
});
