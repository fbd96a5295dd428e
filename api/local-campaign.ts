import { instanceSource } from '../properties/law-builders.ts';
import { wallClock } from '../src/core/support/deadline.ts';
import { Stop } from '../src/core/support/stop.ts';
import { DEFAULT_STORE } from '../src/io/store.ts';
import type { Campaign, LawChoice } from '../src/jobs/campaign.ts';
import type { AnalysisOptions } from '../src/law/analysis/analysis.ts';
import { inThisThread } from '../src/run/executor.ts';
import { SILENT } from '../src/run/progress.ts';
import type { Runner } from '../src/run/runner.ts';
import type { Workspace } from '../src/run/task.ts';

/** A campaign whose jobs run in this thread, as those under vitest do. */
export function localCampaign(
  choice: LawChoice,
  options: AnalysisOptions,
  { store = DEFAULT_STORE, saveAll = false, reporter = SILENT } = {},
): Campaign & { runner: Runner } {
  const stop = new Stop();
  const workspace: Workspace = {
    ...choice,
    options,
    instancesWithin: (instances) => instanceSource({ instances }),
  };
  const runner = { executor: inThisThread(workspace, stop), stop, now: wallClock, reporter };
  return { ...choice, options, store, saveAll, reporter, runner };
}
