import { expect, test } from 'vitest';
import { instanceSource } from '../../properties/law-builders.ts';
import { lawNamed, verifyLaw } from '../../test/helpers.ts';
import { Random } from '../support/random.ts';
import { Climber } from './climber.ts';

test('climbing refutes a claim that thousands of random instances miss', async () => {
  expect((await verifyLaw(lawNamed('kls-total-grows-with-costs'))).verdict).toBe('violated');
});

test('a climber that is saved and restored at every step proposes the same cases', () => {
  const [source, space] = [instanceSource({}), { domain: [] }];
  const proposals = (restore) => {
    let climber = new Climber(source, space);
    return Array.from({ length: 400 }, (_, step) => {
      const random = Random.seeded(step);
      const tried = climber.propose(random);
      climber.learn(tried, [{ kind: 'edges', ratio: tried.instance.graph.edgeCount }], random);
      if (restore) climber = new Climber(source, space, structuredClone(climber.saved));
      return tried.instance.toJSON();
    });
  };
  expect(proposals(true)).toEqual(proposals(false));
});
