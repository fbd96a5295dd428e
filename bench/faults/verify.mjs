import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseInstance } from '../../build/api/index.js';
import { localCampaign } from '../../build/api/local-campaign.js';
import { laws } from '../../build/api/properties.js';
import { openMethodUnderTest } from '../../build/src/io/hosting/open-method-under-test.js';
import { chooseLaws } from '../../build/src/jobs/campaign.js';
import { verify } from '../../build/src/jobs/verify/verify.js';
import { DEFAULT_OPTIONS } from '../../build/src/law/analysis/analysis.js';
import { runJob } from '../../build/src/run/runner.js';

const store = mkdtempSync(join(tmpdir(), 'moatcheck-'));
process.on('exit', () => rmSync(store, { recursive: true }));

export const lawNamed = (id) => laws.find((law) => law.id === id);

export async function optionsFor(spec) {
  return { ...DEFAULT_OPTIONS, subject: await openMethodUnderTest(spec, () => {}) };
}

/** What `verify LAW --no-replay` finds, if anything. */
export async function verifyFromScratch(law, options, seed, runs) {
  const campaign = localCampaign(chooseLaws(laws, [law], false), options, { store });
  const [{ found }] = await runJob(
    campaign.runner,
    verify(campaign, { seed, runs, stored: [], replay: false }),
  );
  if (!found) return undefined;
  const { counterexample, smaller = counterexample } = found;
  return {
    runs: found.runs,
    instance: parseInstance(counterexample.instance),
    smallest: parseInstance(smaller.instance),
  };
}
