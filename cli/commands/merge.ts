import { relative, resolve } from 'node:path';
import { at } from '../../src/core/support/errors.ts';
import { distinct } from '../../src/core/support/lists.ts';
import { isRegularFile } from '../../src/io/files.ts';
import { nameOfFile, readJsonFile } from '../../src/io/text-file.ts';
import { saveOrWarn } from '../../src/jobs/findings/findings.ts';
import { cellsIn, type LawProgress } from '../../src/law/results/law-progress.ts';
import { mergeShards, parseShard, type ShardFile } from '../../src/run/shards.ts';
import { exhaustSentences, proofSentences } from '../../src/view/text/conclusion.ts';
import type { CommandSpec } from '../command.ts';
import { addVerdictOptions, conclude, type Conclusion, type VerdictOptions } from '../conclude.ts';

export const spec: CommandSpec<VerdictOptions> = {
  description: 'join the results of shards',
  example: 'merge shard-1.json shard-2.json',
  declare(command) {
    command.argument('<FILE...>', 'the --json output of every shard of one run');
    addVerdictOptions(command, 'also save the counterexamples in this store');
  },
  async run(paths, options, session) {
    const shards = paths.map((path) =>
      at(nameOfFile(path), () => parseShard(readJsonFile(path), nameOfFile(path))),
    );
    for (const shard of shards)
      for (const { found } of shard.shard.parts) if (found?.file) found.file = fromHere(found.file, shard);
    const parts = mergeShards(shards);
    const [
      {
        shard: { job },
        run = session.invocation,
      },
    ] = shards;
    for (const { found } of parts) {
      if (found && options.save !== undefined)
        found.file = saveOrWarn({ store: options.save, reporter: session.reporter }, found.counterexample);
    }
    const conclusion = {
      seed: job.seed,
      parts,
      job,
      unreadable: distinct(
        shards.flatMap(({ unreadable }) => unreadable),
        ({ file }) => file,
      ),
      problems: shards.flatMap((shard) => shard.problems.map((problem) => `${shard.file}: ${problem}`)),
      ...endingOf(shards, parts),
    };
    // The result is that of the whole run, so it has the shards' command and options.
    const invocation = { ...run, folder: session.invocation.folder };
    const { laws, timeout } = run.options;
    return conclude(conclusion, { ...options, laws, timeout }, { ...session, invocation });
  },
};

/** A shard's files may have been gathered here from another machine. */
function fromHere(path: string, { run }: ShardFile): string {
  const there = resolve(run?.folder ?? '.', path);
  return isRegularFile(there) && there !== resolve(path) ? relative('.', there) : path;
}

function endingOf(shards: readonly ShardFile[], parts: readonly LawProgress[]): Partial<Conclusion> {
  const { extent, scope, method, seed } = shards[0].shard.job;
  const total = (count: 'instances' | 'graphs') =>
    shards.reduce((sum, shard) => sum + (shard[count] ?? 0), 0);
  if (extent)
    return { extra: { instances: total('instances') }, sentences: exhaustSentences(parts, extent, method) };
  if (!scope) return { closing: [`Seed ${seed}.`] };
  const certificates = shards.flatMap((shard) =>
    shard.certificate ? fromHere(shard.certificate, shard) : [],
  );
  const extra = {
    graphs: 'everyGraph' in scope ? undefined : total('graphs'),
    cells: cellsIn(parts),
    ...(certificates.length > 0 && { certificates }),
  };
  return { extra, sentences: proofSentences(parts, scope, method) };
}
