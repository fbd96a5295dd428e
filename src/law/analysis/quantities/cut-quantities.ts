import { checkDual } from '../../../core/certificates/check-dual.ts';
import { checkPrimal } from '../../../core/certificates/check-primal.ts';
import type { Dual, Primal, Relaxation } from '../../../core/certificates/solutions.ts';
import type { Instance } from '../../../core/instance/instance.ts';
import { readCutSolutions, writeCutSolutions } from '../../../formats/solutions-json.ts';
import { confirmed, type Quantity } from './quantity.ts';

function cutRelaxation(name: string, symbol: string, which: Relaxation): Quantity {
  const judge = (instance: Instance, { primal, dual }: { primal: Primal; dual: Dual }) => ({
    primal: checkPrimal(instance, which, primal),
    dual: checkDual(instance, which, dual),
  });
  return {
    name,
    symbol,
    panel: { label: symbol, of: which },
    ranksPairs: which === 'lifted',
    compute: async (analysis) => (await analysis.relaxation(which)).value,
    certify: async (analysis, value) =>
      confirmed(value, ...Object.values(judge(analysis.instance, await analysis.relaxation(which)))),
    proof: {
      write: async (analysis) => writeCutSolutions(analysis.instance, await analysis.relaxation(which)),
      check: (instance, json) => judge(instance, readCutSolutions(instance, json)),
    },
  };
}

export const undirectedCut = cutRelaxation('undirectedCut', 'opt_D', 'undirected');
export const liftedCut = cutRelaxation('liftedCut', 'opt_LC-D', 'lifted');
