import { Command, CommanderError } from 'commander';
import { InputError, messageOf } from '../src/core/support/errors.ts';
import { printable } from '../src/core/support/text.ts';
import { problemIn, replaceFile } from '../src/io/files.ts';
import { VERSION } from '../src/io/version.ts';
import { type CommandSpec, type ExitCode, failed, gravest, type Result, type Session } from './command.ts';
import { makeStrict } from './options/arguments.ts';
import { guardOutputs } from './options/output-file.ts';
import { type Io, reporterOn } from './terminal.ts';

const jobCommands = () => import('./job-commands.ts');

// Loading them all takes longer than most commands do, so only help and mistakes pay for that.
export const COMMANDS: Record<string, () => Promise<{ spec: CommandSpec }>> = {
  verify: async () => (await jobCommands()).verify,
  prove: async () => (await jobCommands()).prove,
  show: () => import('./commands/show.ts'),
  report: () => import('./commands/report.ts'),
  replay: async () => (await jobCommands()).replay,
  explore: () => import('./commands/explore.ts'),
  solve: () => import('./commands/solve.ts'),
  check: async () => (await jobCommands()).check,
  laws: async () => (await jobCommands()).laws,
  maximize: async () => (await jobCommands()).maximize,
  exhaust: async () => (await jobCommands()).exhaust,
  tabulate: async () => (await jobCommands()).tabulate,
  merge: async () => (await jobCommands()).merge,
  audit: async () => (await jobCommands()).audit,
  convert: () => import('./commands/convert.ts'),
  moulin: async () => (await jobCommands()).moulin,
};

const EXIT_CODES = `
Exit codes:
  0  every law came out as its status says
  1  a theorem, an open claim or a user's law was violated, a method failed, or a certificate is wrong
  2  bad input or usage
  3  inconclusive`;

/** These say how a result is got or shown, and change nothing in it. */
const PRESENTATION = ['json', 'verbose', 'junit', 'workers', 'checkpoint', 'shard'];

type Terminal = ReturnType<typeof reporterOn>;

export function commandFrom(name: string, spec: CommandSpec): Command {
  const command = new Command(name).description(spec.description);
  command.addHelpText('before', `Example: moatcheck ${spec.example}\n`);
  spec.declare(command);
  command
    .optionsGroup('Output:')
    .option('--json', 'print JSON, and nothing else, on standard output')
    .helpOption('-h, --help', 'print this text');
  return makeStrict(command);
}

/** Runs one command line, and gives its exit code. */
export async function main(argv: readonly string[], io: Io): Promise<ExitCode> {
  const terminal = reporterOn(io);
  const help: string[] = [];
  let exitCode: ExitCode = 0;
  const program = new Command('moatcheck')
    .description('Property-based verification of Steiner forest cost sharing, in exact arithmetic.')
    .version(VERSION)
    .addHelpText('after', EXIT_CODES)
    .configureOutput({
      writeOut: (text) => help.push(text),
      writeErr: (text) => io.err(text),
      outputError: (message) =>
        terminal.warn(
          message
            .replace(/^error: /, '')
            .trim()
            .replaceAll('\n', ' '),
        ),
    })
    .exitOverride();
  for (const name of Object.hasOwn(COMMANDS, argv[0]) ? [argv[0]] : Object.keys(COMMANDS)) {
    const { spec } = await COMMANDS[name]();
    const command = commandFrom(name, spec).configureOutput(program.configureOutput()).exitOverride();
    program.addCommand(
      command.action(async () => {
        exitCode = await execute(spec, command, io, terminal);
      }),
    );
  }
  try {
    await program.parseAsync(argv, { from: 'user' });
    return exitCode;
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    return deliver(
      { exitCode: error.exitCode === 0 ? 0 : 2 },
      help.join('').trimEnd() || undefined,
      io,
      terminal,
    );
  }
}

function sessionOf(command: Command, io: Io, reporter: Terminal): Session {
  const given = command.options.filter(
    (option) => command.getOptionValueSource(option.attributeName()) === 'cli',
  );
  const isGiven = (flag: string) => given.some(({ long }) => long === flag);
  const names = given.map((option) => option.attributeName()).filter((name) => !PRESENTATION.includes(name));
  const options = Object.fromEntries(names.map((name) => [name, command.getOptionValue(name)]));
  const noted = new Set<string>();
  return {
    ...io,
    reporter,
    invocation: { command: command.name(), folder: process.cwd(), options },
    checkpoints: [],
    refuse(flags, reason) {
      const flag = flags.find(isGiven);
      if (flag) throw new InputError(`${flag} ${reason}`);
    },
    noteIdle(flags, reason) {
      for (const flag of flags.filter((own) => isGiven(own) && !noted.has(own))) {
        noted.add(flag);
        reporter.warn(`${flag} had no effect: ${reason}`);
      }
    },
  };
}

async function execute(spec: CommandSpec, command: Command, io: Io, terminal: Terminal): Promise<ExitCode> {
  const session = sessionOf(command, io, terminal);
  const options = command.opts();
  const codes: ExitCode[] = [];
  let junit: string | undefined;
  let isWorkNeeded = false;
  try {
    guardOutputs(command.args, options);
    junit = options.junit;
    for (const { when, flags, reason } of spec.refusals ?? [])
      if (when(options, command.args)) session.refuse(flags, reason);
    if (options.json) session.noteIdle(['--verbose'], 'the JSON leaves nothing out');
    const given = spec.run(command.args, options, session);
    for await (const result of given instanceof Promise ? [await given] : given) {
      const output = options.json ? result.json && printable(JSON.stringify(result.json)) : result.text?.();
      const code = await deliver(result, output, io, terminal);
      isWorkNeeded ||= result.isUnfinished === true || code === 2;
      codes.push(code);
    }
  } catch (error) {
    const result = failed(error);
    const problem = junit === undefined ? [] : await writeErrorAsJunit(junit, result.warnings);
    codes.push(
      await deliver({ ...result, warnings: [...result.warnings, ...problem] }, undefined, io, terminal),
    );
  }
  isWorkNeeded ||= session.checkpoints.some(({ isComplete }) => !isComplete);
  for (const checkpoint of session.checkpoints) checkpoint.close(isWorkNeeded);
  return gravest(codes);
}

async function deliver(
  result: Result,
  output: string | undefined,
  io: Io,
  terminal: Terminal,
): Promise<ExitCode> {
  let { exitCode = 0 } = result;
  terminal.clearProgress();
  try {
    if (output !== undefined) await io.out(`${output}\n`);
  } catch (error) {
    terminal.warn(`standard output: ${messageOf(error)}`);
    exitCode = 2;
  }
  result.warnings?.forEach(terminal.warn);
  return exitCode;
}

/** A CI server that finds no file, or an old one, would not show why the step failed. */
async function writeErrorAsJunit(file: string, errors: readonly string[]): Promise<string[]> {
  const { resultsAsJunit } = await import('../src/view/text/junit.ts');
  const problem = problemIn(() =>
    replaceFile(
      file,
      resultsAsJunit([], null, () => [], errors),
    ),
  );
  return problem ? [problem] : [];
}
