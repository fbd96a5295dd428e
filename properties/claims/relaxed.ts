import { twoScales } from '../../arbitraries/generate/starts.ts';
import { answerOf } from '../../src/law/rule/answer.ts';
import { Growth } from '../../src/law/rule/growth.ts';
import { parseRule } from '../../src/law/rule/rule.ts';
import { lawOnInstances } from '../law-builders.ts';
import { coalitionsToCompare, nobodyPaysMoreInCompany } from '../method/cross-monotonic.ts';

const RELAXED_KLS = new Growth(parseRule('death = distance / 2; budget = 1/10'), {});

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
      answerOf(RELAXED_KLS, instance.withPlayers(coalition));
    return nobodyPaysMoreInCompany(
      instance,
      (coalition) => answerFor(coalition).shares,
      'method',
      nested,
      answerFor,
    );
  },
});
