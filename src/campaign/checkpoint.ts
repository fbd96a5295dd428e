import { existsSync, rmSync } from 'node:fs';
import { z } from 'zod';
import { conforming, readJsonFile, requireVersion } from '../formats/json.ts';
import { at, InputError } from '../support/errors.ts';
import { replaceFile } from '../support/files.ts';
import { grouped } from '../support/text.ts';
import { lawProgressSchema } from './law-progress.ts';

const CHECKPOINT_VERSION = 1;

const progressSchema = z.object({
  nextBatch: z.int().nonnegative(),
  instances: z.int().nonnegative(),
  parts: z.array(lawProgressSchema),
});

export type Progress = z.infer<typeof progressSchema>;

/** Where an exhaustive search stands, in a file that is only ever replaced whole. */
export class Checkpoint {
  private hasWarned = false;

  constructor(
    private readonly file: string,
    /** Describes the job. A file from any other is refused. */
    private readonly job: string,
    private readonly tell: (message: string) => void,
  ) {}

  load(): Progress | undefined {
    if (!existsSync(this.file)) return undefined;
    const progress = at(`${this.file} (delete it to start afresh)`, () => {
      const json = readJsonFile(this.file);
      requireVersion(json, 'checkpoint', CHECKPOINT_VERSION);
      const { job, ...rest } = conforming(progressSchema.extend({ job: z.string() }), json);
      if (job !== this.job) throw new InputError('it belongs to another job');
      return rest;
    });
    this.tell(`Resuming after ${grouped(progress.instances)} instances, from ${this.file}.`);
    return progress;
  }

  /** A full disk costs the checkpoint, but not the search. */
  save(progress: Progress): void {
    try {
      replaceFile(this.file, JSON.stringify({ version: CHECKPOINT_VERSION, job: this.job, ...progress }));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!this.hasWarned) this.tell(`No checkpoint: ${error.message}`);
      this.hasWarned = true;
    }
  }

  remove(): void {
    if (existsSync(this.file)) rmSync(this.file, { force: true });
  }
}
