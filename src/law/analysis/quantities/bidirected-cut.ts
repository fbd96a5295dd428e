import { match, P } from 'ts-pattern';
import { checkBidirectedDual, checkBidirectedPrimal } from '../../../core/certificates/check-bidirected.ts';
import { Rational } from '../../../core/exact/rational.ts';
import type { Instance } from '../../../core/instance/instance.ts';
import type { BidirectedOptimum } from '../../../core/lp/bidirected.ts';
import { InputError } from '../../../core/support/errors.ts';
import { LawClock } from '../../../core/support/law-clock.ts';
import { exact, vertexNumbers } from '../../../formats/solutions-json.ts';
import type { Analysis } from '../analysis.ts';
import { confirmed, type Quantity } from './quantity.ts';

type Solutions = Pick<BidirectedOptimum, 'primal' | 'dual'>;

export async function bidirectedOptimum(analysis: Analysis): Promise<BidirectedOptimum> {
  const { instance, options } = analysis;
  // Each root has two arcs for every edge, and cuts of its own.
  analysis.requireRoomFor(4 * instance.pairs.length);
  const solve = () => options.algorithms.solveBidirected(instance, analysis.deadline);
  return analysis.once(bidirectedOptimum, () => LawClock.excuse('computing', solve));
}

export function judgeBidirected(instance: Instance, { primal, dual }: Solutions) {
  return { primal: checkBidirectedPrimal(instance, primal), dual: checkBidirectedDual(instance, dual) };
}

function write({ graph }: Instance, { primal, dual }: Solutions): unknown {
  const nameOf = (vertex: number) => graph.name(vertex);
  return {
    primal: primal.roots.map((own) => ({ ...own, root: nameOf(own.root) })),
    dual: dual.roots.map(({ root, cuts }) => ({
      root: nameOf(root),
      cuts: cuts.map((cut) => ({ ...cut, vertices: cut.vertices.map(nameOf) })),
    })),
  };
}

function read(instance: Instance, json: unknown): Solutions {
  const numberOf = vertexNumbers(instance);
  const cut = { pair: P.number, vertices: P.array(P.string), value: P.string };
  const shape = {
    primal: P.array({ root: P.string, arcs: P.array(P.string), pairs: P.array(P.string) }),
    dual: P.array({ root: P.string, cuts: P.array(cut) }),
  };
  return match(json)
    .with(shape, ({ primal, dual }) => ({
      primal: {
        roots: primal.map(({ root, arcs, pairs }) => ({
          root: numberOf(root),
          arcs: exact(arcs),
          pairs: exact(pairs),
        })),
      },
      dual: {
        roots: dual.map(({ root, cuts }) => ({
          root: numberOf(root),
          cuts: cuts.map(({ pair, vertices, value }) => ({
            pair,
            vertices: vertices.map(numberOf),
            value: Rational.from(value),
          })),
        })),
      },
    }))
    .otherwise(() => {
      throw new InputError('expected {primal: [{root, arcs, pairs}], dual: [{root, cuts}]}');
    });
}

/** Forest-BCR. */
export const bidirectedCut: Quantity = {
  name: 'bidirectedCut',
  symbol: 'Forest-BCR',
  onRequest: true,
  compute: async (analysis) => (await bidirectedOptimum(analysis)).value,
  certify: async (analysis, value) =>
    confirmed(value, ...Object.values(judgeBidirected(analysis.instance, await bidirectedOptimum(analysis)))),
  proof: {
    write: async (analysis) => write(analysis.instance, await bidirectedOptimum(analysis)),
    check: (instance, json) => judgeBidirected(instance, read(instance, json)),
  },
};
