import type { Checkpoint } from '../src/jobs/checkpoint.ts';
import { output } from './terminal.ts';

/** The checkpoint is this run's alone. It outlasts the work until the run has got its results out. */
export function locked(checkpoint: Checkpoint): Checkpoint {
  checkpoint.lock();
  process.once('exit', () => checkpoint.unlock(output.isLost));
  return checkpoint;
}
