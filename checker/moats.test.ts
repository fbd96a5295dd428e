import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Rational } from '../src/core/exact/rational.ts';
import { Instance } from '../src/core/instance/instance.ts';
import { distance } from '../src/core/reference/paths.ts';
import { ruleAnswer } from '../src/law/method/moat-rules.ts';
import { constantOf, valueAt } from '../src/prove/every-graph/values.ts';
import { Moats } from './moats.ts';
import { Points } from './points.ts';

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
  ['1/2', '0'],
  [undefined, '0'],
  ['3/8', '1/2'],
  [undefined, '1/3'],
])('the checker’s moats pay what the textbook’s do, with lambda = %s and epsilon = %s', (...given) => {
  const [lambda, epsilon] = given.map((text) => text && Rational.parse(text));
  const rule = { name: 'timed', lambda: lambda && constantOf(lambda), epsilon: constantOf(epsilon) };
  const property = fc.property(instances, ({ instance, rooted }) => {
    const points = new Points(instance.pairs.length, rooted);
    const at = (form) => valueAt(form, distances);
    const distances = distancesOf(instance, points);
    let run = Moats.start(points, rule, points.players);
    while (run.hasLive(points.players))
      run = run.after(run.waits().reduce((a, b) => (at(b).lt(at(a)) ? b : a)));
    const shares = points.players.map((player) => at(run.paidBy([player])));
    expect(String(shares)).toBe(String(ruleAnswer(instance, lambda, epsilon).shares));
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});
