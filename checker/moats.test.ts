import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Rational } from '../src/core/exact/rational.ts';
import { Instance } from '../src/core/instance/instance.ts';
import { distance } from '../src/core/reference/paths.ts';
import { textbookRun } from '../src/core/reference/textbook-moats.ts';
import { Growth } from '../src/law/rule/growth.ts';
import { parseRule } from '../src/law/rule/rule.ts';
import { valueAt } from '../src/prove/every-graph/values.ts';
import { anyRule } from '../test/every-graph-search.ts';
import { Moats } from './moats.ts';
import { Points } from './points.ts';
import { Rule } from './rule.ts';

const VERTICES = 6;
const vertex = fc.nat(VERTICES - 1);
const cost = fc.nat(4);

/** A path with some chords. Costs are small, so that events often tie. */
const instances = fc
  .tuple(
    fc.array(cost, { minLength: VERTICES - 1, maxLength: VERTICES - 1 }),
    fc.array(fc.tuple(vertex, vertex, cost), { maxLength: 5 }),
    fc.array(fc.tuple(vertex, vertex), { minLength: 1, maxLength: 4 }),
    fc.boolean(),
  )
  .map(([path, chords, pairs, rooted]) => ({
    rooted,
    instance: Instance.from({
      edges: [...path.map((own, place) => [place, place + 1, own]), ...chords].map(([u, v, c]) => [
        `${u}`,
        `${v}`,
        Rational.of(c),
      ]),
      pairs: pairs.map(([s, t]) => [rooted ? '0' : `${s}`, `${t}`]),
    }),
  }));

function distancesOf(instance, points) {
  const vertexOf = (point) => instance.pairs.flat()[points.pairs.flat().indexOf(point)];
  return points.edges.map(([u, v]) => distance(instance.graph, vertexOf(u), vertexOf(v)));
}

test.each([
  ['those with one form together', (run, least) => run.after(least(run.waits(), (wait) => wait))],
  [
    'one by one',
    (run, least) => {
      const event = least(run.events(), ({ wait }) => wait);
      return run.after(event.wait, event);
    },
  ],
])('the checker’s moats pay what the textbook’s do, when it takes events %s', (_, advance) => {
  const property = fc.property(anyRule, instances, (text, { instance, rooted }) => {
    const points = new Points(instance.pairs.length, rooted);
    const { players } = points;
    const distances = distancesOf(instance, points);
    const at = (form) => valueAt(form, distances);
    const least = (items, waitOf) => items.reduce((a, b) => (at(waitOf(b)).lt(at(waitOf(a))) ? b : a));
    const ranking = players.toSorted((a, b) => distances[a].compare(distances[b]));
    const holds = ({ form, isStrict }) => (isStrict ? at(form).gt(0) : at(form).ge(0));
    const starts = Moats.starts(points, new Rule('rule', text, new Map(), 4), players, ranking);
    const fitting = starts.filter(({ guards }) => guards.every(holds));
    expect(fitting).toHaveLength(1);
    let run = fitting[0].value;
    while (run.hasLive(players)) run = advance(run, least);
    const textbook = textbookRun(instance, new Growth(parseRule(text), {}).scheduleOn(instance));
    expect(String(players.map((player) => at(run.paidBy([player]))))).toBe(String(textbook.shares));
    expect(Rational.sum([...run.raised().values()].map(at))).toEqual(textbook.total);
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});
