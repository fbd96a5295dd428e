import { checkForest } from '../../certificates/check-forest.ts';
import { OPTIMUM_PANEL } from '../panel-spec.ts';
import { confirmed, type Quantity } from './quantity.ts';

export const optimum: Quantity = {
  name: 'optimum',
  panel: OPTIMUM_PANEL,
  compute: (analysis) => analysis.optimum(),
  // That no forest is cheaper rests on the exact search, and on duals that a checker accepted.
  certify: async (analysis, value) =>
    confirmed(value, checkForest(analysis.instance, (await analysis.optimalForest()).forest)),
};
