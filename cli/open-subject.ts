import type { MethodUnderTest } from '../src/hosting/method.ts';
import { openMethodUnderTest } from '../src/hosting/open-method-under-test.ts';
import type { MethodOptions } from './options/method.ts';
import { tell } from './terminal.ts';

export function openSubject(options: MethodOptions): Promise<MethodUnderTest> {
  return openMethodUnderTest(options, tell);
}
