import { checkDual } from '../certificates/check-dual.ts';
import type { ListedDual, Primal, Relaxation, WeightedCut } from '../certificates/solutions.ts';
import { fractionsOf, Rational, type Scaled } from '../exact/rational.ts';
import { Unfinished } from '../exact/unfinished.ts';
import type { Instance } from '../instance/instance.ts';
import { Deadline } from '../support/deadline.ts';
import { range } from '../support/lists.ts';
import { CutProgramme, type CutRow } from './cut-rows.ts';
import { type Effort, type PricedRows, solveByCuts } from './cutting-planes.ts';
import { moatBounds, provedBy, readableBound } from './moat-bounds.ts';

export interface RelaxationOptimum {
  readonly value: Rational;
  readonly primal: Primal;
  readonly dual: ListedDual;
}

/** opt_D or opt_LC-D, by cutting planes. Throws `Unfinished` at the deadline. */
export async function solveRelaxation(
  instance: Instance,
  relaxation: Relaxation,
  { deadline = Deadline.never, onCertify }: Effort = {},
): Promise<RelaxationOptimum> {
  const programme = new CutProgramme(instance, relaxation);
  const result = await solveByCuts(programme, deadline, onCertify);
  if (result.value) {
    // Most laws read only the value.
    return {
      value: result.value.div(instance.graph.weights.scale),
      get primal() {
        return primalInPapersTerms(programme, result.primal);
      },
      get dual() {
        return dualInPapersTerms(programme, result);
      },
    };
  }
  const moats = moatBounds(instance);
  const reached = provedBy(checkDual(instance, relaxation, dualInPapersTerms(programme, result)));
  const lower = readableBound(instance, reached).max(moats[relaxation]);
  throw new Unfinished(programme.lifted ? 'opt_LC-D' : 'opt_D', lower, moats.forests[0].value);
}

function primalInPapersTerms({ instance }: CutProgramme, primal: Scaled): Primal {
  const { edgeCount } = instance.graph;
  const x = fractionsOf(primal);
  return { edges: x.slice(0, edgeCount), terminals: x.slice(edgeCount).flatMap((value) => [value, value]) };
}

/** Undoes the scaling of the costs, and the folding of mates and of complements. */
function dualInPapersTerms(
  { instance, lifted }: CutProgramme,
  { rows, dual }: PricedRows<CutRow>,
): ListedDual {
  const { vertexCount, weights } = instance.graph;
  const cuts = rows.flatMap(({ smallerSide, isComplement, steiner }, row): WeightedCut[] => {
    if (dual.values[row] === 0n) return [];
    const value = Rational.of(dual.values[row], dual.denominator * weights.scale);
    if (!lifted || !(steiner || isComplement)) return [{ vertices: smallerSide, value }];
    const listed = new Set(smallerSide);
    const largerSide = range(vertexCount).filter((vertex) => !listed.has(vertex));
    if (!steiner) return [{ vertices: largerSide, value }];
    return [smallerSide, largerSide].map((vertices) => ({ vertices, value: value.div(2) }));
  });
  return { form: 'cuts', cuts };
}
