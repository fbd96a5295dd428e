import { Rational } from '../exact/rational.ts';
import type { Coalition } from '../instance/instance.ts';
import { InputError } from '../support/errors.ts';
import { cached, choicesOf, ordersOf } from '../support/lists.ts';
import { grouped } from '../support/text.ts';
import type { Scheme } from './moulin.ts';

const MOST_PERMUTATIONS = 100_000;

/** Every map of the players that permutes each class. */
function classPermutations(classes: readonly Coalition[]): Map<number, number>[] {
  const count = classes
    .flatMap((members) => members.map((_, index) => index + 1))
    .reduce((product, factor) => product * factor, 1);
  if (count > MOST_PERMUTATIONS)
    throw new InputError(
      `the classes have more than ${grouped(MOST_PERMUTATIONS)} permutations to average over`,
    );
  const players = classes.flat();
  return [...choicesOf(classes.map((members) => [...ordersOf(members)]))].map(
    (orders) => new Map(orders.flat().map((image, index) => [players[index], image])),
  );
}

/** Lemma 5: the average of a method over the permutations of each class. */
export function symmetrise(
  method: Scheme,
  classes: readonly Coalition[],
): (coalition: Coalition) => Promise<Rational[]> {
  const permutations = classPermutations(classes);
  const answers = new Map<string, ReturnType<Scheme>>();
  return async (coalition) => {
    let totals = coalition.map(() => Rational.ZERO);
    for (const permutation of permutations) {
      const images = coalition.map((player) => permutation.get(player) ?? player);
      // The image lists its players in the instance's order. Otherwise a method that favours the first would go on doing so.
      const listed = images.toSorted((a, b) => a - b);
      const shares = await cached(answers, listed.join(), () => method(listed));
      totals = totals.map((total, place) => total.add(shares[listed.indexOf(images[place])]));
    }
    return totals.map((total) => total.div(permutations.length));
  };
}
