import { instanceSource } from '../properties/law-builders.ts';
import { laws as builtInLaws } from '../properties/laws.ts';
import { onTheClock } from '../src/core/support/running-trial.ts';
import { loadExpression } from '../src/io/load-expression.ts';
import { loadFamily } from '../src/io/load-family.ts';
import { DEFAULT_OPTIONS } from '../src/law/analysis/analysis.ts';
import type { Law } from '../src/law/law.ts';
import type { Workspace } from '../src/run/task.ts';
import { loadClaims } from './load-claims.ts';
import { loadLaws } from './load-laws.ts';
import { openSubject } from './open-subject.ts';
import type { MethodOptions } from './options/method-options.ts';

/** What a command works with, as plain data, so that a worker can load the same. */
export interface Setup extends MethodOptions {
  /** What is maximized or tabulated, which may be a file. */
  readonly expression?: string;
  readonly family?: string;
}

/** Each of a user's files is loaded on the clock, so that a worker can tell which one never loads. */
export async function loadWorkspace(
  setup: Setup,
  { tell, warn }: Record<'tell' | 'warn', (message: string) => void>,
): Promise<Workspace & { ownLaws: Law[] }> {
  const { expression, family, method = 'the method' } = setup;
  const ownLaws = await loadLaws(setup.laws, warn);
  const claims = loadClaims(setup);
  if (expression !== undefined) await onTheClock(expression, '', () => loadExpression(expression));
  if (family !== undefined) await onTheClock(family, '', () => loadFamily(family));
  const opening = () => openSubject(setup, tell);
  const subject = await (setup.inProcess ? onTheClock(method, '', opening) : opening());
  return {
    known: [...new Set([...builtInLaws, ...ownLaws, ...claims])],
    ownLaws,
    options: { ...DEFAULT_OPTIONS, subject },
    instancesWithin: (instances) => instanceSource({ instances }),
  };
}
