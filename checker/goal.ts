import { demand, quote, Wrong } from './faults.ts';
import type { Form } from './form.ts';
import { digitsOf, membersNamed } from './lists.ts';
import type { Rule } from './moats.ts';
import { edgeName, type Pair, type Points } from './points.ts';

export type Guard = Form | (() => Form);

export interface Term {
  readonly name: string;
  readonly quantity: string;
  readonly players: readonly number[];
  readonly payers: readonly number[];
  readonly isFromAbove: boolean;
}

/**
 * To show that `excess` is at most 0 on every graph with these pairs.
 *
 * Suppose not. The lemmas bound each quantity by a continuous function of the distances: from above if its coefficient
 * is positive, and else from below. So the bounds have a positive excess at some generic point, where no form in the
 * distances is 0 by chance. Of that point's images under the symmetries of the excess, take the lexicographically least.
 * Give each quantity's variable a positive value a little short of its upper bound, or a little beyond its lower one.
 *
 * A guard is a form that is positive at this point. The proof collects guards until they contradict each other.
 */
export class Goal {
  /** The quantities in the excess. `payers` are the players whose shares count, for a quantity from moats. */
  private readonly terms: readonly Term[];

  constructor(
    readonly points: Points,
    readonly method: Rule,
    private readonly excess: Form,
  ) {
    const names = excess.variables
      .map((variable) => points.names[variable])
      .filter((name) => name.includes(':'));
    this.terms = names.toSorted().map((name) => {
      const [head, digits] = name.split(':');
      const players = Array.from(digits, Number);
      const payers = membersNamed(head.slice(-1), players) ?? players;
      const quantity = head.replace(/\d/, '');
      return { name, quantity, players, payers, isFromAbove: excess.numerator(points.variable(name)) > 0n };
    });
  }

  get firstGuards(): Form[] {
    const quantities = this.terms.map(({ name }) => this.points.named(name));
    return [
      this.excess,
      ...this.points.edges.map((edge) => this.points.distance(edge)),
      ...quantities,
      ...this.points.triangles,
    ];
  }

  /** The term with this name, which must be one of these quantities. */
  term(name: string, quantities: readonly string[]): Term {
    const term = this.terms.find((candidate) => candidate.name === name);
    if (term && quantities.includes(term.quantity)) return term;
    throw new Wrong(`the claim has no term ${quote(name)} that this step can bound`);
  }

  upperBound({ name, isFromAbove }: Term, bound: Form): Form {
    demand(isFromAbove, 'the claim needs a lower bound on this term');
    return bound.minus(this.points.named(name));
  }

  lowerBound({ name, isFromAbove }: Term, bound: Form): Form {
    demand(!isFromAbove, 'the claim needs an upper bound on this term');
    return this.points.named(name).minus(bound);
  }

  /** The guard from a symmetry that takes each point u to image[u]: the first distance that it moves grows. */
  symmetryGuard(image: readonly number[]): Form {
    const { all, edges, pairs } = this.points;
    demand(digitsOf(image) === digitsOf(all), 'this is not a permutation of the points');
    const moved = ([u, v]: Pair): Pair => [image[u], image[v]];
    const playerImage = pairs.map((pair) => this.points.playerAt(moved(pair)));
    demand(!playerImage.includes(-1), 'the permutation does not take pairs to pairs');
    const renamed = (digits: string) => digitsOf(Array.from(digits, (digit) => playerImage[Number(digit)]));
    const excessThere = this.excess.substitute((variable) => {
      const edge = edges.at(variable);
      return edge
        ? this.points.distance(moved(edge))
        : this.points.named(this.points.names[variable].replace(/\d+/g, renamed));
    });
    demand(excessThere.equals(this.excess), 'the claim does not have this symmetry');
    const first = edges.find((edge) => edgeName(moved(edge)) !== edgeName(edge));
    demand(first !== undefined, 'the permutation moves no distance');
    return this.points.distance(moved(first)).minus(this.points.distance(first));
  }
}
