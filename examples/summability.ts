// Roughgarden and Sundararajan's summability of the method under test: the most that players pay when they arrive
// one by one and each pays its share on arrival, over the optimum of them all.
import { assume, defineQuantity, Rational, subsets } from 'moatcheck';

export const summability = defineQuantity({
  name: 'summability',
  async compute({ players, shares, optimum }) {
    const paid = new Map([['', Rational.ZERO]]);
    const ratios = [];
    for (const coalition of subsets(players).slice(1)) {
      const withLast = (await shares(coalition)).map((share, last) =>
        share.add(paid.get(coalition.toSpliced(last, 1).join())!),
      );
      const most = withLast.reduce((a, b) => a.max(b));
      const cost = await optimum(coalition);
      paid.set(coalition.join(), most);
      assume(most.isZero || !cost.isZero, 'the summability is infinite');
      ratios.push(cost.isZero ? Rational.ONE : most.div(cost));
    }
    return ratios.reduce((a, b) => a.max(b), Rational.ONE);
  },
});
