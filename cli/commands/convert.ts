import { Option } from 'commander';
import { extname } from 'node:path';
import { InputError } from '../../src/core/support/errors.ts';
import { OUTPUT_FORMATS, type OutputFormat, writeInstance } from '../../src/formats/write-instance.ts';
import { replaceFile, requireWritable } from '../../src/io/files.ts';
import { describeSize } from '../../src/view/text/instance.ts';
import { command, type JsonOption } from '../options/arguments.ts';
import { refuseOverwriting } from '../options/output-file.ts';
import { readGiven, type ReadOptions, withReadOptions } from '../options/read.ts';
import { print, printJson, tell, warn } from '../terminal.ts';

const BY_EXTENSION = new Map<string, OutputFormat>([
  ['.json', 'json'],
  ['.stp', 'stp'],
  ['.gr', 'gr'],
  ['.graphml', 'graphml'],
  ['.xml', 'graphml'],
]);

export const convertCommand = command('convert', 'change an instance’s file format')
  .argument('<IN>', 'an instance in any format; - reads standard input')
  .argument('<OUT>', 'a .json, .stp, .gr or .graphml file; - writes standard output')
  .addOption(
    new Option('--to <FORMAT>', 'the format, if the name of OUT does not tell').choices(OUTPUT_FORMATS),
  )
  .action(
    async (input: string, output: string, options: JsonOption & ReadOptions & { to?: OutputFormat }) => {
      const format =
        options.to ?? (output === '-' ? 'json' : BY_EXTENSION.get(extname(output).toLowerCase()));
      if (!format)
        throw new InputError(
          `${output}: the name does not tell the format; end it in .json, .stp, .gr or .graphml, or give --to`,
        );
      refuseOverwriting(output, [input, options.pairsFile]);
      if (output !== '-') requireWritable(output);
      const { instance } = await readGiven(input, options);
      const text = writeInstance(instance, format, warn);
      if (output === '-')
        return options.json && format !== 'json' && format !== 'graphology'
          ? printJson({ format, output: text })
          : print(text.trimEnd());
      replaceFile(output, text);
      if (options.json) printJson({ file: output, format, ...instance.size });
      else tell(`Wrote ${output}: ${describeSize(instance.size)}.`);
    },
  );

withReadOptions(convertCommand);
