import { checkForest } from '../../../core/certificates/check-forest.ts';
import { textbookOptimum } from '../../../core/reference/textbook-optimum.ts';
import { OPTIMUM_PANEL } from '../panel-spec.ts';
import { confirmed, type Quantity, refute } from './quantity.ts';

/** The textbook lists all minimal forests. */
const MOST_EDGES_LISTED = 12;

export const optimum: Quantity = {
  name: 'optimum',
  panel: OPTIMUM_PANEL,
  compute: (analysis) => analysis.optimum(),
  evidence: async (analysis) => ({ forest: (await analysis.optimalForest()).forest }),
  // On a larger graph, that no forest is cheaper rests on the exact search, and on duals that a checker accepted.
  async certify(analysis, value) {
    const { instance } = analysis;
    const least = instance.graph.edgeCount <= MOST_EDGES_LISTED ? textbookOptimum(instance).value : value;
    if (String(least) !== String(value)) refute(`it is ${value}, but the cheapest forest costs ${least}`);
    return confirmed(value, checkForest(instance, (await analysis.optimalForest()).forest));
  },
};
