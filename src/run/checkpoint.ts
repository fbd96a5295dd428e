import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { at, InputError } from '../core/support/errors.ts';
import { sha256 } from '../core/support/sha256.ts';
import { conforming, requireVersion } from '../formats/json.ts';
import { CHECKPOINT_VERSION, migrateCheckpoint } from '../formats/migrations.ts';
import { destinationOf, draftBeside, isRegularFile, replaceFile } from '../io/files.ts';
import { lockFile } from '../io/lock.ts';
import { readJsonFile } from '../io/text-file.ts';
import { descriptionSchema, differenceBetween } from '../law/results/description.ts';
import type { Job } from './job.ts';

const USUAL_FOLDER = '.moatcheck';

const identitySchema = z.object({
  job: descriptionSchema,
  shard: z.object({ index: z.int(), count: z.int() }).optional(),
  /** No law was named, so a checkpoint from when there were fewer laws is of the same job. */
  allLaws: z.boolean(),
});

export type Identity = z.infer<typeof identitySchema>;

/** A job's state, in a file that is only ever replaced whole. It belongs to one run at a time. */
export class Checkpoint {
  /** Whether its job has no work left. */
  isComplete = false;
  private hasDraft = false;
  private hasWarned = false;
  private readonly unlock: (() => void) | undefined;

  constructor(
    private readonly file: string,
    private identity: Identity,
    private readonly tell: (message: string) => void,
  ) {
    const place = destinationOf(file);
    if (typeof place === 'number' || (existsSync(place) && !isRegularFile(place))) return;
    const lock = lockFile(place);
    if (typeof lock === 'string')
      throw new InputError(`${file}: another run is using it (if none is, delete ${lock})`);
    this.unlock = lock;
  }

  /** The file that an earlier run of this job left in the usual folder, under any release, or else a new one. */
  static usualFile(identity: Identity): string {
    const { job, shard } = identity;
    const isOurs = (file: string) => {
      try {
        return file.endsWith('.json') && read(file, identity).job.files === job.files;
      } catch (error) {
        if (error instanceof InputError) return false;
        throw error;
      }
    };
    const key = sha256(JSON.stringify([job, shard])).slice(0, 16);
    return filesIn(USUAL_FOLDER).find(isOurs) ?? join(USUAL_FOLDER, `${job.command}-${key}.json`);
  }

  load<State>(stored: NonNullable<Job<State, unknown>['stored']>): State | undefined {
    const { file, identity } = this;
    if (!isRegularFile(file)) return undefined;
    const place = `${file} (delete it to start afresh)`;
    const { job, state: json } = at(place, () => read(file, identity));
    const state = at(place, () => conforming(stored.schema, json));
    this.tell(`Resuming after ${stored.doneIn(state)}, from ${file}.`);
    if (job.files === undefined && identity.job.files !== undefined)
      this.tell('It has no digest of your files, so a change to them since then would go unnoticed.');
    if (job.laws.length < identity.job.laws.length) {
      this.tell('It goes on with the laws that it was started with.');
      this.identity = { ...identity, job };
    }
    return state;
  }

  /** A full disk costs the checkpoint, but not the run. */
  save(state: unknown): void {
    try {
      replaceFile(this.file, JSON.stringify({ version: CHECKPOINT_VERSION, ...this.identity, state }));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!this.hasWarned) this.tell(`No checkpoint: ${error.message}`);
      this.hasWarned = true;
    }
  }

  /** Nothing can lie beside a device. */
  draftFile(): string | undefined {
    this.hasDraft = !this.file.startsWith('/dev/');
    return this.hasDraft ? draftBeside(this.file) : undefined;
  }

  complete(): void {
    this.isComplete = true;
  }

  /** Lets the file go. It is removed only once the whole command is done, and its results have got out. */
  close(isNeeded: boolean): void {
    const place = !isNeeded && isRegularFile(this.file) && destinationOf(this.file);
    if (typeof place === 'string') rmSync(place, { force: true });
    if (this.hasDraft && !isRegularFile(this.file)) rmSync(draftBeside(this.file), { force: true });
    this.unlock?.();
  }
}

/** Refuses the file unless it is of our job. */
function read(file: string, ours: Identity): Identity & { state: unknown } {
  const json = readJsonFile(file);
  requireVersion(json, 'checkpoint', CHECKPOINT_VERSION);
  const theirs = conforming(identitySchema.extend({ state: z.unknown() }), migrateCheckpoint(json));
  const laws = ours.allLaws && theirs.allLaws ? theirs.job.laws : ours.job.laws;
  const difference = differenceBetween(
    { ...ours.job, laws, shard: ours.shard },
    { ...theirs.job, shard: theirs.shard },
  );
  if (difference) throw new InputError(`it belongs to another job: ${difference}`);
  return theirs;
}

function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder).map((name) => join(folder, name));
  } catch {
    return [];
  }
}
