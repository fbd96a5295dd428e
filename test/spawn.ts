import * as processes from 'node:child_process';

// Node's ways to start a process, each with a time limit, so that a hang fails one test and not the whole run.

const LIMIT = { timeout: 300_000, killSignal: 'SIGKILL' };

const limited = (start) => (program, args, options) =>
  Array.isArray(args)
    ? start(program, args, { ...LIMIT, ...options })
    : start(program, { ...LIMIT, ...args });

export const spawn = limited(processes.spawn);
export const spawnSync = limited(processes.spawnSync);
export const execFileSync = limited(processes.execFileSync);
