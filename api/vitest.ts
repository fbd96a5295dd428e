import { describe, test } from 'vitest';
import { laws as builtInLaws } from '../properties/laws.ts';
import { resultOf } from '../src/campaign/part.ts';
import { isBroken } from '../src/campaign/results.ts';
import { verify } from '../src/campaign/verify.ts';
import { Workbench } from '../src/campaign/workbench.ts';
import { violationAsText } from '../src/render/results-text.ts';
import { DEFAULT_SETTING } from '../src/runner/analysis.ts';
import type { Law } from '../src/runner/law.ts';
import { Stop } from '../src/runner/stop.ts';
import { DEFAULT_STORE, readStore } from '../src/store/store.ts';
import { printable } from '../src/support/text.ts';

export interface SuiteOptions {
  /** By default, the built-in laws that apply. */
  readonly laws?: readonly Law[];
  /** For each law; by default the law's own number. */
  readonly runs?: number;
  /** 0 by default, so that a test run repeats. */
  readonly seed?: number;
  /** `counterexamples` by default. */
  readonly store?: string;
}

const TEST_MILLISECONDS = 600_000;

/** Declares one test for each law. It replays the store, tries random cases, and shrinks and saves what fails. */
export function testLaws(options: SuiteOptions = {}): void {
  const { laws = builtInLaws, runs, seed = 0, store = DEFAULT_STORE } = options;
  const setting = DEFAULT_SETTING;
  describe('moatcheck', () => {
    test('every saved counterexample can be read', ({ expect }) => {
      expect(readStore(store).unreadable).toEqual([]);
    });

    for (const law of laws) {
      test(law.id, { timeout: TEST_MILLISECONDS }, async ({ expect, skip, signal }) => {
        const stop = new Stop();
        signal.addEventListener('abort', () => stop.request());
        const crew = new Workbench([law], setting, stop);
        const context = {
          laws: [law],
          named: options.laws !== undefined,
          setting,
          crew,
          stop,
          store,
          saveAll: false,
        };
        const plan = { seed, runs, stored: readStore(store).stored, replay: true };
        const [part] = await verify({ ...context, warn: console.warn, progress: () => {} }, plan);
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
