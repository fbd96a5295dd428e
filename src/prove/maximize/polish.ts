import { Rational } from '../../core/exact/rational.ts';
import { Instance } from '../../core/instance/instance.ts';
import { Inconclusive } from '../../core/support/errors.ts';
import { range } from '../../core/support/lists.ts';
import type { Random } from '../../core/support/random.ts';
import type { Space } from '../../law/law.ts';
import { isInside } from '../../law/local-search/space.ts';
import { ratioAt } from '../small-graphs/cell-around.ts';
import { combined, pointOf, type Vector } from '../small-graphs/vector.ts';
import { CellProgrammes, type Peak } from './best-costs.ts';
import type { Evaluator } from './evaluator.ts';
import { KnownSolutions } from './known-solutions.ts';
import { compareReach, reachOf, type Valued } from './records.ts';

export interface Polishing {
  readonly evaluator: Evaluator;
  readonly space: Space;
  readonly random: Random;
  /** It ends when so many neighbouring cells in a row gave nothing. */
  readonly neighbours?: number;
  goOn(): Promise<boolean>;
}

const MOST_STEPS = 60;
const NEIGHBOURS_IN_VAIN = 4;
/** An instance that stands for a limit falls short of it by at most this part. */
const NEARNESS = Rational.of(1, 200);
const WEIGHTS = range(8).map((power) => 100 * 10 ** power);
/** A ratio without a bound would otherwise be chased for ever. */
const LARGEST_COORDINATE = 1e12;

export const shortOf = (limit: Rational, times = 1) => limit.sub(limit.abs().mul(NEARNESS).mul(times));

/**
 * Better costs for the same graph and pairs: the best in the cell, then in neighbouring cells for as long as that helps.
 * The cells only propose. Every value is computed in the ordinary way. Undefined if the expression has no cell there.
 */
export async function polish(start: Valued, polishing: Polishing): Promise<Valued | undefined> {
  const { evaluator, space, random, neighbours = NEIGHBOURS_IN_VAIN } = polishing;
  const known = new KnownSolutions();
  const withCosts = (costs: Rational[]) =>
    new Instance(start.instance.graph.withCosts(costs), start.instance.pairs);
  const valued = async (costs: Rational[]): Promise<Valued | undefined> => {
    const instance = withCosts(costs);
    const value = isInside(instance, space) ? await evaluator.valueOf(instance, known) : undefined;
    return value && { instance, value };
  };

  let best = start;
  let here = start.instance;
  let last: { cell: CellProgrammes; peak: Peak } | undefined;
  try {
    for (let step = 0, inVain = 0; step < MOST_STEPS && inVain <= neighbours; step++) {
      if (!(await polishing.goOn())) break;
      const forms = isInside(here, space) ? await evaluator.cellOf(here, known) : undefined;
      if (!forms && step === 0) return undefined;
      const cell =
        forms && new CellProgrammes(forms, pointOf(here.graph.listCosts()), space, evaluator.deadline);
      const peak = await cell?.peak();
      const knownBefore = known.count;
      const isFirst = !last;
      if (cell && peak && isModest(peak.point)) {
        const gain = peak.value.compare(reachOf(best));
        const mayHelp = gain > 0 || (gain === 0 && (isFirst || best.limit));
        const found = mayHelp ? await realise(cell, peak, best.value, valued) : undefined;
        // A solution that was not known undercut the promise. The same cell is now drawn more closely.
        if (mayHelp && !found && known.count > knownBefore) continue;
        if (found && compareReach(found, best) > 0) inVain = -1;
        if (found && (compareReach(found, best) || totalOf(best).compare(totalOf(found))) > 0) best = found;
        if (found || gain === 0) last = { cell, peak };
      }
      inVain++;
      if (!last) break;
      here = withCosts(last.cell.costsAt(beyond(last.peak, random)));
    }
  } catch (error) {
    if (!(error instanceof Inconclusive)) throw error;
  }
  return best;
}

const isModest = (point: Vector) => point.every((place) => place < LARGEST_COORDINATE);

const totalOf = ({ instance }: Valued) => Rational.sum(instance.graph.listCosts());

/** An instance with the peak's value, or else one so near it that it beats `least`. */
async function realise(
  cell: CellProgrammes,
  { value, point }: Peak,
  least: Rational,
  valued: (costs: Rational[]) => Promise<Valued | undefined>,
): Promise<Valued | undefined> {
  const at = (candidate: Vector) => valued(cell.costsAt(candidate));
  const attaining = await cell.inside(value);
  // Ties may fall the right way at a peak that lies outside the cell.
  const there =
    attaining || cell.isScaleFree || Number(point[0]) > 0 ? await at(attaining ?? point) : undefined;
  if (there?.value.ge(value)) return there;
  const inner = attaining ? undefined : await cell.inside();
  if (!inner) return undefined;

  const towardsPeak = (weight: number) => combined(weight, point, 1, inner);
  const enough = shortOf(value).max(least);
  const weight = WEIGHTS.find((tried) => ratioAt(cell.forms, towardsPeak(tried)).ge(enough));
  if (!weight) return undefined;
  // The cell knows only some solutions, so it must be seen to hold right up to the peak.
  const near = towardsPeak(weight);
  const nearest = towardsPeak(1e6 * weight);
  if (!(await at(nearest))?.value.eq(ratioAt(cell.forms, nearest))) return undefined;
  const found = await at(near);
  return found?.value.eq(ratioAt(cell.forms, near)) ? { ...found, limit: value } : undefined;
}

/** A point just past the peak, through some of its walls. */
function beyond({ point, walls }: Peak, random: Random): Vector {
  const crossed = walls.filter(() => random.chance(0.5)).map(directionOf);
  const push = (place: number) => crossed.reduce((total, wall) => total - wall[place], 0);
  return Array.from<number | bigint, number>(point, (value, place) =>
    Math.max(1, Math.round(1000 * Number(value) + 20 * push(place) + random.between(-3, 3))),
  );
}

function directionOf(form: Vector): number[] {
  const terms = Array.from<number | bigint, number>(form, Number);
  const length = Math.hypot(...terms);
  return terms.map((term) => term / length);
}
