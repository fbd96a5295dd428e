import { textbookJainVazirani } from '../../src/core/reference/textbook-jain-vazirani.ts';
import { textbookMoats } from '../../src/core/reference/textbook-moats.ts';
import { NotApplicable } from '../../src/core/support/errors.ts';
import { type Analysis, INFEASIBLE } from '../../src/law/analysis/analysis.ts';
import { equal } from '../../src/law/comparisons.ts';
import { AKR, JAIN_VAZIRANI } from '../../src/law/method/built-in.ts';
import { isKls, MethodFailure, UNSTABLE } from '../../src/law/method/method.ts';
import { paramsTakenBy, withParams } from '../../src/law/method/params.ts';
import { all, fails, HOLDS } from '../../src/law/outcome.ts';
import { instabilityBetween } from '../../src/law/stability.ts';
import { AKR_PANEL, KLS_PANEL, LARGE, METHOD_PANEL } from '../common.ts';
import { lawOnInstances } from '../law-builders.ts';

// Laws about a method as a program, and not about what the paper asks of it.

const ofAnyProgram = {
  source: 'The contract for a method',
  status: 'theorem',
  scope: 'method',
  instances: LARGE,
} as const;

export const methodAnswers = lawOnInstances({
  ...ofAnyProgram,
  id: 'method-answers',
  statement: 'The method answers every instance in time, and its answer is well formed.',
  answersFor: (kind) => kind !== UNSTABLE && kind !== INFEASIBLE,
  async check(analysis) {
    try {
      const answer = await analysis.askAgain({ patient: !analysis.options.hasty, lingering: true });
      // A built-in method works out each part only when it is read.
      const isBuiltIn = analysis.options.subject.method.origin === 'built-in';
      for (const part of answer.whyNoForest ? (['shares'] as const) : (['shares', 'forest'] as const))
        if (isBuiltIn && part in answer) await analysis.part(part);
      return HOLDS;
    } catch (error) {
      if (error instanceof MethodFailure) return fails(error.kind, error.message, []);
      throw error;
    }
  },
});

export const methodStable = lawOnInstances({
  ...ofAnyProgram,
  id: 'method-stable',
  statement: 'The method gives the same answer whenever it is asked about the same instance.',
  limit: { pairs: 1000 },
  answersFor: (kind) => kind === UNSTABLE,
  unprovable: () => 'a proof assumes that the method is deterministic',
  async check(analysis) {
    const { players } = analysis;
    const first = await analysis.answer();
    // Other questions come between the repeats, to bring out state that one call leaves for the next.
    for (const between of [[], players.slice(1), players.slice(0, 1)]) {
      if (between.length > 0) await analysis.coalition(between).askAgain();
      const later = await analysis.askAgain();
      const instability = instabilityBetween(first, later);
      if (instability)
        return fails(UNSTABLE, instability, [
          { label: 'the first answer', of: 'method', answer: first },
          { label: 'a later answer', of: 'method', answer: later },
        ]);
    }
    return HOLDS;
  },
});

async function referenceFor(analysis: Analysis) {
  const { instance, options } = analysis;
  const { reference, method } = options.subject;
  // A built-in method is never compared with itself.
  if (reference && reference !== method) {
    analysis.usage.usedReference = true;
    const alike = withParams(reference, paramsTakenBy(reference, method.params));
    const { shares = [] } =
      analysis.builtInAnswer(reference) ?? (await alike.ask(instance, { tolerance: 0 }));
    return { name: reference.name, shares };
  }
  if (instance.graph.edgeCount > 500)
    throw new NotApplicable('the instance is too large for the textbook simulation');
  const shares =
    method === JAIN_VAZIRANI
      ? textbookJainVazirani(instance)
      : textbookMoats(instance, method === AKR ? 'akr' : 'kls').shares;
  return { name: 'the textbook simulation', shares };
}

const MOAT_PANELS = new Map([
  ['kls', KLS_PANEL],
  ['akr', AKR_PANEL],
]);

export const sameAsReference = lawOnInstances({
  ...ofAnyProgram,
  id: 'same-as-reference',
  statement:
    'The shares equal those of the reference: the method named by --same-as, or for KLS the textbook simulation.',
  limit: { pairs: 1000 },
  unprovable: ({ method, reference = method }) =>
    reference === method
      ? 'a proof runs the textbook version, which would be compared with itself'
      : undefined,
  unsuitedTo({ method, reference }) {
    if (method.origin === 'built-in' && method.params && method.name === reference?.name)
      return 'it is the textbook version, which would be compared with itself';
    return reference || isKls(method) ? undefined : 'no reference is named with --same-as';
  },
  async check(analysis) {
    const { name, shares: expected } = await referenceFor(analysis);
    return all(
      (await analysis.shares()).map((share, player) =>
        equal(share, expected[player], {
          kind: 'differs from the reference',
          explain: (own, other) =>
            `the method differs from the reference: ${analysis.instance.describePlayer(player)} pays ${own}, but ${other} in ${name}`,
          scenes: () => [
            METHOD_PANEL,
            MOAT_PANELS.get(name) ?? { label: name, of: 'method', answer: { shares: expected } },
          ],
        }),
      ),
    );
  },
});
