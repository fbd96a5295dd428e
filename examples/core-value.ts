// The most that the players can be charged so that no coalition pays above its own optimum.
import { atMost, defineLaw, defineQuantity, solveLp, subsets } from 'moatcheck';

export const core = defineQuantity({
  name: 'core',
  async compute({ players, optimum }) {
    const sumOver = (coalition: number[]) => Object.fromEntries(coalition.map((player) => [player, 1]));
    const rows = subsets(players).map(async (coalition) => ({
      terms: sumOver(coalition),
      atMost: await optimum(coalition),
    }));
    return (await solveLp({ maximize: sumOver(players), subjectTo: await Promise.all(rows) })).value;
  },
});

export const coreAboveRelaxations = defineLaw({
  id: 'core-above-relaxations',
  statement: 'The core value is at least opt_LC-D and Forest-BCR.',
  instances: { vertices: 8, pairs: 4 },
  check: ({ value }) =>
    Promise.all(
      ['liftedCut', 'bidirectedCut'].map(async (name) =>
        atMost([name, await value(name)], ['the core value', await value('core')]),
      ),
    ),
});
