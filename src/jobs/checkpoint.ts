import { createHash } from 'node:crypto';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { at, InputError } from '../core/support/errors.ts';
import { counted } from '../core/support/text.ts';
import { conforming, parseJson, requireVersion } from '../formats/json.ts';
import { destinationOf, draftBeside, isRegularFile, replaceFile } from '../io/files.ts';
import { lockFile } from '../io/lock.ts';
import { readJsonFile } from '../io/text-file.ts';
import { differenceBetween, type Job, jobSchema } from '../law/results/description.ts';
import { recordSchema } from '../prove/maximize/records.ts';
import { supremumSchema } from '../prove/small-graphs/stored-peak.ts';
import type { Shard } from './schedule.ts';
import { asStored, storedProgressSchema } from './stored-progress.ts';

const CHECKPOINT_VERSION = 1;
const USUAL_FOLDER = '.moatcheck';

const progressSchema = z.object({
  nextBatch: z.int().nonnegative(),
  /** Or the graphs of a proof. */
  instances: z.int().nonnegative(),
  parts: z.array(storedProgressSchema),
  /** How much of a proof's certificate belongs to this progress. */
  certificateBytes: z.int().nonnegative().optional(),
  /** The best that `maximize` has found. */
  records: z.array(recordSchema).optional(),
  /** The same for `maximize --exact`. */
  supremum: supremumSchema.optional(),
});
const identitySchema = z.object({ job: jobSchema, shard: z.unknown().optional() });

export type Progress = z.infer<typeof progressSchema>;

export interface Identity {
  readonly job: Job;
  readonly shard?: Shard;
  /** No law was named, so a checkpoint from when there were fewer laws is of the same job. */
  readonly allLaws: boolean;
}

/** Where a search stands, in a file that is only ever replaced whole. */
export class Checkpoint {
  private hasWarned = false;
  private job: Job;
  private release: (() => void) | undefined;
  /** The last progress, as text. */
  private completed: string | undefined;
  /** Whether a certificate's draft lies beside it. */
  hasDraft = false;

  constructor(
    readonly file: string,
    private readonly identity: Identity,
    private readonly tell: (message: string) => void,
  ) {
    this.job = identity.job;
  }

  /** The one that an earlier run of this job left in the usual folder, under any release, or else a new one. */
  static usual(identity: Identity, tell: (message: string) => void): Checkpoint {
    const { job, shard } = identity;
    const key = createHash('sha256')
      .update(JSON.stringify([job, shard]))
      .digest('hex');
    const named = (name: string) => new Checkpoint(join(USUAL_FOLDER, name), identity, tell);
    const others = namesIn(USUAL_FOLDER);
    return (
      others.map(named).find((other) => other.isOurs()) ?? named(`${job.command}-${key.slice(0, 16)}.json`)
    );
  }

  load(): Progress | undefined {
    if (this.completed) this.remove();
    this.completed = undefined;
    if (!isRegularFile(this.file)) return undefined;
    const { progress, job } = at(`${this.file} (delete it to start afresh)`, () => this.read());
    const unit = job.scope ? ('everyGraph' in job.scope ? 'part' : 'graph') : 'instance';
    this.tell(`Resuming after ${counted(progress.instances, unit)}, from ${this.file}.`);
    if (job.files === undefined && this.job.files !== undefined)
      this.tell('It has no digest of your files, so a change to them since then would go unnoticed.');
    if (job.laws.length < this.job.laws.length) {
      this.tell('It goes on with the laws that it was started with.');
      this.job = job;
    }
    return progress;
  }

  save(progress: Progress): void {
    this.write(this.textOf(progress));
  }

  private textOf(progress: Progress): string {
    const job = JSON.stringify({ job: this.job, shard: this.identity.shard });
    return JSON.stringify({
      version: CHECKPOINT_VERSION,
      job,
      ...progress,
      parts: progress.parts.map(asStored),
    });
  }

  /** A full disk costs the checkpoint, but not the search. */
  private write(text: string): void {
    try {
      replaceFile(this.file, text);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!this.hasWarned) this.tell(`No checkpoint: ${error.message}`);
      this.hasWarned = true;
    }
  }

  /** The work is done. While the checkpoint is locked, it is kept until `unlock` hears that the result got out. */
  complete(progress: Progress): void {
    if (this.release) this.completed = this.textOf(progress);
    else this.remove();
  }

  /** Keeps other runs from this file and its draft. It throws if one of them has it. */
  lock(): void {
    const place = destinationOf(this.file);
    if (typeof place === 'number' || (existsSync(place) && !isRegularFile(place))) return;
    const lock = lockFile(place);
    if (typeof lock === 'string')
      throw new InputError(`${this.file}: another run is using it (if none is, delete ${lock})`);
    this.release = lock;
  }

  unlock(isResultLost: boolean): void {
    if (this.completed && isResultLost) this.write(this.completed);
    else if (this.completed) this.remove();
    this.release?.();
  }

  private remove(): void {
    const place = isRegularFile(this.file) && destinationOf(this.file);
    if (typeof place !== 'string') return;
    rmSync(place, { force: true });
    if (this.hasDraft) rmSync(draftBeside(this.file), { force: true });
  }

  isOurs(): boolean {
    try {
      return this.file.endsWith('.json') && this.read().job.files === this.job.files;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  }

  private read(): { progress: Progress; job: Job } {
    const json = readJsonFile(this.file);
    requireVersion(json, 'checkpoint', CHECKPOINT_VERSION);
    const { job: text, ...progress } = conforming(progressSchema.extend({ job: z.string() }), json);
    const { job, shard } = at('job', () => conforming(identitySchema, parseJson(text)));
    const ours = this.identity;
    const laws = ours.allLaws && wasEveryLaw(job) ? job.laws : ours.job.laws;
    const difference = differenceBetween({ ...ours.job, laws, shard: ours.shard }, { ...job, shard });
    if (difference) throw new InputError(`it belongs to another job: ${difference}`);
    if (progress.parts.map(({ id }) => id).join() !== laws.join())
      throw new InputError('its results are not those of its laws');
    return { progress, job };
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** A job does not say whether its laws were named, so these are the numbers of built-in laws in earlier releases. */
const LAW_COUNTS = new Map<unknown, number>([
  ['0.1.0', 45],
  ['0.2.0', 56],
]);

const wasEveryLaw = ({ release, laws }: Job) => LAW_COUNTS.get(release) === laws.length;
