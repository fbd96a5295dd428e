import { Option } from 'commander';
import { extname } from 'node:path';
import { InputError } from '../../src/core/support/errors.ts';
import { parseJson } from '../../src/formats/json.ts';
import { OUTPUT_FORMATS, type OutputFormat, writeInstance } from '../../src/formats/write-instance.ts';
import { replaceFile, requireWritable } from '../../src/io/files.ts';
import { describeSize } from '../../src/view/text/instance.ts';
import type { CommandSpec } from '../command.ts';
import type { JsonOption } from '../options/arguments.ts';
import { refuseOverwriting } from '../options/output-file.ts';
import { readGiven, type ReadOptions, addReadOptions } from '../options/read.ts';

const BY_EXTENSION = new Map<string, OutputFormat>([
  ['.json', 'json'],
  ['.stp', 'stp'],
  ['.gr', 'gr'],
  ['.graphml', 'graphml'],
  ['.xml', 'graphml'],
]);

export const spec: CommandSpec<JsonOption & ReadOptions & { to?: OutputFormat }> = {
  description: 'change an instance’s file format',
  example: 'convert roads.csv roads.stp --terminals Aue,Bonn',
  declare(command) {
    command
      .argument('<IN>', 'an instance in any format; - reads standard input')
      .argument('<OUT>', 'a .json, .stp, .gr or .graphml file; - writes standard output')
      .addOption(
        new Option('--to <FORMAT>', 'the format, if the name of OUT does not tell').choices(OUTPUT_FORMATS),
      );
    addReadOptions(command);
  },
  async run([input, output], options, { reporter }) {
    const format = options.to ?? (output === '-' ? 'json' : BY_EXTENSION.get(extname(output).toLowerCase()));
    if (!format)
      throw new InputError(
        `${output}: the name does not tell the format; end it in .json, .stp, .gr or .graphml, or give --to`,
      );
    refuseOverwriting(output, [input, options.pairsFile]);
    if (output !== '-') requireWritable(output);
    const { instance } = await readGiven(input, options, reporter);
    const text = writeInstance(instance, format, reporter.warn);
    if (output === '-') {
      const isJson = format === 'json' || format === 'graphology';
      return {
        json: isJson ? Object(parseJson(text)) : { format, output: text },
        text: () => text.trimEnd(),
      };
    }
    replaceFile(output, text);
    if (!options.json) reporter.tell(`Wrote ${output}: ${describeSize(instance.size)}.`);
    return { json: { file: output, format, ...instance.size } };
  },
};
