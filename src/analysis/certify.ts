import type { Certificate } from '../certificates/audit.ts';
import { Unfinished } from '../exact/unfinished.ts';
import type { Solution } from './solve.ts';

/** The proofs behind a solution. It computes nothing slow that the solution did not. */
export async function certificateOf({ analysis, values }: Solution): Promise<Certificate> {
  const { instance, kls, akr } = analysis;
  const undirectedCut = values.undirectedCut ? await analysis.relaxation('undirected') : undefined;
  const liftedCut = values.liftedCut ? await analysis.relaxation('lifted') : undefined;
  const best =
    values.optimum === undefined
      ? undefined
      : await analysis.optimalForest().catch((error: unknown) => {
          if (error instanceof Unfinished) return error;
          throw error;
        });
  const costOf = (forest: readonly number[]) => instance.graph.costOf(forest);
  const forest = [best?.forest ?? akr.forest, akr.forest, kls.forest].reduce((a, b) =>
    costOf(b).lt(costOf(a)) ? b : a,
  );
  const lower = [undirectedCut, liftedCut].reduce(
    (most, proof) => most.max(proof?.value ?? most),
    kls.total.max(akr.total),
  );
  return {
    instance,
    claims: {
      lower,
      upper: costOf(forest),
      undirectedCut: undirectedCut?.value,
      liftedCut: liftedCut?.value,
    },
    forest,
    klsDual: kls.dual,
    akrDual: akr.dual,
    undirectedCut,
    liftedCut,
  };
}
