import { laws } from '../properties/laws.ts';
import { Workbench } from '../src/campaign/workbench.ts';
import { Rational } from '../src/exact/rational.ts';
import { builtInNamed } from '../src/methods/built-in.ts';
import { subjectOf } from '../src/methods/method.ts';
import { DEFAULT_SETTING } from '../src/runner/analysis.ts';
import type { Stop } from '../src/runner/stop.ts';
import type { SubjectOptions } from './subject-options.ts';

/** A workbench with every law that the options bring, and the method that they name. */
export async function loadBench(options: SubjectOptions, stop: Stop): Promise<Workbench> {
  const factor = options.factor === undefined ? undefined : Rational.parse(options.factor);
  const subject = subjectOf(builtInNamed(options.method ?? 'kls'), { factor, domain: options.domain });
  return new Workbench(laws, { ...DEFAULT_SETTING, subject }, stop);
}
