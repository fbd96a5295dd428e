import { expect, test } from 'vitest';
import { lawNamed } from '../../test/helpers.ts';
import { DEFAULT_OPTIONS } from '../analysis/analysis.ts';
import { tryCase } from '../law/trial.ts';
import { Random } from '../support/random.ts';
import { Climber } from './climber.ts';

test.each(['kls-total-grows-with-costs', 'kls-dominates-akr-dual'])(
  'climbing by its margins refutes the hard claim %s',
  async (id) => {
    const law = lawNamed(id);
    const space = { domain: [] };
    let refuted = false;
    const climber = new Climber(
      {
        start: (random) => law.cases.start(random, space),
        neighbour: (instance, random) => law.cases.neighbour(instance, random, space),
        async measure(instance) {
          const trial = await tryCase(law, { instance }, DEFAULT_OPTIONS);
          refuted ||= trial.result === 'violated';
          return trial.margins ?? [];
        },
      },
      Random.seeded(1),
    );
    for (let step = 0; step < 200_000; step++) {
      await climber.step();
      if (refuted) break;
    }
    expect(refuted).toBe(true);
  },
);
