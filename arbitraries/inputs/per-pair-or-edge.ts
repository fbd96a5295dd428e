import { Rational } from '../../src/core/exact/rational.ts';
import type { Instance } from '../../src/core/instance/instance.ts';
import type { Random } from '../../src/core/support/random.ts';
import { complexityOf } from '../shrink/cost-passes.ts';
import { alignments, type Rows } from './alignment.ts';
import type { Input } from './input.ts';

/** Text in a file, and a symbolic value under `prove`. */
type Amounts = readonly (string | Rational)[];

/** A non-negative number for each pair, on the scale of the costs: a penalty, a bid, a demand. */
export function perPair(): Input<Rational[]> {
  return amountsFor(({ draft }) => draft.pairs);
}

/** A non-negative number for each edge, on the scale of the costs. */
export function perEdge(): Input<Rational[]> {
  return amountsFor(({ draft }) => draft.edges);
}

const isAmount = (value: unknown) =>
  typeof value === 'string' && /^\d{1,5000}(\/[1-9]\d{0,5000})?$/.test(value);

/** Sums of a few costs and their simple parts, so that amounts often tie with distances and event times. */
function drawAmount(instance: Instance, random: Random): Rational {
  const costs = instance.graph.listCosts().filter((cost) => !cost.isZero);
  const terms = Array.from({ length: random.pick([0, 1, 1, 1, 1, 2, 2, 2, 3, 5]) }, () =>
    costs.length > 0 ? random.pick(costs) : Rational.ONE,
  );
  return Rational.sum(terms).mul(random.pick([1, 1, 1, 2, '1/2', '1/2', '1/3', '3/4', '3/2']));
}

function simplerThan(amount: Rational): Rational[] {
  const whole = Rational.of(amount.floor());
  const below = [];
  for (let gap = whole.numerator / 2n; gap > 0n; gap /= 2n) below.push(whole.sub(gap));
  const plain = [0, 1, 2, '1/2', 3].map((value) => Rational.from(value));
  const rank = (value: Rational) => (value.isZero ? -1n : complexityOf(value));
  return [...plain, whole, whole.add(1), ...below].filter((value) => rank(value) < rank(amount));
}

function amountsFor(rowsOf: (instance: Instance) => Rows): Input<Rational[], Amounts> {
  const read = (json: Amounts) => json.map((amount) => Rational.from(amount));
  return {
    read,
    draw(instance, random) {
      const common = random.chance(0.15) ? drawAmount(instance, random) : undefined;
      return rowsOf(instance).map(() => String(common ?? drawAmount(instance, random)));
    },
    fits: (instance, json): json is Amounts =>
      Array.isArray(json) && json.length === rowsOf(instance).length && json.every(isAmount),
    carried(json, from, to) {
      // A step that divides all costs has to divide the amounts too.
      const [before, after] = [from, to].map((instance) => Rational.sum(instance.graph.listCosts()));
      const rescaled = from.graph.edgeCount === to.graph.edgeCount && !before.isZero;
      const factors = rescaled ? [Rational.ONE, after.div(before)] : [Rational.ONE];
      const amounts = read(json);
      return alignments(rowsOf(from), rowsOf(to)).flatMap((origins) =>
        factors.map((factor) =>
          origins.map((origin) => String(origin < 0 ? 0 : amounts[origin].mul(factor))),
        ),
      );
    },
    near(json, instance, random) {
      if (json.length === 0) return json;
      const place = random.below(json.length);
      const amount = Rational.from(json[place]);
      const step = drawAmount(instance, random);
      const moved = [
        step,
        amount.add(step.div(4)),
        amount.sub(step.div(4)).abs(),
        Rational.from(random.pick(json)),
      ];
      return json.with(place, String(random.pick(moved)));
    },
    async shrink(json, _, take, goOn) {
      let best = json;
      for (let place = 0; place < best.length; place++) {
        for (const simpler of simplerThan(Rational.from(best[place]))) {
          if (!goOn()) return;
          if (!(await take(best.with(place, String(simpler))))) continue;
          best = best.with(place--, String(simpler));
          break;
        }
      }
    },
    every: (instance) => [{ amounts: rowsOf(instance).length, build: (amounts) => amounts }],
  };
}
