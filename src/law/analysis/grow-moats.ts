import { distinctCopy, Rational, type RationalLike } from '../../core/exact/rational.ts';
import type { Instance } from '../../core/instance/instance.ts';
import type { Moats } from '../../core/moats/moats.ts';
import { joinsAll } from '../../core/reference/paths.ts';
import { type Step, textbookRun } from '../../core/reference/textbook-moats.ts';
import { filled, groupBy, once } from '../../core/support/lists.ts';
import { counted } from '../../core/support/text.ts';
import { isList } from '../../formats/json.ts';
import { growthBehind } from '../method/export.ts';
import { savedMoats } from '../rule/answer.ts';
import { distancesOf } from '../rule/growth.ts';
import { copyOfMoats } from './public-analysis.ts';

export interface LiveTerminal {
  readonly player: number;
  readonly vertex: string;
  /** When its pair stops paying. */
  readonly deathTime: Rational;
}

export interface GrowthOptions {
  /** One for each pair, or a function of a pair's distance. Without them, a pair is live until its terminals meet. */
  readonly deathTimes?: readonly RationalLike[] | ((distance: Rational, player: number) => RationalLike);
  /** The budget that a moat earns for each unit of paid growth, and spends on growing with no live terminal. */
  readonly epsilon?: RationalLike;
  /** A weight for each live terminal of a moat. They pay for its growth in that proportion; by default equally. */
  readonly split?: (terminals: LiveTerminal[]) => readonly RationalLike[];
}

/** `dual` and `total` hold the growth that is paid for. */
export interface GrownMoats extends Omit<Moats, 'history' | 'forest'> {
  /** There is none if a pair died before its terminals met. */
  readonly forest: readonly number[] | undefined;
}

function nonNegative(what: string, value: RationalLike): Rational {
  const exact = Rational.from(value);
  if (exact.isNegative) throw new RangeError(`growMoats: ${what} is negative`);
  return exact;
}

function oneForEach(noun: string, owner: string, count: number, values: readonly RationalLike[]): Rational[] {
  if (!isList(values) || values.length !== count)
    throw new RangeError(`growMoats: it needs a list with one ${noun} for each of ${counted(count, owner)}`);
  return Array.from(values, (value) => nonNegative(`a ${noun}`, value));
}

export function growMoats(instance: Instance, options: GrowthOptions = {}): GrownMoats {
  const { graph, pairs } = instance;
  const { deathTimes, epsilon = 0, split } = options;
  const times =
    typeof deathTimes === 'function'
      ? distancesOf(instance).map((length, player) => deathTimes(distinctCopy(length), player))
      : deathTimes;
  const schedule = {
    deathTimes: times === undefined ? undefined : oneForEach('death time', 'pair', pairs.length, times),
    epsilon: nonNegative('epsilon', epsilon),
  };
  const run = textbookRun(instance, schedule);
  const payments = split && paymentsBy(split, instance, run.deathTimes, run.steps);
  const copy = copyOfMoats({
    get history(): never {
      throw new TypeError('growMoats keeps no history');
    },
    deathTimes: run.deathTimes,
    get forest() {
      return run.forest;
    },
    get dual() {
      return run.dual;
    },
    get total() {
      return run.total;
    },
    shares: payments?.at(-1) ?? run.shares,
  });
  const isFeasible = once(() => joinsAll(graph, copy.forest, pairs));
  const grown: GrownMoats = {
    get deathTimes() {
      return copy.deathTimes;
    },
    get forest() {
      return isFeasible() ? copy.forest : undefined;
    },
    get dual() {
      return copy.dual;
    },
    get total() {
      return copy.total;
    },
    shares: copy.shares,
  };
  growthBehind.set(grown.shares, {
    result: grown,
    partialForest: () => copy.forest,
    describe: () => ({
      instance: instance.toJSON(),
      shares: (payments?.at(-1) ?? run.shares).map(String),
      moats: { ...savedMoats(schedule, run), paid: payments?.map((paid) => paid.map(String)) },
    }),
  });
  return grown;
}

/** What each player has paid at the start, and at each later time with an event. */
function paymentsBy(
  split: NonNullable<GrowthOptions['split']>,
  instance: Instance,
  deathTimes: readonly Rational[],
  steps: readonly Step[],
): Rational[][] {
  const { graph, pairs } = instance;
  let paid = filled(pairs.length, Rational.ZERO);
  const payments = [paid];
  // The moats within a tie depend on the order of its events, so `split` never sees them.
  for (const { length, moatOf, live } of steps.filter((step) => step.length.gt(0))) {
    paid = [...paid];
    const terminals = live.flatMap((player) => pairs[player].map((vertex) => ({ player, vertex })));
    for (const payers of groupBy(terminals, ({ vertex }) => moatOf[vertex]).values()) {
      const shown = payers.map(({ player, vertex }) => ({
        player,
        vertex: graph.name(vertex),
        deathTime: distinctCopy(deathTimes[player]),
      }));
      // The weights go with the list as `split` leaves it, since it may sort that in place.
      const given = split(shown);
      const weights = oneForEach('weight', 'live terminal', shown.length, given);
      const sum = Rational.sum(weights);
      if (sum.isZero)
        throw new RangeError('growMoats: split gave every live terminal of a moat the weight 0');
      for (const [place, { player }] of shown.entries())
        paid[player] = paid[player].add(length.mul(weights[place].div(sum)));
    }
    payments.push(paid);
  }
  return payments;
}
