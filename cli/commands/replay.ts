import { existsSync } from 'node:fs';
import { InputError } from '../../src/core/support/errors.ts';
import { counted } from '../../src/core/support/text.ts';
import { DEFAULT_STORE, readStore } from '../../src/io/store.ts';
import { describeJob } from '../../src/jobs/campaign.ts';
import { replay, type Replayed } from '../../src/jobs/replay/replay.ts';
import { claimOf } from '../../src/law/analysis/claim.ts';
import { runJob } from '../../src/run/runner.ts';
import type { CommandSpec } from '../command.ts';
import { addVerdictOptions, conclude } from '../conclude.ts';
import { loadClaims } from '../load-claims.ts';
import { addSubjectOptions, maxCostOption } from '../options/method-options.ts';
import { type CampaignOptions, withCampaign } from '../with-campaign.ts';

export const spec: CommandSpec<CampaignOptions> = {
  description: 'run saved counterexamples again',
  example: 'replay counterexamples --method mine.ts',
  declare(command) {
    command.argument('[PATH...]', 'files or folders (default: the store)');
    addSubjectOptions(command);
    command.addOption(maxCostOption().helpGroup('Instances:'));
    addVerdictOptions(command);
  },
  refusals: [
    {
      when: (_, paths) => paths.length > 0,
      flags: ['--save'],
      reason: 'names the store to replay, so it does not go with other paths',
    },
  ],
  async run(paths, options, session) {
    const missing = paths.find((path) => path !== '-' && !existsSync(path));
    if (missing !== undefined) throw new InputError(`${missing}: no such file or folder`);
    const { stored, unreadable } = readStore(...(paths.length > 0 ? paths : [options.save ?? DEFAULT_STORE]));
    const savedClaims = stored.flatMap(
      ({ counterexample: { law, statement } }) => claimOf(law, statement) ?? [],
    );
    const setup = { ...options, savedClaims, paramsFromFiles: true, mayLoseFiles: true };
    return withCampaign(session, setup, undefined, async (campaign) => {
      const replays = await runJob(campaign.runner, replay(campaign, stored));
      const parts = replays.map(({ part }) => part);
      const files = replays.flatMap((own) => own.files);
      if (loadClaims({ claim: options.claim }).some(({ id }) => !parts.some((part) => part.id === id)))
        session.noteIdle(
          ['--claim'],
          'no file is a counterexample to it; check tries a claim on a file’s instance',
        );
      const count = (verdict: Replayed['verdict']) => files.filter((file) => file.verdict === verdict).length;
      const closing = [
        `${counted(files.length, 'file')}: ${count('violated')} violated, ${count('held')} held, ${count('inconclusive')} inconclusive, ${count('skipped')} skipped.`,
      ];
      const job = describeJob('replay', 0, {}, campaign);
      const { problems } = campaign;
      return conclude(
        { seed: null, parts, job, unreadable, problems, extra: { files }, closing },
        options,
        session,
      );
    });
  },
};
