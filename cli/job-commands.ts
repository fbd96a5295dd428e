// The commands that run jobs share most of their code, so they are loaded as one. A worker finds its tasks by that too.
export * as audit from './commands/audit.ts';
export * as check from './commands/check.ts';
export * as exhaust from './commands/exhaust.ts';
export * as laws from './commands/laws.ts';
export * as maximize from './commands/maximize.ts';
export * as merge from './commands/merge.ts';
export * as moulin from './commands/moulin.ts';
export * as prove from './commands/prove.ts';
export * as replay from './commands/replay.ts';
export * as tabulate from './commands/tabulate.ts';
export * as verify from './commands/verify.ts';
