import { exhibitAsText } from '../../src/render/exhibit-text.ts';
import { exhibitOf } from '../../src/render/exhibit.ts';
import { command, type JsonOption } from '../arguments.ts';
import { readGiven, type ReadOptions, withReadOptions } from '../read-options.ts';
import { print, printJson } from '../terminal.ts';

export const showCommand = command('show', 'explain a counterexample or an instance')
  .argument('<FILE>', 'a saved counterexample or an instance; - reads standard input')
  .action(async (path: string, options: JsonOption & ReadOptions) => {
    const { instance, counterexample } = readGiven(path, options);
    const output = exhibitAsText(await exhibitOf(instance, counterexample, path));
    if (options.json)
      printJson({
        instance,
        law: counterexample?.law,
        explanation: counterexample?.explanation,
        format: 'text',
        output,
      });
    else print(output);
  });

withReadOptions(showCommand);
