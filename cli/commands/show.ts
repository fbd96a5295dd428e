import { Option } from 'commander';
import { match } from 'ts-pattern';
import { Rational } from '../../src/exact/rational.ts';
import { LIMITS } from '../../src/formats/limits.ts';
import { figureAsDot } from '../../src/render/drawing/dot.ts';
import { figureOf } from '../../src/render/drawing/figure.ts';
import { figureAsSvg } from '../../src/render/drawing/svg.ts';
import { figureAsTikz } from '../../src/render/drawing/tikz.ts';
import { explanationOf } from '../../src/render/explanation.ts';
import { explanationAsText } from '../../src/render/text/explanation.ts';
import { at, InputError } from '../../src/support/errors.ts';
import { command, type JsonOption } from '../options/arguments.ts';
import { readGiven, type ReadOptions, withReadOptions } from '../options/read.ts';
import { print, printJson } from '../terminal.ts';

const FORMATS = ['text', 'svg', 'tikz', 'dot'] as const;

interface Options extends JsonOption, ReadOptions {
  readonly format: (typeof FORMATS)[number];
  readonly at?: string;
}

export const showCommand = command('show', 'explain a counterexample or an instance')
  .argument('<FILE>', 'a saved counterexample or an instance; - reads standard input')
  .addOption(new Option('--format <FORMAT>', 'what to print').choices(FORMATS).default('text'))
  .option('--at <T>', 'show the moats at this time, such as 3/2 (default: the end)')
  .action(async (path: string, options: Options) => {
    const time = at('--at', () =>
      options.at === undefined ? undefined : Rational.parse(options.at, LIMITS.digits),
    );
    if (time?.isNegative) throw new InputError('--at: time starts at 0');
    const { instance, counterexample } = await readGiven(path, options);
    const exhibit = await explanationOf(instance, counterexample, path);
    const { format } = options;
    const output = await match(format)
      .with('text', async () => explanationAsText(exhibit, time))
      .with('svg', async () => figureAsSvg(await figureOf(exhibit, time)))
      .with('tikz', async () => figureAsTikz(await figureOf(exhibit, time)))
      .with('dot', async () => figureAsDot(await figureOf(exhibit, time)))
      .exhaustive();
    if (options.json)
      printJson({
        instance,
        law: counterexample?.law,
        explanation: counterexample?.explanation,
        format,
        output,
      });
    else print(output);
  });

withReadOptions(showCommand);
