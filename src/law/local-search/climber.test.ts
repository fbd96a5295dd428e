import { expect, test } from 'vitest';
import { instanceSource } from '../../../properties/law-builders.ts';
import { lawNamed, verifyLaw } from '../../../test/helpers.ts';
import { Rational } from '../../core/exact/rational.ts';
import { Random } from '../../core/support/random.ts';
import { atMost, atMostInEach } from '../comparisons.ts';
import { Climber, heightsOfMargins } from './climber.ts';

test('climbing refutes a claim that thousands of random instances miss', async () => {
  expect((await verifyLaw(lawNamed('kls-total-grows-with-costs'))).verdict).toBe('violated');
});

test('a climber that is saved and restored at every step proposes the same cases', () => {
  const source = instanceSource({});
  const space = { domain: [] };
  const proposals = (restore) => {
    let climber = new Climber(source, space);
    return Array.from({ length: 400 }, (_, step) => {
      const random = Random.seeded(step);
      const tried = climber.propose(random);
      climber.learn(tried, [{ kind: 'edges', ratio: tried.instance.graph.edgeCount }], random);
      if (restore) climber = new Climber(source, space, [], structuredClone(climber.saved));
      return tried.instance.toJSON();
    });
  };
  expect(proposals(true)).toEqual(proposals(false));
});

test('a tie does not hide the nearest comparison that can move', () => {
  const [left, right] = [
    [2, 1, 3],
    [2, 4, 4],
  ].map((side) => side.map((value) => Rational.of(value)));
  const inEach = atMostInEach(
    [0, 1, 2],
    (place) => left[place],
    (place) => right[place],
    () => ({ kind: 'k' }),
  );
  for (const { margins } of [atMost(left, right, { kind: 'k' }), inEach])
    expect(heightsOfMargins(margins)).toEqual([
      { kind: '≤ k', ratio: 1 },
      { kind: '< k', ratio: 0.75 },
    ]);
});
