import { InputError } from '../src/core/support/errors.ts';
import { openMethodUnderTest } from '../src/io/hosting/open-method-under-test.ts';
import type { MethodUnderTest } from '../src/law/method/method.ts';
import type { MethodOptions } from './options/method-options.ts';
import { tell } from './terminal.ts';

export async function openSubject(options: MethodOptions): Promise<MethodUnderTest> {
  if (Object.values(options.param ?? {}).some((text) => text.includes(',')))
    throw new InputError(
      '--param: only maximize and tabulate sweep a list of values; a decimal takes a point',
    );
  return openMethodUnderTest({ ...options, params: { ...options.params, ...options.param } }, tell);
}
