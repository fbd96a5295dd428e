import { Form } from '../../../checker/form.ts';
import type { Rule } from '../../../checker/moats.ts';
import { Points } from '../../../checker/points.ts';
import { Rational } from '../../core/exact/rational.ts';
import type { Coalition } from '../../core/instance/instance.ts';
import { choicesOf, ordersOf, range } from '../../core/support/lists.ts';
import { type Combination, nameOf, type Summand } from './linear-claim.ts';
import { constantOf } from './values.ts';

/** A quantity of the claim, as a variable that the proof bounds from one side. */
export interface Term extends Summand {
  readonly name: string;
  readonly variable: Form;
  readonly isFromAbove: boolean;
  /** Whose shares count, for a quantity from moats. */
  readonly payers: Coalition;
}

/** To show that a combination of quantities, the excess, is at most 0 on every graph with so many pairs. */
export class Goal {
  readonly metric: Points;
  /** In the order of their names, which is that of their variables. */
  readonly terms: readonly Term[];
  readonly excess: Form;

  constructor(
    private readonly combination: Combination,
    pairs: number,
    rooted: boolean,
    readonly rule: Rule,
  ) {
    this.metric = new Points(pairs, rooted);
    const quantities = [...combination].filter(([, { quantity }]) => quantity !== 'distance');
    this.terms = quantities
      .toSorted(([a], [b]) => (a < b ? -1 : 1))
      .map(([name, summand], place) => ({
        ...summand,
        name,
        variable: Form.of(this.metric.edges.length + place),
        isFromAbove: !summand.coefficient.isNegative,
        payers: summand.player === undefined ? summand.players : [summand.player],
      }));
    this.excess = this.formOf(combination);
  }

  /** Another combination of the same quantities. */
  formOf(combination: Combination): Form {
    const parts = [...combination].map(([name, { coefficient, players }]) => {
      const variable = this.terms.find((term) => term.name === name)?.variable ?? Form.of(players[0]);
      return variable.times(constantOf(coefficient));
    });
    return Form.sum(parts);
  }

  /** Whether both need the same quantities bounded from the same sides. */
  isLike(other: Goal): boolean {
    const sides = ({ terms }: Goal) => terms.map(({ name, isFromAbove }) => `${name} ${isFromAbove}`).join();
    return sides(this) === sides(other);
  }

  /**
   * Symmetries of the claim, each with the first distance that it moves and that distance's image. Those with the same
   * two distances give the same guard, so one of them is kept.
   */
  symmetries(): { image: number[]; edge: number; moved: number }[] {
    const { metric } = this;
    const { pairs, edges, rooted } = metric;
    const found = new Map<string, { image: number[]; edge: number; moved: number }>();
    for (const order of ordersOf(range(pairs.length))) {
      if (!this.isInvariantUnder(order)) continue;
      for (const turns of choicesOf(pairs.map(() => (rooted ? [0] : [0, 1])))) {
        const image: number[] = [];
        pairs.forEach(([s, t], player) => {
          image[s] = pairs[order[player]][turns[player]];
          image[t] = pairs[order[player]][1 - turns[player]];
        });
        const images = edges.map(([u, v]) => metric.edge(image[u], image[v]));
        const edge = images.findIndex((moved, own) => moved !== own);
        if (edge >= 0) found.set(`${edge} ${images[edge]}`, { image, edge, moved: images[edge] });
      }
    }
    return [...found.values()];
  }

  private isInvariantUnder(order: readonly number[]): boolean {
    return [...this.combination.values()].every(({ quantity, player, players, coefficient }) => {
      const name = nameOf({
        quantity,
        player: player === undefined ? undefined : order[player],
        players: players.map((member) => order[member]).toSorted((a, b) => a - b),
      });
      return coefficient.eq(this.combination.get(name)?.coefficient ?? Rational.ZERO);
    });
  }
}
