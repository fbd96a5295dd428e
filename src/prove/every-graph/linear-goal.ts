import { ClaimReader, QUANTITIES, type Violation } from '../../../checker/claim.ts';
import { Unreadable } from '../../../checker/faults.ts';
import type { Form } from '../../../checker/form.ts';
import { Goal as StatedGoal, type Term } from '../../../checker/goal.ts';
import { Guard } from '../../../checker/guard.ts';
import { Moats } from '../../../checker/moats.ts';
import { Points } from '../../../checker/points.ts';
import type { Rule } from '../../../checker/rule.ts';
import { NotApplicable } from '../../core/support/errors.ts';
import { choicesOf, ordersOf } from '../../core/support/lists.ts';
import { counted } from '../../core/support/text.ts';
import type { Claim } from '../../law/analysis/claim.ts';

/** The checker's goal. Its variables are the distances and then its terms, which are the columns of a cone. */
export class Goal extends StatedGoal {
  constructor(
    stated: StatedGoal,
    /** Its place among the violations of its claim. */
    readonly place: number,
  ) {
    const points = new Points(stated.points.pairs.length, stated.points.rooted);
    for (const { name } of stated.terms) points.variable(name);
    const renumbered = (form: Form) =>
      form.substitute((variable) => points.named(stated.points.names[variable]));
    const given = stated.given.map(({ form, isStrict }) => new Guard(renumbered(form), isStrict));
    super(points, stated.method, { excess: renumbered(stated.excess), given });
  }

  /** Whether both need the same quantities bounded from the same sides, in the same cover. */
  isLike(other: Goal): boolean {
    const sides = ({ terms, isGeneric }: Goal) =>
      [isGeneric, terms.map(({ name, isFromAbove, isFromBelow }) => [name, isFromAbove, isFromBelow])].join();
    return sides(this) === sides(other);
  }

  /**
   * Symmetries of the claim, each with the first distance that it moves and that distance's image. Those with the same
   * two distances give the same guard, so one of them is kept.
   */
  symmetries(): { image: number[]; edge: number; moved: number }[] {
    const { points } = this;
    const { pairs, edges, rooted } = points;
    const found = new Map<string, { image: number[]; edge: number; moved: number }>();
    for (const order of ordersOf(points.players)) {
      if (!this.isInvariantUnder(order)) continue;
      for (const turns of choicesOf(pairs.map(() => (rooted ? [0] : [0, 1])))) {
        const image: number[] = [];
        pairs.forEach(([s, t], player) => {
          image[s] = pairs[order[player]][turns[player]];
          image[t] = pairs[order[player]][1 - turns[player]];
        });
        const images = edges.map(([u, v]) => points.edge(image[u], image[v]));
        const edge = images.findIndex((moved, own) => moved !== own);
        if (edge >= 0) found.set(`${edge} ${images[edge]}`, { image, edge, moved: images[edge] });
      }
    }
    return [...found.values()];
  }
}

/** What the checker cannot read is out of reach. */
function readByChecker<T>(read: () => T, advice: (cause: string) => string = () => ''): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof Unreadable ? new NotApplicable(error.message + advice(error.message)) : error;
  }
}

/** The checker's reading of a claim. It throws `NotApplicable`, with the reason, if there is none. */
export function violationsOf({ text }: Claim, points: Points): Violation[] {
  const known = [...QUANTITIES, 'share', 'distance', 'pairs', 'min', 'max', 'implies'];
  const other = text.match(/(?<![\w.])[a-z]\w*/gi)?.find((name) => !known.includes(name));
  if (other) throw new NotApplicable(`${other} depends on more than the distances between the terminals`);
  const pairs = points.pairs.length;
  return readByChecker(
    () => new ClaimReader(text, points).violations(),
    (cause) => {
      if (cause.includes('quotient')) return '; write a <= 2 * b for a/b <= 2, and a/(2 * b) for a/b/2';
      return cause.includes('by 0')
        ? ` when there ${pairs === 1 ? 'is' : 'are'} ${counted(pairs, 'pair')}`
        : '';
    },
  );
}

/** Whether a term comes from the moats of the method. */
export const isOfMethod = ({ quantity }: Term) =>
  ['share', 'totalShare', 'forestCost', 'unjoined', 'overload'].includes(quantity);

/** In the order of the certificate. It throws `NotApplicable`, with the reason, if the claim is out of reach. */
export function goalsFor(claim: Claim, points: Points, rule: Rule): Goal[] {
  const goals = violationsOf(claim, points).flatMap((violation, place) =>
    violation.excess.isZero ? [] : new Goal(new StatedGoal(points, rule, violation), place),
  );
  const terms = goals.flatMap((goal) => goal.terms);
  const unbounded = terms.find(
    ({ quantity, isFromBelow }) => isFromBelow && ['unjoined', 'overload'].includes(quantity),
  );
  if (unbounded) throw new NotApplicable(`a proof bounds ${unbounded.quantity} only from above`);
  if (terms.some(isOfMethod)) readByChecker(() => Moats.starts(points, rule, points.players, points.players));
  return goals;
}
