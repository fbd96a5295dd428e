import type { Violation } from './claim.ts';
import { demand, quote, Wrong } from './faults.ts';
import type { Form } from './form.ts';
import { type Guard, strict, weak } from './guard.ts';
import { digitsOf, membersNamed } from './lists.ts';
import { edgeName, type Pair, type Points } from './points.ts';
import type { Rule } from './rule.ts';

/** A quantity in a violation, as a variable. */
export interface Term {
  readonly name: string;
  readonly variable: Form;
  readonly quantity: string;
  readonly players: readonly number[];
  /** The players whose shares count, for a quantity from moats. */
  readonly payers: readonly number[];
  /** Whether it has a positive coefficient somewhere, so that an upper bound can help. It may have both signs. */
  readonly isFromAbove: boolean;
  readonly isFromBelow: boolean;
}

const SHARES = ['share', 'totalShare'];
const OF_A_FOREST = ['forestCost', 'unjoined'];

/**
 * To show that no graph with these pairs has this violation. Suppose that one has. The proof collects guards that hold
 * at one point, until they contradict each other. That point is chosen in one of two ways.
 *
 * In an exact cover it has the graph's own distances and quantities.
 *
 * In a generic cover, the lemmas bound each quantity by a continuous function of the distances: from above if its
 * coefficient is positive, and else from below. So the bounds have a positive excess at some generic point, where no
 * form in the distances is 0 by chance. Give each quantity's variable a positive value a little short of its upper
 * bound, or a little beyond its lower one. Every guard is then strict.
 *
 * Either way, of the point's images under the symmetries of the violation, take the lexicographically least.
 */
export class Goal {
  readonly excess: Form;
  readonly given: readonly Guard[];
  readonly terms: readonly Term[];
  readonly isGeneric: boolean;

  constructor(
    readonly points: Points,
    readonly method: Rule,
    { excess, given }: Violation,
  ) {
    this.excess = excess;
    this.given = given;
    const forms = [excess, ...given.map(({ form }) => form)];
    const names = new Set(
      forms.flatMap(({ variables }) => variables.map((variable) => points.names[variable])),
    );
    const quantities = [...names].filter((name) => name.includes(':'));
    this.terms = quantities.toSorted().map((name) => {
      const [head, digits] = name.split(':');
      const players = Array.from(digits, Number);
      const signs = forms.map((form) => form.numerator(points.variable(name)));
      return {
        name,
        variable: points.named(name),
        quantity: head.replace(/\d/, ''),
        players,
        payers: membersNamed(head.slice(-1), players) ?? players,
        isFromAbove: signs.some((sign) => sign > 0n),
        isFromBelow: signs.some((sign) => sign < 0n),
      };
    });
    this.isGeneric = given.length === 0 && this.terms.every((term) => this.allowsGenericCover(term));
  }

  /** A forest jumps where events tie. An upper bound that can be 0 leaves no positive value short of it. */
  private allowsGenericCover({ quantity, isFromAbove }: Term): boolean {
    // These two are positive on an open set, so either may stand alone in the excess.
    if (quantity === 'unjoined' || quantity === 'overload')
      return isFromAbove && this.excess.variables.length === 1;
    if (SHARES.includes(quantity)) return !isFromAbove || this.method.chargesEveryone;
    return quantity !== 'forestCost';
  }

  get firstGuards(): Guard[] {
    const { points } = this;
    const variables = [
      ...points.edges.map((edge) => points.distance(edge)),
      ...this.terms.map(({ variable }) => variable),
    ];
    return [strict(this.excess), ...variables.map(weak), ...points.triangles.map(weak), ...this.given];
  }

  /** Whether this run must follow the graph's own order of tied events, because its forest matters. */
  followsTies(rule: Rule, players: readonly number[]): boolean {
    if (this.isGeneric || rule.name !== this.method.name) return false;
    return this.terms.some(
      (term) => OF_A_FOREST.includes(term.quantity) && term.players.join() === players.join(),
    );
  }

  /** The term with this name, which must be one of these quantities. */
  term(name: string, quantities: readonly string[]): Term {
    const term = this.terms.find((candidate) => candidate.name === name);
    if (term && quantities.includes(term.quantity)) return term;
    throw new Wrong(`the claim has no term ${quote(name)} that this step can bound`);
  }

  upperBound({ variable, isFromAbove }: Term, bound: Form): Guard {
    demand(isFromAbove, 'the claim needs a lower bound on this term');
    return weak(bound.minus(variable));
  }

  lowerBound({ variable, isFromBelow }: Term, bound: Form): Guard {
    demand(isFromBelow, 'the claim needs an upper bound on this term');
    return weak(variable.minus(bound));
  }

  /** The guard from a symmetry that takes each point u to image[u]: the first distance that it moves grows. */
  symmetryGuard(image: readonly number[]): Guard {
    const { points } = this;
    demand(digitsOf(image) === digitsOf(points.all), 'this is not a permutation of the points');
    const moved = ([u, v]: Pair): Pair => [image[u], image[v]];
    const playerImage = points.pairs.map((pair) => points.playerAt(moved(pair)));
    demand(!playerImage.includes(-1), 'the permutation does not take pairs to pairs');
    demand(this.isInvariantUnder(playerImage), 'the claim does not have this symmetry');
    const first = points.edges.find((edge) => edgeName(moved(edge)) !== edgeName(edge));
    demand(first !== undefined, 'the permutation moves no distance');
    return weak(points.distance(moved(first)).minus(points.distance(first)));
  }

  /** Whether the violation stays the same when each player j is renamed order[j]. */
  isInvariantUnder(order: readonly number[]): boolean {
    const { points, excess, given, method } = this;
    if (order.every((image, player) => image === player)) return true;
    // Where pairs tie, another order of the players is another ranking.
    const ranksTies = ({ quantity }: Term) =>
      quantity === 'liftedCut' || quantity === 'overload' || (quantity === 'share' && method.ranksTies);
    if (!this.isGeneric && this.terms.some(ranksTies)) return false;
    const renamed = (digits: string) => digitsOf(Array.from(digits, (digit) => order[Number(digit)]));
    const imageOf = (form: Form) =>
      form.substitute((variable) => {
        // A claim names no distance but those of the pairs, whose variables are the players' numbers.
        if (variable < order.length) return points.distance(points.pairs[order[variable]]);
        return points.named(points.names[variable].replace(/\d+/g, renamed));
      });
    const isKept = ({ form, isStrict }: Guard) => {
      const image = imageOf(form);
      return given.some((other) => other.isStrict === isStrict && other.form.equals(image));
    };
    return imageOf(excess).equals(excess) && given.every(isKept);
  }
}
