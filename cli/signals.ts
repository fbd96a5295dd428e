import type { Stop } from '../src/core/support/stop.ts';
import { tell } from './terminal.ts';

const GRACE_MILLISECONDS = 10_000;

/** Turns Ctrl-C into a request to stop, until the function that it gives is called. */
export function stopOnSignals(stop: Stop): () => void {
  let askedAt = 0;
  const interrupt = () => {
    // npm hands the terminal's signal on, so one Ctrl-C can arrive twice.
    if (askedAt > 0 && Date.now() - askedAt > 1000) process.exit(130);
    if (askedAt === 0) tell('Stopping, and keeping what was found. Press Ctrl-C again to quit at once.');
    askedAt ||= Date.now();
    stop.request();
  };
  // Whoever sends SIGTERM will not send it again.
  const terminate = () => {
    interrupt();
    setTimeout(() => process.exit(143), GRACE_MILLISECONDS).unref();
  };
  process.on('SIGINT', interrupt).on('SIGTERM', terminate);
  return () => process.off('SIGINT', interrupt).off('SIGTERM', terminate);
}
