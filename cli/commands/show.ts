import { Option } from 'commander';
import { match } from 'ts-pattern';
import { Rational } from '../../src/core/exact/rational.ts';
import { at, InputError } from '../../src/core/support/errors.ts';
import { LIMITS } from '../../src/formats/limits.ts';
import { contentOf, openCertificate, type OpenCertificate } from '../../src/io/certificate-file.ts';
import { figureAsDot } from '../../src/view/drawing/dot.ts';
import { figureOf, sheetFor } from '../../src/view/drawing/figure.ts';
import { drawingAsSvg } from '../../src/view/drawing/svg.ts';
import { drawingAsTikz } from '../../src/view/drawing/tikz.ts';
import { explanationOf } from '../../src/view/explanation.ts';
import { explanationAsText } from '../../src/view/text/explanation.ts';
import type { CommandSpec } from '../command.ts';
import { explain } from '../explain.ts';
import { type JsonOption, wholeNumber } from '../options/arguments.ts';
import { READ_FLAGS, readGiven, type ReadOptions, addReadOptions } from '../options/read.ts';
import { replayFrom } from '../places.ts';

const FORMATS = ['text', 'svg', 'tikz', 'dot', 'latex'] as const;

interface Options extends JsonOption, ReadOptions {
  readonly format: (typeof FORMATS)[number];
  readonly at?: string;
  readonly case?: number;
}

export const spec: CommandSpec<Options> = {
  description: 'explain a counterexample, an instance or a proof for every graph',
  example: 'show found.json --format svg',
  declare(command) {
    command
      .argument(
        '<FILE...>',
        'a saved counterexample, an instance, or a certificate or all its shards; - reads standard input',
      )
      .addOption(new Option('--format <FORMAT>', 'what to print').choices(FORMATS).default('text'))
      .option('--at <T>', 'show the moats at this time, such as 3/2 (default: the end)')
      .option('--case <N>', 'show only this case of a proof', wholeNumber(1));
    addReadOptions(command);
  },
  async run(paths, options, session) {
    const { format } = options;
    const files: OpenCertificate[] = [];
    for (const path of paths) files.push(await openCertificate(path));
    if (files.every(({ isForEveryGraph }) => isForEveryGraph)) {
      session.refuse(['--at', ...READ_FLAGS], 'is for an instance, and this is a proof');
      if (format !== 'text' && format !== 'latex')
        throw new InputError(
          `--format: a proof is text or latex, and not ${format}; report --run draws its cases`,
        );
      const { showProof } = await import('../read-proof.ts');
      return showProof(files, { ...options, format }, session);
    }
    if (files.length > 1)
      throw new InputError(
        `show takes one file, or the shards of one proof, and was given ${files.length}; report takes a folder`,
      );
    const notProof = `is for a certificate from prove --every-graph, which ${files[0].name} is not`;
    session.refuse(['--case'], notProof);
    if (format === 'latex') throw new InputError(`--format latex ${notProof}; a drawing is --format tikz`);
    const [path] = paths;
    const time = at('--at', () =>
      options.at === undefined ? undefined : Rational.parse(options.at, LIMITS.digits),
    );
    if (time?.isNegative) throw new InputError('--at: time starts at 0');
    const { instance, counterexample } = await readGiven(
      path,
      options,
      session.reporter,
      await contentOf(files[0]),
    );
    const explanation = await (counterexample
      ? explain(counterexample, path)
      : explanationOf({ instance, file: path }, [{ label: 'KLS', of: 'kls' }]));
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
