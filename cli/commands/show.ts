import { Option } from 'commander';
import { match } from 'ts-pattern';
import { Rational } from '../../src/core/exact/rational.ts';
import { at, InputError } from '../../src/core/support/errors.ts';
import { LIMITS } from '../../src/formats/limits.ts';
import { figureAsDot } from '../../src/view/drawing/dot.ts';
import { figureOf, sheetFor } from '../../src/view/drawing/figure.ts';
import { drawingAsSvg } from '../../src/view/drawing/svg.ts';
import { drawingAsTikz } from '../../src/view/drawing/tikz.ts';
import { explanationOf } from '../../src/view/explanation.ts';
import { explanationAsText } from '../../src/view/text/explanation.ts';
import type { CommandSpec } from '../command.ts';
import { explain } from '../explain.ts';
import type { JsonOption } from '../options/arguments.ts';
import { readGiven, type ReadOptions, addReadOptions } from '../options/read.ts';
import { replayFrom } from '../places.ts';

const FORMATS = ['text', 'svg', 'tikz', 'dot'] as const;

interface Options extends JsonOption, ReadOptions {
  readonly format: (typeof FORMATS)[number];
  readonly at?: string;
}

export const spec: CommandSpec<Options> = {
  description: 'explain a counterexample or an instance',
  example: 'show found.json --format svg',
  declare(command) {
    command
      .argument('<FILE>', 'a saved counterexample or an instance; - reads standard input')
      .addOption(new Option('--format <FORMAT>', 'what to print').choices(FORMATS).default('text'))
      .option('--at <T>', 'show the moats at this time, such as 3/2 (default: the end)');
    addReadOptions(command);
  },
  async run([path], options, { reporter }) {
    const time = at('--at', () =>
      options.at === undefined ? undefined : Rational.parse(options.at, LIMITS.digits),
    );
    if (time?.isNegative) throw new InputError('--at: time starts at 0');
    const { instance, counterexample } = await readGiven(path, options, reporter);
    const explanation = await (counterexample
      ? explain(counterexample, path)
      : explanationOf({ instance, file: path }, [{ label: 'KLS', of: 'kls' }]));
    const { format } = options;
    const output = await match(format)
      .with('text', async () =>
        explanationAsText(explanation, time, counterexample && replayFrom('.', counterexample, path)),
      )
      .with('svg', async () => drawingAsSvg(sheetFor(await figureOf(explanation, time))))
      .with('tikz', async () => drawingAsTikz(sheetFor(await figureOf(explanation, time), true)))
      .with('dot', async () => figureAsDot(await figureOf(explanation, time)))
      .exhaustive();
    const json = {
      instance,
      law: counterexample?.law,
      statement: counterexample?.statement,
      explanation: counterexample?.explanation,
      inputs: counterexample?.inputs,
      values: counterexample?.values,
      region: explanation.counterexample?.region,
      format,
      output,
    };
    return { json, text: () => output };
  },
};
