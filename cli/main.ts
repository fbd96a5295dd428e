#!/usr/bin/env node
import './require-node.ts';
import { Command, CommanderError } from 'commander';
import { MethodFailure } from '../src/hosting/method.ts';
import { codeOf, Inconclusive, InputError, messageOf, NotApplicable } from '../src/support/errors.ts';
import { VERSION } from '../src/support/version.ts';
import { auditCommand } from './commands/audit.ts';
import { checkCommand } from './commands/check.ts';
import { convertCommand } from './commands/convert.ts';
import { exhaustCommand } from './commands/exhaust.ts';
import { lawsCommand } from './commands/laws.ts';
import { maximizeCommand } from './commands/maximize.ts';
import { mergeCommand } from './commands/merge.ts';
import { moulinCommand } from './commands/moulin.ts';
import { replayCommand } from './commands/replay.ts';
import { reportCommand } from './commands/report.ts';
import { showCommand } from './commands/show.ts';
import { solveCommand } from './commands/solve.ts';
import { verifyCommand } from './commands/verify.ts';
import { reserveStandardOutput, warn } from './terminal.ts';

const EXIT_CODES = `
Exit codes:
  0  every law came out as its status says
  1  a theorem, an open claim or a user's law was violated, or a certificate is wrong
  2  bad input or usage
  3  inconclusive`;

const program = new Command('moatcheck')
  .description('Property-based verification of Steiner forest cost sharing, in exact arithmetic.')
  .version(VERSION)
  .addHelpText('after', EXIT_CODES)
  .configureOutput({
    outputError: (message) =>
      warn(
        message
          .replace(/^error: /, '')
          .trim()
          .replaceAll('\n', ' '),
      ),
  })
  .hook('preAction', reserveStandardOutput)
  .exitOverride();

for (const command of [
  verifyCommand,
  lawsCommand,
  solveCommand,
  checkCommand,
  replayCommand,
  showCommand,
  reportCommand,
  auditCommand,
  convertCommand,
  maximizeCommand,
  exhaustCommand,
  mergeCommand,
  moulinCommand,
]) {
  program.addCommand(command.copyInheritedSettings(program));
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error) => {
  if (codeOf(error) === 'EPIPE') return;
  warn(`standard output: ${error.message}`);
  process.exitCode = 2;
});

// A user's law runs in this process. Whatever it does, the exit code must not pass for a verdict.
let finished = false;
process.on('unhandledRejection', (error) => {
  warn(`a promise that nothing awaited failed: ${messageOf(error)}; a law must await all that it starts`);
  finished = true;
  process.exit(2);
});
process.on('exit', (code) => {
  if (finished || code > 128) return;
  warn(
    'the run ended before its verdicts: a law or a function of yours exited, threw outside its call, or never settled',
  );
  process.exitCode = 2;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else if (
    error instanceof InputError ||
    error instanceof MethodFailure ||
    error instanceof NotApplicable ||
    error instanceof Inconclusive
  ) {
    warn(error.message);
    process.exitCode = error instanceof Inconclusive ? 3 : 2;
  } else {
    // A fault of ours proves nothing, and Node's own code for it, 1, would say that a law was violated.
    console.error('moatcheck: internal error:', error);
    process.exitCode = 3;
  }
}
finished = true;
