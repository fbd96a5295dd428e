import { expect, test } from 'vitest';
import { claimLaw } from '../../properties/claim-law.ts';
import { Rational } from '../../src/core/exact/rational.ts';
import { Instance } from '../../src/core/instance/instance.ts';
import { withCost } from '../../src/core/instance/transformations.ts';
import { range } from '../../src/core/support/lists.ts';
import { Analysis } from '../../src/law/analysis/analysis.ts';
import { parseExpression } from '../../src/law/analysis/expression.ts';
import { tryCase } from '../../src/law/trial.ts';
import { instance, samples } from '../../test/helpers.ts';
import { boardOf } from '../board.ts';
import { optionsFor } from '../method.ts';
import { plot } from './plot.ts';

const plotted = (given, more) =>
  plot(
    {
      board: boardOf(given),
      edge: 0,
      upTo: '4',
      quantities: [],
      claim: '',
      rule: 'kls',
      params: {},
      ...more,
    },
    () => {},
  );

const holds = ({ from, to, hasFrom, hasTo }, cost) =>
  (hasFrom ? cost.ge(from) : cost.gt(from)) && (hasTo ? cost.le(to) : cost.lt(to));

const written = ({ from, to, hasFrom, hasTo, formula = '' }) =>
  `${hasFrom ? '[' : '('}${from}, ${to}${hasTo ? ']' : ')'} ${formula}`.trim();

/** Reads a formula as a person would. */
const valueOf = (formula, cost) =>
  parseExpression(
    formula
      .replace(/^−|(?<=\()−/g, '0 - ')
      .replaceAll('−', '-')
      .replace(/(\d)c/g, '$1*c')
      .replaceAll('c', `(${cost})`),
  )(new Analysis(SQUARE));

const SQUARE = instance('a-b b-c c-d d-a', 'a-c b-d');

test('the square has its pieces, and the claim fails on an open interval', async () => {
  const { curves, claim } = await plotted(SQUARE, {
    quantities: ['totalShare', 'undirectedCut'],
    claim: 'totalShare <= undirectedCut',
  });
  expect(curves.map(({ pieces }) => pieces.map(written))).toEqual([
    ['[0, 1] 3/2 + c', '(1, 4] 5/2'],
    ['[0, 3] 3/2 + c/2', '(3, 4] 3'],
  ]);
  expect(claim.failing.map(written)).toEqual(['(0, 2)']);
});

test('a claim that fails at a single cost is seen to', async () => {
  const { claim } = await plotted(instance('a-b c-d:7/3', 'a-b c-d'), {
    claim: 'distance(0) == distance(1) implies optimum <= 1',
  });
  expect(claim.failing.map(written)).toEqual(['[7/3, 7/3]']);
  expect(claim.silent.map(written)).toEqual(['[0, 7/3)', '(7/3, 4]']);
});

test('what has no exact pieces says why', async () => {
  const { curves, claim } = await plotted(SQUARE, {
    quantities: ['bestBalance', 'share(5)', 'optimum /'],
    claim: 'optimum * optimum <= 5',
  });
  expect([...curves, claim].map(({ problem }) => problem)).toEqual(
    ['cannot be plotted', 'no player 5', 'the expression', 'not linear'].map((words) =>
      expect.stringContaining(words),
    ),
  );
});

const QUANTITIES = [
  'share(0)',
  'totalShare',
  'forestCost',
  'akrDual',
  'optimum([1])',
  'undirectedCut',
  'liftedCut',
  'bidirectedCut',
  'optimum / (1 + totalShare)',
  'min(distance(0), share(1))',
];
const CLAIM = 'liftedCut <= 21/20 * totalShare && forestCost <= optimum';
const RULES = ['kls', 'akr', 'death = max(distance / 2, longest / 3); split = rank; speed = live'];

const given = samples(200, { vertices: 6, pairs: 3 })
  .filter(
    ({ size, draft }) => size.pairs > 1 && size.edges > 3 && draft.edges.every((edge) => edge[2].le(100)),
  )
  .slice(0, 12);

test.each(range(12))(
  'the pieces give the values at, near and between the breakpoints: instance %i',
  async (index) => {
    const own = given[index];
    const rule = RULES[index % 3];
    const edge = index % own.size.edges;
    const upTo = own.graph
      .listCosts()
      .reduce((a, b) => a.max(b), Rational.ONE)
      .mul(3);
    const { curves, claim } = await plotted(own, {
      edge,
      upTo: String(upTo),
      quantities: QUANTITIES,
      claim: CLAIM,
      rule,
    });
    expect([...curves, claim].flatMap(({ problem }) => problem ?? [])).toEqual([]);

    const ends = new Set(
      [...curves.flatMap(({ pieces }) => pieces), ...claim.failing].flatMap(({ from, to }) => [from, to]),
    );
    const near = [...ends].flatMap((end) =>
      ['-1/1000', '0', '1/1000'].map((gap) => Rational.parse(end).add(gap)),
    );
    const options = optionsFor({ rule, params: {} });
    for (const cost of [...near, ...range(7).map((step) => upTo.mul(step).div(7))].filter(
      (c) => c.ge(0) && c.le(upTo),
    )) {
      const changed = Instance.from(withCost(own.draft, edge, cost));
      const analysis = new Analysis(changed, options);
      for (const { name, pieces } of curves) {
        const values = await Promise.all(
          pieces.filter((piece) => holds(piece, cost)).map(({ formula }) => valueOf(formula, cost)),
        );
        expect(values.map(String), `${name} at ${cost}`).toEqual([
          String(await parseExpression(name)(analysis)),
        ]);
      }
      const { result } = await tryCase(claimLaw(CLAIM), { instance: changed }, options, analysis);
      expect(
        claim.failing.some((stretch) => holds(stretch, cost)),
        `the claim at ${cost}`,
      ).toBe(result === 'violated');
    }
  },
);
