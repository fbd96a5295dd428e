import { InputError } from '../src/core/support/errors.ts';
import type { Stop } from '../src/core/support/stop.ts';
import type { TimeLimits } from '../src/run/workers/messages.ts';
import { Pool } from '../src/run/workers/pool.ts';
import { loadSeconds } from './time-limits.ts';
import type { Setup } from './workspace.ts';

/**
 * Starts the workers, and waits until they have loaded the user's code, which is then safe to load here too.
 * With `onLost`, a file of laws that never loads costs only its own laws: it is left out of the setup.
 */
export async function openPool<Given extends Setup & { readonly workers?: number }>(
  setup: Given,
  limits: TimeLimits,
  stop: Stop,
  onLost?: (reason: string) => void,
): Promise<{ pool: Pool; setup: Given }> {
  const pool = new Pool({ size: setup.workers ?? 1, setup, limits, loadSeconds: loadSeconds(setup) }, stop);
  const fault = await pool.start().catch((error: unknown) => {
    pool.close();
    throw error;
  });
  if (!fault) return { pool, setup };
  pool.close();
  if (fault.kind === 'cut short') throw fault.toError();
  const laws = setup.laws?.filter((file) => file !== fault.culprit);
  if (!onLost || laws?.length === setup.laws?.length) throw new InputError(fault.reason);
  onLost(fault.reason);
  return openPool({ ...setup, laws }, limits, stop, onLost);
}
