import { Command, CommanderError } from 'commander';
import { debuglog } from 'node:util';
import { codeOf, Inconclusive, InputError, messageOf, NotApplicable } from '../src/core/support/errors.ts';
import { clipped } from '../src/core/support/text.ts';
import { VERSION } from '../src/io/version.ts';
import { MethodFailure } from '../src/law/method/method.ts';
import { guardOutputs } from './options/output-file.ts';
import { output, reserveStandardOutput, warn } from './terminal.ts';

const EXIT_CODES = `
Exit codes:
  0  every law came out as its status says
  1  a theorem, an open claim or a user's law was violated, a method failed, or a certificate is wrong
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
  .hook('preAction', (_, action) => {
    reserveStandardOutput();
    guardOutputs(action.args, action.opts());
  })
  .exitOverride();

// Loading them all takes longer than most commands do, so only help and mistakes pay for that.
const COMMANDS: Record<string, () => Promise<Command>> = {
  verify: async () => (await import('./commands/verify.ts')).verifyCommand,
  laws: async () => (await import('./commands/laws.ts')).lawsCommand,
  solve: async () => (await import('./commands/solve.ts')).solveCommand,
  check: async () => (await import('./commands/check.ts')).checkCommand,
  replay: async () => (await import('./commands/replay.ts')).replayCommand,
  show: async () => (await import('./commands/show.ts')).showCommand,
  report: async () => (await import('./commands/report.ts')).reportCommand,
  audit: async () => (await import('./commands/audit.ts')).auditCommand,
  convert: async () => (await import('./commands/convert.ts')).convertCommand,
  maximize: async () => (await import('./commands/maximize.ts')).maximizeCommand,
  exhaust: async () => (await import('./commands/exhaust.ts')).exhaustCommand,
  prove: async () => (await import('./commands/prove.ts')).proveCommand,
  tabulate: async () => (await import('./commands/tabulate.ts')).tabulateCommand,
  merge: async () => (await import('./commands/merge.ts')).mergeCommand,
  moulin: async () => (await import('./commands/moulin.ts')).moulinCommand,
};
const [, , named = ''] = process.argv;
for (const load of Object.hasOwn(COMMANDS, named) ? [COMMANDS[named]] : Object.values(COMMANDS))
  program.addCommand((await load()).copyInheritedSettings(program));

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error) => {
  if (codeOf(error) === 'EPIPE') return;
  warn(`standard output: ${error.message}`);
  output.isLost = true;
  process.exitCode = 2;
});
// Ctrl-C ends `tee` too. Nothing that goes to standard error is a result, so the run goes on without it.
process.stderr.on('error', () => {});

// A user's file is loaded in this thread too. Whatever it does, the exit code must not pass for a verdict.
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
    const where =
      error instanceof MethodFailure && error.instance
        ? `, on ${clipped(JSON.stringify(error.instance), 400)}`
        : '';
    warn(error.message + where);
    process.exitCode = error instanceof Inconclusive ? 3 : error instanceof MethodFailure ? 1 : 2;
  } else {
    // A fault of ours proves nothing, and Node's own code for it, 1, would say that a law was violated.
    warn(`internal error: ${clipped(messageOf(error), 400)}; NODE_DEBUG=moatcheck shows where`);
    debuglog('moatcheck')('%O', error);
    process.exitCode = 3;
  }
}
finished = true;
