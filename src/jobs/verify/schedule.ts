import type { ClimberState } from '../../law/local-search/climber.ts';
import type { Shard } from '../../run/job.ts';

/** The runs `next`, `next + stride`, … below `end`. */
export interface Stretch {
  readonly next: number;
  readonly end: number;
  readonly stride: number;
  /** In a round each run depends on those before it. Without this, all are random cases, and may be shared out. */
  readonly round?: {
    readonly start: number;
    /** The runs before this one are random cases, and the rest are steps of search from there. */
    readonly firstStep: number;
    readonly usesStore: boolean;
    readonly climber?: ClimberState;
  };
}

const PLAIN_RUNS = 100;
const RANDOM_SHARE = 1 / 4;

/** Later rounds are longer, and so climb further. They grow slowly, to leave enough of them for many workers. */
const lengthOf = (round: number) => (round < 2 ? 100 * (round + 1) : 600 + 40 * (round - 2));

/** Only these rounds start from saved counterexamples, so the others repeat whatever the store holds. */
const usesStore = (round: number) => round % 4 === 1;

/** Whether a run's case may depend on the store. */
export function dependsOnStore(run: number): boolean {
  const { round } = [...scheduleOf(run + 1, { index: 1, count: 1 })].at(-1) ?? {};
  return round !== undefined && round.usesStore && run >= round.firstStep;
}

/**
 * A law's runs in their order, or a shard's part of them: some random cases, and then rounds that each climb on their
 * own. What a run does depends on its number alone, and not on `total` or the shard.
 */
export function* scheduleOf(total: number, { index, count }: Shard): Generator<Stretch> {
  if (index - 1 < Math.min(total, PLAIN_RUNS))
    yield { next: index - 1, end: Math.min(total, PLAIN_RUNS), stride: count };
  for (let round = 0, start = PLAIN_RUNS; start < total; start += lengthOf(round++)) {
    if (round % count !== index - 1) continue;
    const end = Math.min(total, start + lengthOf(round));
    const firstStep = start + RANDOM_SHARE * lengthOf(round);
    yield { next: start, end, stride: 1, round: { start, firstStep, usesStore: usesStore(round) } };
  }
}
