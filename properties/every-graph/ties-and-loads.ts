import { overloadsOf } from '../../checker/cuts.ts';
import { prunedCost } from '../../checker/forests.ts';
import type { Form } from '../../checker/form.ts';
import { givesWay, Moats } from '../../checker/moats.ts';
import type { Points } from '../../checker/points.ts';
import { Rule } from '../../checker/rule.ts';
import { checkDual } from '../../src/core/certificates/check-dual.ts';
import { checkForest } from '../../src/core/certificates/check-forest.ts';
import type { Rational } from '../../src/core/exact/rational.ts';
import { assume } from '../../src/core/support/errors.ts';
import { cached } from '../../src/core/support/lists.ts';
import type { Analysis } from '../../src/law/analysis/analysis.ts';
import { all, fails, HOLDS } from '../../src/law/outcome.ts';
import { highestFirst } from '../../src/law/rule/growth.ts';
import { valueAt } from '../../src/prove/every-graph/values.ts';
import { lawOnInstances } from '../law-builders.ts';
import { coverSteiner, GROWTHS, lemma, metricOf, notTraced } from './reduction.ts';

// Lemmas 7 and 8 of docs/checker.md. The runs on the graph are the product's, and those on the distances the checker's.

const MOST_PAIRS = 4;
const MOST_STATES = 20_000;
const rules = new Map<string, Rule>();

/** The checker's run, at the distances of one instance. */
class OnDistances {
  readonly points: Points;
  readonly ranking: readonly number[];
  readonly start: Moats;
  private readonly distances: readonly Rational[];
  private readonly rule: Rule;

  constructor({ instance }: Analysis, text: string) {
    const { metric, distances } = metricOf(instance);
    this.points = metric;
    this.distances = distances;
    this.ranking = highestFirst(distances.slice(0, instance.pairs.length)).toReversed();
    this.rule = cached(rules, text, () => new Rule('rule', text, new Map(), MOST_PAIRS));
    const starts = Moats.starts(metric, this.rule, metric.players, this.ranking);
    const [{ value }] = starts.filter(({ guards }) =>
      guards.every(({ form, isStrict }) => (isStrict ? this.at(form).gt(0) : this.at(form).ge(0))),
    );
    this.start = value;
  }

  at(form: Form): Rational {
    return valueAt(form, this.distances);
  }

  /** The end of the run, for each order of tied events that an exact cover has. */
  *ends(moats = this.start, seen = new Set<string>()): Generator<Moats> {
    if (moats.live.length === 0) return yield moats;
    const events = moats.events();
    const waits = events.map(({ wait }) => this.at(wait));
    const least = waits.reduce((a, b) => a.min(b));
    const due = events.filter((_, place) => waits[place].eq(least));
    const key = JSON.stringify([
      moats.meetings().map(String).toSorted(),
      events.map(({ player, moat }) => [player, moat]),
      moats.live.map(({ player }) => player),
    ]);
    if (seen.has(key)) return;
    assume(seen.add(key).size < MOST_STATES, 'too many events tie');
    for (const [place, event] of due.entries()) {
      if (due.slice(0, place).some((earlier) => givesWay(event, earlier, this.rule))) continue;
      yield* this.ends(moats.after(event.wait, event), seen);
    }
  }
}

const onTies = {
  ...lemma,
  runs: 100,
  instances: { vertices: 8, pairs: 3 },
  limit: { edges: 300, pairs: MOST_PAIRS },
  unprovable: notTraced,
} as const;

export const forestWithinMetric = lawOnInstances({
  ...onTies,
  id: 'forest-within-metric',
  statement:
    'A rule’s forest costs at most its forest on the terminals’ distances, for some order of the tied events. It joins the same pairs.',
  source: 'Every graph, lemma 7',
  sensitiveTo: ['edge-order'],
  check(analysis) {
    coverSteiner(analysis);
    const outcomes = GROWTHS.map(({ text, runOn }) => {
      const judgement = checkForest(analysis.instance, runOn(analysis).forest);
      const reduced = new OnDistances(analysis, text);
      const { points } = reduced;
      for (const moats of reduced.ends()) {
        if (points.players.every((player) => moats.joins(player)) !== judgement.valid)
          return fails('joins', `under ${text}, only one of the two forests joins every pair`);
        if (
          !judgement.valid ||
          judgement.value.le(reduced.at(prunedCost(points, points.players, moats.meetings())))
        )
          return HOLDS;
      }
      return fails('dearer', `under ${text}, the forest costs more than any on the distances`);
    });
    return all(outcomes);
  },
});

export const loadsDependOnDistances = lawOnInstances({
  ...onTies,
  id: 'loads-depend-on-distances',
  statement:
    'A rule’s dual is feasible for (LC-D) just when its moats on the terminals’ distances overload no terminal.',
  source: 'Every graph, lemma 8',
  sensitiveTo: ['tie-ranking'],
  check(analysis) {
    coverSteiner(analysis);
    const outcomes = GROWTHS.map(({ text, runOn }) => {
      const { valid } = checkDual(analysis.instance, 'lifted', runOn(analysis).dual);
      const reduced = new OnDistances(analysis, text);
      const [moats] = reduced.ends();
      const overloads = overloadsOf(reduced.points, analysis.players, reduced.ranking, moats.raised());
      if (valid === overloads.every((overload) => reduced.at(overload).le(0))) return HOLDS;
      return fails(
        'differs',
        `under ${text}, the dual is feasible on the ${valid ? 'graph' : 'distances'} alone`,
      );
    });
    return all(outcomes);
  },
});
