import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseInstance } from '../../dist/api/index.js';
import { laws } from '../../dist/api/properties.js';
import { DEFAULT_OPTIONS } from '../../dist/src/analysis/analysis.js';
import { chooseLaws, openCampaign } from '../../dist/src/campaign/campaign.js';
import { verify } from '../../dist/src/campaign/verify.js';
import { openMethodUnderTest } from '../../dist/src/hosting/open-method-under-test.js';

const store = mkdtempSync(join(tmpdir(), 'moatcheck-'));
process.on('exit', () => rmSync(store, { recursive: true }));

export const lawNamed = (id) => laws.find((law) => law.id === id);

export async function optionsFor(spec) {
  return { ...DEFAULT_OPTIONS, subject: await openMethodUnderTest(spec, () => {}) };
}

/** What `verify LAW --no-replay` finds, if anything. */
export async function verifyFromScratch(law, options, seed, runs) {
  const campaign = openCampaign(chooseLaws(laws, [law], false), options, { store });
  const [{ found }] = await verify(campaign, { seed, runs, stored: [], replay: false });
  return found && { runs: found.runs, size: parseInstance(found.counterexample.instance).size };
}
