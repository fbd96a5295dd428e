import { at } from '../../src/core/support/errors.ts';
import { nameOfFile, readJsonFile } from '../../src/io/text-file.ts';
import { saveOrWarn } from '../../src/jobs/findings.ts';
import { cellsIn } from '../../src/jobs/prove.ts';
import { mergeShards, parseShard } from '../../src/jobs/shards.ts';
import { exhaustSentences, proofSentences } from '../../src/view/text/conclusion.ts';
import { conclude, endingWith, type VerdictOptions, withVerdictOptions } from '../conclude.ts';
import { command } from '../options/arguments.ts';
import { warn } from '../terminal.ts';

export const mergeCommand = command('merge', 'join the results of shards')
  .argument('<FILE...>', 'the --json output of every shard of one run')
  .action((paths: string[], options: VerdictOptions) => {
    const shards = paths.map((path) =>
      at(nameOfFile(path), () => parseShard(readJsonFile(path), nameOfFile(path))),
    );
    const parts = mergeShards(shards);
    const { job } = shards[0].shard;
    for (const { found } of parts) {
      if (found && options.save !== undefined)
        found.file = saveOrWarn({ store: options.save, warn }, found.counterexample);
    }
    const total = (count: 'instances' | 'graphs') =>
      shards.reduce((sum, shard) => sum + (shard[count] ?? 0), 0);
    const ending = job.extent
      ? endingWith({ instances: total('instances') }, exhaustSentences(parts, job.extent, job.method))
      : job.scope
        ? endingWith(
            { graphs: 'everyGraph' in job.scope ? undefined : total('graphs'), cells: cellsIn(parts) },
            proofSentences(parts, job.scope, job.method),
          )
        : { closing: [`Seed ${job.seed}.`] };
    const unreadable = [
      ...new Map(shards.flatMap((shard) => shard.unreadable).map((entry) => [entry.file, entry])).values(),
    ];
    const problems = shards.flatMap((shard) => shard.problems.map((problem) => `${shard.file}: ${problem}`));
    conclude({ seed: job.seed, parts, job, unreadable, problems, ...ending }, options);
  });

withVerdictOptions(mergeCommand, 'also save the counterexamples in this store');
