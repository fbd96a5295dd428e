import { expect, test } from 'vitest';
import { lawNamed } from '../../test/helpers.ts';
import { DEFAULT_SETTING } from './analysis.ts';
import { Climber } from './climber.ts';
import { seededDice } from './fast-check.ts';
import { tryCase } from './trial.ts';

test.each(['kls-total-grows-with-costs', 'kls-dominates-akr-dual'])(
  'climbing by its margins refutes the hard claim %s',
  async (id) => {
    const law = lawNamed(id);
    const space = { domain: [] };
    let refuted = false;
    const climber = new Climber(
      {
        start: (dice) => law.cases.start(dice, space),
        neighbour: (instance, dice) => law.cases.neighbour(instance, dice, space),
        async measure(instance) {
          const trial = await tryCase(law, { instance }, DEFAULT_SETTING);
          refuted ||= trial.result === 'violated';
          return trial.margins ?? [];
        },
      },
      seededDice(1),
    );
    for (let step = 0; step < 200_000; step++) {
      await climber.step();
      if (refuted) break;
    }
    expect(refuted).toBe(true);
  },
);
