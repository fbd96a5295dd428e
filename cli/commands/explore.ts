import { at, InputError } from '../../src/core/support/errors.ts';
import { replaceFile } from '../../src/io/files.ts';
import { nameOfFile } from '../../src/io/text-file.ts';
import { parseClaim } from '../../src/law/analysis/claim.ts';
import { boardOf } from '../../workbench/board.ts';
import { EXAMPLES } from '../../workbench/examples.ts';
import { optionsFor, parametersOf } from '../../workbench/method.ts';
import { startFor } from '../../workbench/start.ts';
import { BLANK, type Start } from '../../workbench/state.ts';
import type { CommandSpec, Session } from '../command.ts';
import type { JsonOption } from '../options/arguments.ts';
import { paramOption } from '../options/method-options.ts';
import { addReadOptions, READ_FLAGS, readGiven, type ReadOptions } from '../options/read.ts';
import { workbenchPage } from '../workbench-links.ts';

interface Options extends JsonOption, ReadOptions {
  readonly out: string;
  readonly claim?: string;
  readonly rule?: string;
  readonly param?: Readonly<Record<string, string>>;
}

export const spec: CommandSpec<Options> = {
  description: 'write one HTML page on which to draw instances, and to try claims and rules',
  example: "explore square.json --claim 'totalShare <= undirectedCut' --out page.html",
  declare(command) {
    command
      .argument(
        '[FILE]',
        'an instance or a saved counterexample; - reads standard input (default: an example)',
      )
      .requiredOption('--out <FILE>', 'the page to write; - writes standard output')
      .option('--claim <TEXT>', 'the claim that the page opens with')
      .option('--rule <TEXT>', 'the rule that it opens with: one line, or the name of a built-in method')
      .addOption(paramOption());
    addReadOptions(command);
  },
  refusals: [
    {
      when: (_, operands) => operands.length === 0,
      flags: READ_FLAGS,
      reason: 'says how to read a file, and none is given',
    },
  ],
  async run(operands, options, session) {
    const { out, json, claim, rule, param = {} } = options;
    if (json && out === '-') throw new InputError('--json and --out - both want standard output');
    const path = operands.at(0);
    const given = path === undefined ? Object.values(EXAMPLES)[0] : await startIn(path, options, session);
    const params = { ...(rule === undefined && given.params), ...param };
    const start = { ...given, claim: claim ?? given.claim, rule: rule ?? given.rule, params };
    if (claim !== undefined) parseClaim(claim);
    const stranger = Object.keys(param).find((name) => !Object.hasOwn(parametersOf(start), name));
    if (stranger !== undefined) throw new InputError(`--param: ${start.rule} has no parameter ${stranger}`);
    optionsFor(start, start.board.pairs.length);

    const page = workbenchPage(start);
    if (out === '-') return { text: () => page };
    replaceFile(out, page);
    if (!json) session.reporter.tell(`Wrote ${out}. Open it in a browser.`);
    return { json: { file: out } };
  },
};

async function startIn(path: string, options: Options, { reporter }: Session): Promise<Start> {
  const { instance, counterexample } = await readGiven(path, options, reporter);
  const board = at(nameOfFile(path), () => boardOf(instance));
  return counterexample ? startFor(counterexample, reporter.warn) : { ...BLANK, board };
}
