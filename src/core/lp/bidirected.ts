import {
  type BidirectedCut,
  type BidirectedDual,
  type BidirectedPrimal,
  checkBidirectedDual,
} from '../certificates/check-bidirected.ts';
import { Rational, type Scaled } from '../exact/rational.ts';
import { Unfinished } from '../exact/unfinished.ts';
import type { Instance } from '../instance/instance.ts';
import { Deadline } from '../support/deadline.ts';
import { once, range } from '../support/lists.ts';
import { BidirectedProgramme, type BidirectedRow, rootsOf } from './bidirected-rows.ts';
import { type PricedRows, solveByCuts } from './cutting-planes.ts';
import { moatBounds, provedBy, readableBound } from './moat-bounds.ts';

export interface BidirectedOptimum {
  readonly value: Rational;
  readonly primal: BidirectedPrimal;
  readonly dual: BidirectedDual;
}

/** Past this many variables, the programme would not fit in HiGHS's memory. */
const MOST_COLUMNS = 2_000_000;

/** Forest-BCR (Byrka, Grandoni and Traub), by cutting planes. Throws `Unfinished` at the deadline. */
export async function solveBidirected(
  instance: Instance,
  deadline = Deadline.never,
): Promise<BidirectedOptimum> {
  const { graph, pairs } = instance;
  const roots = rootsOf(instance);
  if (roots.length * (2 * graph.edgeCount + pairs.length) > MOST_COLUMNS)
    throw unfinished(instance, Rational.ZERO, false);
  const programme = new BidirectedProgramme(instance, roots);
  const result = await solveByCuts(programme, deadline);
  const dual = once(() => dualOf(programme, result));
  if (!result.value) throw unfinished(instance, provedBy(checkBidirectedDual(instance, dual())), true);
  const primal = once(() => primalOf(programme, result.primal));
  return {
    value: result.value.div(graph.weights.scale),
    get primal() {
      return primal();
    },
    get dual() {
      return dual();
    },
  };
}

/** How much of each edge a solution buys, over all roots and both ways. */
export function boughtBy({ primal: { roots } }: BidirectedOptimum, edgeCount: number): Rational[] {
  return range(edgeCount).map((edge) =>
    Rational.sum(roots.map(({ arcs }) => arcs[2 * edge].add(arcs[2 * edge + 1]))),
  );
}

/** opt_D ≤ Forest-BCR ≤ opt. */
function unfinished(instance: Instance, reached: Rational, moreTimeHelps: boolean): Unfinished {
  const { undirected, forests } = moatBounds(instance);
  const lower = readableBound(instance, reached).max(undirected);
  return new Unfinished('Forest-BCR', lower, forests[0].value, undefined, moreTimeHelps);
}

function primalOf(programme: BidirectedProgramme, { values, denominator }: Scaled): BidirectedPrimal {
  const { instance, roots, players, placeOf } = programme;
  const sent = players.map((_, place) =>
    roots.reduce((total, __, root) => total + values[programme.z(root, place)], 0n),
  );
  return {
    roots: roots.map((vertex, root) => ({
      root: vertex,
      arcs: range(instance.graph.ends.length).map((arc) =>
        Rational.of(values[programme.x(root, arc)], denominator),
      ),
      pairs: placeOf.map((place) =>
        place < 0 ? Rational.ZERO : Rational.of(values[programme.z(root, place)], sent[place]),
      ),
    })),
  };
}

function dualOf(
  { instance, roots }: BidirectedProgramme,
  { rows, dual }: PricedRows<BidirectedRow>,
): BidirectedDual {
  const packings = roots.map((root) => ({ root, cuts: [] as BidirectedCut[] }));
  rows.forEach(({ cut }, row) => {
    if (!cut || dual.values[row] === 0n) return;
    const value = Rational.of(dual.values[row], dual.denominator * instance.graph.weights.scale);
    packings[cut.root].cuts.push({ pair: cut.pair, vertices: cut.vertices, value });
  });
  return { roots: packings };
}
