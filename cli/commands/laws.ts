import { laws } from '../../properties/laws.ts';
import { printable } from '../../src/support/text.ts';
import { loadLaws } from '../load-bench.ts';
import { command, type JsonOption } from '../options/arguments.ts';
import { print, printJson } from '../terminal.ts';

export const lawsCommand = command('laws', 'list the laws: id, statement, place in the paper, status')
  .option('--laws <FILE>', 'also list the laws that this module exports')
  .action(async (options: JsonOption & { laws?: string }) => {
    const listed = [...new Set([...laws, ...(await loadLaws(options.laws))])].map(
      ({ id, statement, source, status }) => ({ id, statement, source, status }),
    );
    if (options.json) return printJson({ laws: listed });
    print(
      listed
        .map((law) => `${law.id}  (${law.status}; ${printable(law.source)})\n  ${printable(law.statement)}`)
        .join('\n'),
    );
  });
