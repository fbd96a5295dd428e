import { describeCut, describeTerminal, rankPairs } from '../../src/core/certificates/rank-pairs.ts';
import { membersOf, range } from '../../src/core/support/lists.ts';
import { fails, HOLDS } from '../../src/law/outcome.ts';
import { lawOnInstances } from '../law-builders.ts';

export const responsibilityPartition = lawOnInstances({
  id: 'responsibility-partition',
  statement: 'The sets S_w partition the Steiner cuts, and the complement maps S_w onto the set of w’s mate.',
  source: 'Section 3, Lemma 2',
  status: 'theorem',
  scope: 'paper',
  runs: 400,
  instances: { vertices: 8, pairs: 5 },
  limit: { vertices: 14, pairs: 50 },
  sensitiveTo: ['tie-ranking'],
  check({ instance, options }) {
    const { highestFirst } = rankPairs(instance);
    const vertices = range(instance.graph.vertexCount);
    const has = (set: number, terminal: number) => (set >> instance.vertexOf(terminal)) & 1;
    const separates = (set: number, pair: number) => has(set, 2 * pair) !== has(set, 2 * pair + 1);
    // The definition of S_w, word for word, against the one terminal that the solver's rows use.
    const defined = (set: number, w: number) =>
      has(set, w) &&
      !has(set, w ^ 1) &&
      !highestFirst.slice(0, highestFirst.indexOf(w >> 1)).some((pair) => separates(set, pair));
    const used = range(2 ** vertices.length).map((set) => {
      const responsible = options.algorithms.responsibility(
        instance,
        highestFirst,
        vertices.map((vertex) => (set >> vertex) & 1),
      );
      return responsible?.family === 'S' ? responsible.terminal : undefined;
    });

    const terminals = range(2 * instance.pairs.length);
    const named = (w: number | undefined) => (w === undefined ? 'nobody' : describeTerminal(instance, w));
    for (const [set, w] of used.entries()) {
      const cut = () => describeCut(instance, membersOf(set));
      const owners = terminals.filter((terminal) => defined(set, terminal));
      const expected = Number(instance.players.some((pair) => separates(set, pair)));
      if (owners.length !== expected)
        return fails(
          'partition',
          `${cut()} is in ${owners.length} of the sets S_w, and should be in ${expected}`,
        );
      if (w !== owners[0])
        return fails('owner', `${cut()} belongs to ${named(owners[0])}, but is given to ${named(w)}`);
      const opposite = used[used.length - 1 - set];
      if (w !== undefined && opposite !== (w ^ 1))
        return fails(
          'complement',
          `${cut()} is given to ${named(w)}, but its complement to ${named(opposite)}`,
        );
    }
    return HOLDS;
  },
});
