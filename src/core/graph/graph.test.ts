import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseInstance } from '../../formats/json-instance.ts';
import { readInstanceBytes } from '../../formats/read-instance.ts';
import { Rational } from '../exact/rational.ts';
import { Instance } from '../instance/instance.ts';
import { InputError } from '../support/errors.ts';
import { range } from '../support/lists.ts';
import { Graph } from './graph.ts';
import { PositionQueue } from './position-queue.ts';

test('building an instance reads no cost', () => {
  const { proxy: cost, revoke } = Proxy.revocable({}, {});
  revoke();
  const built = Instance.from({ edges: [['a', 'b', cost]], pairs: [['a', 'b']] }).withPlayers([0, 0]);
  expect(built.size).toEqual({ vertices: 2, edges: 1, pairs: 2 });
  expect([built.graph.cost(0) === cost, built.draft.edges[0][2] === cost]).toEqual([true, true]);
  expect(() => built.graph.weights).toThrow(TypeError);
});

test('integer costs add up exactly beyond the safe range', () => {
  const graph = new Graph([0, 1], Int32Array.of(0, 1, 0, 1), Float64Array.of(2 ** 53 - 1, 2));
  expect(graph.costOf([0, 1])).toEqual(Rational.of(2n ** 53n + 1n));
  expect(graph.unscaled(graph.weights.ofEdge[0])).toEqual(graph.cost(0));
});

test('too many denominators are refused on reading, with the limit', () => {
  const edges = range(400).map((edge) => [1, 2, `1/${10n ** 90n + BigInt(edge)}`]);
  const stp = `SECTION Graph\nNodes 2\nEdges 400\n${edges.map((edge) => `E ${edge.join(' ')}\n`).join('')}END\nEOF\n`;
  for (const read of [
    () => parseInstance({ edges, pairs: [] }),
    () => readInstanceBytes(Buffer.from(stp), { terminals: ['1', '2'] }),
  ]) {
    expect(read).toThrow(InputError);
    expect(read).toThrow(/denominators .* 100,000 bits/);
  }
});

test.each([1, 32, 33, 1024, 1025, 40_000])('a queue of positions below %i gives the least first', (bound) => {
  const position = fc.oneof(fc.nat(bound - 1), fc.constantFrom(0, bound - 1));
  fc.assert(
    fc.property(fc.array(position, { maxLength: 80, size: 'max' }), (positions) => {
      const queue = new PositionQueue(bound);
      const taken = [];
      for (const each of positions) queue.add(each);
      while (!queue.isEmpty) taken.push(queue.takeLeast());
      expect(taken).toEqual([...new Set(positions)].sort((a, b) => a - b));
    }),
    { seed: 1, numRuns: 50 },
  );
});
