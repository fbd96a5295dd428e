import { printable } from '../../src/core/support/text.ts';
import type { CommandSpec } from '../command.ts';
import { claimOption, lawsOption, type MethodOptions } from '../options/method-options.ts';
import { withCampaign } from '../with-campaign.ts';

export const spec: CommandSpec<MethodOptions> = {
  description: 'list the laws: id, statement, place in the paper, status',
  example: 'laws --laws my-laws.ts',
  declare(command) {
    command.addOption(lawsOption('also list the laws that this module exports')).addOption(claimOption());
  },
  run: (_, options, session) =>
    withCampaign(session, options, undefined, async ({ known }) => {
      const laws = known.map(({ id, statement, source, status }) => ({ id, statement, source, status }));
      const lines = laws.map(
        (law) => `${law.id}  (${law.status}; ${printable(law.source)})\n  ${printable(law.statement)}`,
      );
      return { json: { laws }, text: () => lines.join('\n') };
    }),
};
