import { checkForest } from '../../certificates/check-forest.ts';
import { confirmed, type Quantity } from './quantity.ts';

export const optimum: Quantity = {
  name: 'optimum',
  compute: (analysis) => analysis.optimum(),
  // That no forest is cheaper rests on the exact search, and on duals that a checker accepted.
  certify: async (analysis, value) =>
    confirmed(value, checkForest(analysis.instance, (await analysis.optimalForest()).forest)),
};
