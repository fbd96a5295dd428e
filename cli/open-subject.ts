import { Deadline } from '../src/core/support/deadline.ts';
import { InputError } from '../src/core/support/errors.ts';
import { Stop } from '../src/core/support/stop.ts';
import { openMethodUnderTest } from '../src/io/hosting/open-method-under-test.ts';
import type { MethodUnderTest } from '../src/law/method/method.ts';
import { unlessLate } from '../src/run/executor.ts';
import { Fault, neverLoads } from '../src/run/fault.ts';
import type { MethodOptions } from './options/method-options.ts';
import { loadSeconds } from './time-limits.ts';

/** `echo` takes the first lines that the method prints beside its answers. */
export async function openSubject(
  options: MethodOptions,
  echo: (line: string) => void,
): Promise<MethodUnderTest> {
  if (Object.values(options.param ?? {}).some((text) => text.includes(',')))
    throw new InputError(
      '--param: only maximize and tabulate sweep a list of values; a decimal takes a point',
    );
  const opening = openMethodUnderTest({ ...options, params: { ...options.params, ...options.param } }, echo);
  if (options.method === undefined || options.inProcess) return opening;
  const seconds = loadSeconds(options);
  const subject = await unlessLate(opening, Deadline.in(seconds), new Stop());
  if (!(subject instanceof Fault)) return subject;
  throw new InputError(neverLoads(options.method, seconds));
}
