import { existsSync } from 'node:fs';
import { InputError } from '../../src/core/support/errors.ts';
import { groupBy } from '../../src/core/support/lists.ts';
import { counted } from '../../src/core/support/text.ts';
import { DEFAULT_STORE, readStore } from '../../src/io/store.ts';
import { addRegion, isExplained } from '../../src/jobs/findings.ts';
import { type Replayed, replayLaw } from '../../src/jobs/replay.ts';
import { claimOf } from '../../src/law/analysis/claim.ts';
import { newProgress, type LawProgress } from '../../src/law/results/law-progress.ts';
import { conclude, withVerdictOptions } from '../conclude.ts';
import { command } from '../options/arguments.ts';
import { refusing } from '../options/ignored.ts';
import { maxCostOption, withSubjectOptions } from '../options/method-options.ts';
import { type CampaignOptions, withCampaign } from '../with-campaign.ts';

export const replayCommand = command('replay', 'run saved counterexamples again')
  .argument('[PATH...]', 'files or folders (default: the store)')
  .addOption(maxCostOption())
  .action((paths: string[], options: CampaignOptions) => {
    const missing = paths.find((path) => path !== '-' && !existsSync(path));
    if (missing !== undefined) throw new InputError(`${missing}: no such file or folder`);
    const { stored, unreadable } = readStore(...(paths.length > 0 ? paths : [options.save ?? DEFAULT_STORE]));
    const savedClaims = stored.flatMap(
      ({ counterexample: { law, statement } }) => claimOf(law, statement) ?? [],
    );
    return withCampaign({ ...options, savedClaims, paramsFromFiles: true }, undefined, async (campaign) => {
      const parts: LawProgress[] = [];
      const files: Replayed[] = [];
      for (const [id, entries] of groupBy(stored, (entry) => entry.counterexample.law)) {
        const law = campaign.known.find((candidate) => candidate.id === id);
        if (law) {
          const replayed = await replayLaw(law, entries, campaign);
          const { found } = replayed.part;
          if (found && (isExplained(law, campaign) || stored.length === 1))
            await addRegion(campaign, found, Infinity);
          parts.push(replayed.part);
          files.push(...replayed.files);
          continue;
        }
        const skipped = 'the law is not built in; name its file with --laws';
        parts.push({
          ...newProgress({ id, status: entries[0].counterexample.status ?? 'open' }, 0),
          skipped,
        });
        files.push(
          ...entries.map(({ file }): Replayed => ({ file, law: id, verdict: 'skipped', detail: skipped })),
        );
      }
      const count = (verdict: Replayed['verdict']) => files.filter((file) => file.verdict === verdict).length;
      const closing = `${counted(files.length, 'file')}: ${count('violated')} violated, ${count('held')} held, ${count('inconclusive')} inconclusive, ${count('skipped')} skipped.`;
      conclude({ seed: null, parts, unreadable, extra: { files }, closing: [closing] }, options);
    });
  });

refusing(replayCommand, {
  when: (_, paths) => paths.length > 0,
  flags: ['--save'],
  reason: 'names the store to replay, so it does not go with other paths',
});
withVerdictOptions(withSubjectOptions(replayCommand));
