import { twoScales } from '../../arbitraries/generate/starts.ts';
import { Rational } from '../../src/core/exact/rational.ts';
import { ruleAnswer } from '../../src/law/method/moat-rules.ts';
import { lawOnInstances } from '../law-builders.ts';
import { coalitionsToCompare, nobodyPaysMoreInCompany } from '../method/cross-monotonic.ts';

export const relaxedKlsCrossMonotonic = lawOnInstances({
  id: 'relaxed-kls-cross-monotonic',
  statement: 'KLS shares stay cross-monotonic when moats grow on with a budget of ε = 1/10.',
  source: 'Theorem 4, for relaxed growth',
  status: 'false',
  scope: 'paper',
  runs: 3000,
  instances: { vertices: 7, pairs: 4 },
  climbs: { pairs: 4, start: twoScales },
  inputs: coalitionsToCompare,
  check({ instance }, nested) {
    const answerFor = (coalition: readonly number[]) =>
      ruleAnswer(instance.withPlayers(coalition), Rational.HALF, Rational.of(1, 10));
    return nobodyPaysMoreInCompany(
      instance,
      (coalition) => answerFor(coalition).shares,
      'method',
      nested,
      answerFor,
    );
  },
});
