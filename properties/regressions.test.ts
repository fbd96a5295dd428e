import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { localCampaign } from '../api/local-campaign.ts';
import { readStore } from '../src/io/store.ts';
import { chooseLaws } from '../src/jobs/campaign.ts';
import { replay } from '../src/jobs/replay/replay.ts';
import { DEFAULT_OPTIONS } from '../src/law/analysis/analysis.ts';
import { runJob } from '../src/run/runner.ts';
import { laws } from './laws.ts';

// Every file in counterexamples/ is a regression test: a false claim's must still violate it, and a theorem's must pass.

const { stored, unreadable } = readStore('counterexamples');

test('every saved counterexample can be read', () => expect(unreadable).toEqual([]));

// A file that was found with another method or a user's law is replayed only when that is named.
for (const law of laws) {
  const own = stored.filter(
    ({ counterexample: saved }) => saved.law === law.id && saved.method.name === 'kls',
  );
  if (own.length === 0) continue;
  test(law.id, async () => {
    const campaign = localCampaign(chooseLaws(laws, [law], true), DEFAULT_OPTIONS);
    const [{ files }] = await runJob(campaign.runner, replay(campaign, own));
    expect(files).toMatchObject(
      own.map(({ file }) => ({ file, verdict: law.status === 'false' ? 'violated' : 'held' })),
    );
  });
}

test('every law that is not false is in a suite', () => {
  const suites = readdirSync('properties').filter((name) => name.endsWith('.test.ts'));
  const text = suites.map((name) => readFileSync(`properties/${name}`, 'utf8')).join();
  expect(laws.filter(({ id, status }) => status !== 'false' && !text.includes(`testLaw('${id}'`))).toEqual(
    [],
  );
});
