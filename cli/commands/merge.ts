import { saveOrWarn } from '../../src/campaign/campaign.ts';
import { mergeShards, parseShard } from '../../src/campaign/shards.ts';
import { readJsonFile } from '../../src/formats/json.ts';
import { nameOfFile } from '../../src/formats/text-file.ts';
import { exhaustSentences } from '../../src/render/text/conclusion.ts';
import { at } from '../../src/support/errors.ts';
import { conclude, exhaustEnding, type VerdictOptions, withVerdictOptions } from '../conclude.ts';
import { command } from '../options/arguments.ts';
import { refuseOverwriting } from '../options/output-file.ts';
import { warn } from '../terminal.ts';

export const mergeCommand = command('merge', 'join the results of shards')
  .argument('<FILE...>', 'the --json output of every shard of one run')
  .action((paths: string[], options: VerdictOptions) => {
    if (options.junit !== undefined) refuseOverwriting(options.junit, paths);
    const shards = paths.map((path) =>
      at(nameOfFile(path), () => parseShard(readJsonFile(path), nameOfFile(path))),
    );
    const parts = mergeShards(shards);
    const { job } = shards[0].shard;
    for (const { found } of parts) {
      if (found && options.save !== undefined)
        found.file = saveOrWarn({ store: options.save, warn }, found.counterexample);
    }
    if (!job.extent) return conclude({ seed: job.seed, parts, closing: [`Seed ${job.seed}.`] }, options);
    const instances = shards.reduce((total, shard) => total + (shard.instances ?? 0), 0);
    conclude(
      { seed: job.seed, parts, ...exhaustEnding(instances, exhaustSentences(parts, job.extent, job.method)) },
      options,
    );
  });

withVerdictOptions(mergeCommand, 'also save the counterexamples in this store');
