import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { lawOnInstances } from '../../../properties/law-builders.ts';
import { instance } from '../../../test/helpers.ts';
import { hasLoop, hasParallelEdges, isConnected } from '../../core/instance/domains.ts';
import { Deadline } from '../../core/support/deadline.ts';
import { Stop } from '../../core/support/stop.ts';
import { DEFAULT_OPTIONS } from '../analysis/analysis.ts';
import { fails, HOLDS } from '../outcome.ts';
import { minimise } from './minimise.ts';

const violation = fails('bad', 'it is bad');

function shrunk(isBad, start, { inputs, definition, ...shrinking } = {}) {
  const check = (analysis, given) => (isBad(analysis.instance, given) ? violation : HOLDS);
  const law = lawOnInstances({ id: 'trial', status: 'theorem', scope: 'paper', check, ...definition });
  return minimise(law, { instance: start, inputs, violation }, DEFAULT_OPTIONS, {
    stop: new Stop(),
    ...shrinking,
  });
}

const SQUARE = ['a-b:3 b-c:4 c-d:5 a-d:6 a-c:7', 'a-c b-d'];

test.each([
  ['a zero cost', ({ draft }) => draft.edges.some((edge) => edge[2].isZero), ' d-e:0', ''],
  ['a loop', hasLoop, ' a-a', ''],
  ['a parallel edge', hasParallelEdges, ' a-b', ''],
  ['a second component', (drawn) => drawn.size.vertices > 0 && !isConnected(drawn), ' x-y', ''],
  ['a pair with s = t', ({ pairs }) => pairs.some(([s, t]) => s === t), '', ' a-a'],
])('shrinking uses %s only if the failure had one', async (_, isOdd, moreEdges, morePairs) => {
  const isBad = (drawn) => isOdd(drawn) || drawn.size.edges >= 5;
  const plain = await shrunk(isBad, instance(...SQUARE));
  expect([isOdd(plain.instance), plain.instance.size.edges]).toEqual([false, 5]);
  const odd = await shrunk(isOdd, instance(SQUARE[0] + moreEdges, SQUARE[1] + morePairs));
  expect(odd.instance.size.edges).toBeLessThan(3);
});

test('a law is never given inputs that do not fit the instance', async () => {
  const inputs = {
    schema: z.int(),
    derive: () => fc.constant(3),
    fits: ({ graph }, edge) => edge < graph.edgeCount,
  };
  const found = await shrunk(() => true, instance(...SQUARE), { inputs: 3, definition: { inputs } });
  expect(found.instance.size.edges).toBe(4);
});

test('shrinking that is cut short keeps the best so far', async () => {
  const deadline = new Deadline(Infinity);
  const found = await shrunk(({ size }) => size.edges > 0, instance(...SQUARE), {
    deadline,
    onSmaller: () => Object.assign(deadline, { at: 0 }),
  });
  expect(found.instance.size).toEqual({ vertices: 4, edges: 5, pairs: 1 });
});
