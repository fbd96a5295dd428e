import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { claimLaw } from '../../properties/claim-law.ts';
import { Rational } from '../../src/core/exact/rational.ts';
import { anyRule, decide, subjectOf } from '../every-graph-search.ts';
import { proveLaw, verifyLaw } from '../helpers.ts';

const quantity = fc.constantFrom(
  ...'optimum totalShare totalShare forestCost liftedCut undirectedCut share(0) share(1) distance(0) distance(1)'.split(
    ' ',
  ),
  'share(1, [1])',
);
const side = fc.oneof(
  quantity,
  fc.tuple(fc.constantFrom('min', 'max'), quantity, quantity).map(([name, a, b]) => `${name}(${a}, ${b})`),
  fc.tuple(quantity, fc.constantFrom('+', '-'), quantity).map((parts) => parts.join(' ')),
);
const hypothesis = fc.oneof(
  fc.constant(''),
  fc
    .tuple(quantity, fc.constantFrom('<=', '==', '>= 3/2 *'), side)
    .map(([a, relation, b]) => `${a} ${relation} (${b}) implies `),
);
const cases = fc.record({
  rule: fc.oneof(fc.constantFrom('kls', 'akr'), anyRule, anyRule),
  rooted: fc.boolean(),
  hypothesis,
  top: side,
  bottom: fc.constantFrom('optimum', 'totalShare', 'liftedCut', 'max(distance(0), distance(1))'),
});

/** The least multiple of 1/64 up to 8 for which the claim is proved. A fault is likeliest to show where it is tight. */
async function tightest(claimFor, scope) {
  let refused = -1;
  let proved = 513;
  while (proved - refused > 1) {
    const middle = (refused + proved) >> 1;
    const { verdict } = await decide(claimFor(Rational.of(middle, 64)), scope);
    expect(['proved', 'violated', 'undecided']).toContain(verdict);
    if (verdict === 'proved') proved = middle;
    else refused = middle;
  }
  return proved > 512 ? undefined : claimFor(Rational.of(proved, 64));
}

test('what is proved for every graph is proved on four vertices, and verify finds nothing', async () => {
  const count = Number(process.env.MOATCHECK_CLAIMS || 16);
  let confirmed = 0;
  for (const { hypothesis: given, top, bottom, ...scope } of fc.sample(cases, { seed: 1, numRuns: count })) {
    const claim = await tightest((ratio) => `${given}${top} <= ${ratio} * ${bottom}`, scope);
    if (!claim) continue;
    const law = claimLaw(claim);
    const options = { subject: subjectOf(scope) };
    const what = `${claim}, for ${JSON.stringify(scope)}`;
    const small = await proveLaw(law, { vertices: 4, pairs: 2, edges: 4 }, options);
    // A hypothesis may hold on none of these graphs.
    if (!small.reason?.includes('the hypothesis'))
      expect([small.verdict, small.reason], what).toEqual(['proved', undefined]);
    expect((await verifyLaw(law, options, { runs: 150, caps: { pairs: 2 } })).verdict, what).not.toBe(
      'violated',
    );
    confirmed++;
  }
  expect(confirmed).toBeGreaterThan(count / 2);
});
