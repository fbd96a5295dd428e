import { laws } from '../../properties/laws.ts';
import { printable } from '../../src/core/support/text.ts';
import { loadClaims } from '../load-claims.ts';
import { loadLaws } from '../load-laws.ts';
import { command, type JsonOption } from '../options/arguments.ts';
import { claimOption, lawsOption, type MethodOptions } from '../options/method-options.ts';
import { print, printJson, warn } from '../terminal.ts';

export const lawsCommand = command('laws', 'list the laws: id, statement, place in the paper, status')
  .addOption(lawsOption('also list the laws that this module exports'))
  .addOption(claimOption())
  .action(async (options: JsonOption & MethodOptions) => {
    const listed = [
      ...new Set([...laws, ...(await loadLaws(options.laws, warn)), ...loadClaims(options)]),
    ].map(({ id, statement, source, status }) => ({ id, statement, source, status }));
    if (options.json) return printJson({ laws: listed });
    print(
      listed
        .map((law) => `${law.id}  (${law.status}; ${printable(law.source)})\n  ${printable(law.statement)}`)
        .join('\n'),
    );
  });
