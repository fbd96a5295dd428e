import { laws as builtInLaws } from '../properties/laws.ts';
import { isLaw } from '../properties/user-law.ts';
import { DEFAULT_OPTIONS } from '../src/analysis/analysis.ts';
import { TaskRunner } from '../src/campaign/task-runner.ts';
import { openMethodUnderTest } from '../src/hosting/open-method-under-test.ts';
import type { Law } from '../src/law/law.ts';
import { InputError } from '../src/support/errors.ts';
import { loadModule } from '../src/support/load-module.ts';
import type { Stop } from '../src/support/stop.ts';
import type { MethodOptions } from './options/method.ts';
import { tell } from './terminal.ts';

/** The laws that a user's file exports, singly or in lists. */
export async function loadLaws(path: string | undefined): Promise<Law[]> {
  if (path === undefined) return [];
  const exports = await loadModule(path);
  const laws = [...new Set([exports, ...Object.values(exports)].flat().filter(isLaw))];
  if (laws.length === 0)
    throw new InputError(`${path}: it exports no law; make one with defineLaw from 'moatcheck'`);
  const known = [...new Set([...builtInLaws, ...laws])];
  const repeated = known.find(({ id }, index) => known.findIndex((other) => other.id === id) < index);
  if (repeated) throw new InputError(`${path}: the id ${repeated.id} is already taken`);
  return laws.map((law) => (builtInLaws.includes(law) ? law : { ...law, file: path }));
}

/** A workbench with the built-in laws, the user's, and the method that the options name. */
export async function loadBench(
  options: MethodOptions,
  ownLaws: readonly Law[],
  stop: Stop,
): Promise<TaskRunner> {
  const subject = await openMethodUnderTest(options, tell);
  return new TaskRunner([...new Set([...builtInLaws, ...ownLaws])], { ...DEFAULT_OPTIONS, subject }, stop);
}
