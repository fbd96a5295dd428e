import { afterAll, describe, test } from 'vitest';
import { laws as builtInLaws, lawsNamed } from '../properties/laws.ts';
import { DEFAULT_OPTIONS } from '../src/analysis/analysis.ts';
import { resultOf } from '../src/campaign/law-progress.ts';
import { isBroken } from '../src/campaign/results.ts';
import { type SizeCaps, TaskRunner } from '../src/campaign/task-runner.ts';
import { verify } from '../src/campaign/verify.ts';
import type { MethodExport } from '../src/hosting/export.ts';
import type { MethodUnderTest } from '../src/hosting/method.ts';
import { openMethodUnderTest, type MethodSpec } from '../src/hosting/open-method-under-test.ts';
import type { Law } from '../src/law/law.ts';
import { violationAsText } from '../src/render/text/results.ts';
import { DEFAULT_STORE, readStore } from '../src/store/store.ts';
import { Stop } from '../src/support/stop.ts';
import { printable } from '../src/support/text.ts';

export interface SuiteOptions extends MethodSpec, SizeCaps {
  /** Laws, or the ids of built-in ones. By default, the built-in laws that apply to the method. */
  readonly laws?: readonly (Law | string)[];
  /** For each law; by default the law's own number. */
  readonly runs?: number;
  /** 0 by default, so that a test run repeats. */
  readonly seed?: number;
  /** `counterexamples` by default. */
  readonly store?: string;
}

const TEST_MILLISECONDS = 600_000;

/** Declares one test for each law. It replays the store, tries random cases, and shrinks and saves what fails. */
export function testLaws(options: Omit<SuiteOptions, 'method'> & { readonly method: MethodExport }): void;
// TypeScript can tell the type of `run`'s argument only where `method` is not optional.
export function testLaws(options?: SuiteOptions): void;
export function testLaws(options: SuiteOptions = {}): void {
  const { runs, seed = 0, store = DEFAULT_STORE, vertices, pairs } = options;
  const ofKls = options.methodCommand === undefined && (options.method ?? 'kls') === 'kls';
  const laws =
    options.laws?.flatMap((law) => (typeof law === 'string' ? lawsNamed([law]) : law)) ??
    builtInLaws.filter(({ scope }) => ofKls || scope !== 'paper');
  const warn = (message: string) => console.warn(printable(message));

  describe('moatcheck', () => {
    let subject: Promise<MethodUnderTest> | undefined;
    afterAll(async () => (await subject?.catch(() => undefined))?.method.close?.());

    test('every saved counterexample can be read', ({ expect }) => {
      expect(readStore(store).unreadable).toEqual([]);
    });

    for (const law of laws) {
      test(law.id, { timeout: TEST_MILLISECONDS }, async ({ expect, skip, signal }) => {
        const setting = {
          ...DEFAULT_OPTIONS,
          subject: await (subject ??= openMethodUnderTest(options, warn)),
        };
        const stop = new Stop();
        signal.addEventListener('abort', () => stop.request());
        const executor = new TaskRunner([law], setting, stop);
        const [part] = await verify(
          {
            laws: [law],
            named: options.laws !== undefined,
            setting,
            executor,
            stop,
            store,
            saveAll: false,
            warn,
            progress() {},
          },
          { seed, runs, caps: { vertices, pairs }, stored: readStore(store).stored, replay: true },
        );
        const result = resultOf(part);
        if (result.verdict === 'skipped') skip(result.reason);
        const detail = isBroken(result) ? violationAsText(result) : printable(result.reason ?? '');
        expect(result.verdict, `${detail}\n(seed ${seed})`).toBe(
          law.status === 'false' ? 'violated' : 'held',
        );
      });
    }
  });
}
