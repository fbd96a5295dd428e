import { Rational } from '../../src/core/exact/rational.ts';
import {
  costsIn,
  type Draft,
  type DraftEdge,
  type DraftPair,
  letterName,
} from '../../src/core/instance/draft.ts';
import { compareSizes, Instance } from '../../src/core/instance/instance.ts';
import { tieOrders } from '../../src/core/instance/ranking.ts';
import { once, range } from '../../src/core/support/lists.ts';
import type { Random } from '../../src/core/support/random.ts';
import { enumerateInstances } from '../enumerate/enumeration.ts';
import { canMove, REDUCING_MOVES, SIZE_KEEPING_MOVES } from '../generate/moves.ts';
import { SMALL } from './structure-passes.ts';

const smallest = once(() => [...enumerateInstances({ vertices: 4, maxCost: 2, pairs: 3 })]);

const GUESSES = 1200;

/** Smaller instances that no single step reaches: all the tiniest, then mutants of this one, and fresh ones like it. */
export function* guessesBelow(instance: Instance, random: Random): Generator<Instance> {
  const isSmaller = (guess: Instance) => compareSizes(guess.size, instance.size) < 0;
  for (const guess of smallest().filter(isSmaller)) {
    // Where only the pairs are fewer, their order is tried too: it ranks ties.
    const close =
      guess.graph.vertexCount === instance.graph.vertexCount &&
      guess.graph.edgeCount === instance.graph.edgeCount;
    for (const order of close ? tieOrders(guess) : [guess.players]) yield guess.withPlayers(order);
  }
  if (!canMove(instance.draft) || instance.graph.edgeCount > 2 * SMALL) return;
  const seen = new Set<string>();
  for (let attempt = 0; attempt < 4 * GUESSES && seen.size < GUESSES; attempt++) {
    const guess = Instance.repaired(
      attempt % 2 === 0 ? mutant(instance.draft, random) : lookalike(instance, random),
    );
    const key = JSON.stringify(guess);
    if (!isSmaller(guess) || seen.has(key)) continue;
    seen.add(key);
    yield guess;
  }
}

function mutant(original: Draft, random: Random): Draft {
  let draft = random.pick(REDUCING_MOVES)(original, random);
  for (let moves = random.between(1, 3); moves > 0 && canMove(draft); moves--) {
    draft = (random.chance(0.15) ? random.pick(REDUCING_MOVES) : random.weighted(SIZE_KEEPING_MOVES))(
      draft,
      random,
    );
  }
  // A fault that needs many terminals in one moat can do with fewer vertices if the pairs repeat.
  return draft.pairs.length <= SMALL / 2 && random.chance(0.1)
    ? { ...draft, pairs: [...draft.pairs, ...draft.pairs] }
    : draft;
}

/** Fewer vertices may take more edges or pairs, and fewer edges more pairs. */
function lookalike({ size, draft }: Instance, random: Random): Draft {
  const count = Math.max(1, size.vertices - random.pick([0, 0, 1, 1, 1, 2]));
  const vertex = () => letterName(random.below(count));
  const ends = (): DraftPair => {
    const u = vertex();
    const v = vertex();
    return [u, u === v ? vertex() : v];
  };
  const own = costsIn(draft);
  const palette = random.pick([own, own, [1, 2, 3, 4], [0, 1, 2], [1, 2, 3, 5, 8, 13]]);
  const cost = () => Rational.from(random.pick<Rational | number>(palette));
  const tree = range(count - 1).map((index): DraftEdge => [
    letterName(random.below(index + 1)),
    letterName(index + 1),
    cost(),
  ]);
  const chords = range(random.between(0, Math.max(0, size.edges - size.vertices) + 1)).map((): DraftEdge => [
    ...ends(),
    cost(),
  ]);
  return {
    edges: random.shuffled([...tree, ...chords]),
    pairs: range(Math.max(1, size.pairs + random.between(-1, 1))).map(ends),
  };
}
