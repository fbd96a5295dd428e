import { checkDual } from '../../../core/certificates/check-dual.ts';
import { textbookMoats } from '../../../core/reference/textbook-moats.ts';
import { isKls } from '../../method/method.ts';
import type { Analysis } from '../analysis.ts';
import { METHOD_PANEL } from '../panel-spec.ts';
import { confirmed, type Quantity, refute } from './quantity.ts';

// The answer of the method under test. Only KLS's shares have a checker: they must add up to a feasible dual.

const LARGEST_TEXTBOOK_RUN = 500;

const ofKls = ({ options }: Analysis) => isKls(options.subject.method);
const checkedDual = (analysis: Analysis) =>
  analysis.once(checkDual, () => checkDual(analysis.instance, 'lifted', analysis.kls.dual));

async function hasFeasibleForest(analysis: Analysis): Promise<boolean> {
  const { forest } = await analysis.answer();
  // This runs the checker, and throws the method's failure.
  if (forest) await analysis.forestCost();
  return forest !== undefined;
}

export const shares: Quantity = {
  name: 'shares',
  panel: METHOD_PANEL,
  isList: true,
  compute: (analysis) => analysis.shares(),
  async certify(analysis, value) {
    const { instance } = analysis;
    if (!ofKls(analysis)) return false;
    if (
      instance.graph.edgeCount <= LARGEST_TEXTBOOK_RUN &&
      String(textbookMoats(instance, 'kls').shares) !== String(value)
    )
      refute('the textbook version gives other shares');
    return confirmed(await analysis.totalShare(), checkedDual(analysis));
  },
};

export const totalShare: Quantity = {
  name: 'totalShare',
  panel: METHOD_PANEL,
  // KLS's total needs no shares, which can be very long.
  compute: async (analysis) => (ofKls(analysis) ? analysis.kls.total : analysis.totalShare()),
  certify: async (analysis, value) => ofKls(analysis) && confirmed(value, checkedDual(analysis)),
};

export const forest: Quantity = {
  name: 'forest',
  panel: METHOD_PANEL,
  isList: true,
  compute: (analysis) => analysis.forest(),
  certify: hasFeasibleForest,
};

export const forestCost: Quantity = {
  name: 'forestCost',
  panel: METHOD_PANEL,
  compute: (analysis) => analysis.forestCost(),
  certify: hasFeasibleForest,
};
