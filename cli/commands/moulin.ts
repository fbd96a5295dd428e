import { Rational } from '../../src/core/exact/rational.ts';
import { shown } from '../../src/core/exact/tolerance.ts';
import { outsideOf } from '../../src/core/instance/domains.ts';
import type { Instance } from '../../src/core/instance/instance.ts';
import { type Allocation, moulin } from '../../src/core/sharing/moulin.ts';
import { at, Inconclusive, InputError } from '../../src/core/support/errors.ts';
import { counted, printable, setOf } from '../../src/core/support/text.ts';
import { LIMITS } from '../../src/formats/limits.ts';
import { Analysis } from '../../src/law/analysis/analysis.ts';
import { requireFewPairs } from '../../src/law/method/method.ts';
import { INTERRUPTED } from '../../src/run/fault.ts';
import { indented, table } from '../../src/view/text/table.ts';
import type { CommandSpec } from '../command.ts';
import { commaList, type JsonOption } from '../options/arguments.ts';
import { type MethodOptions, addMethodOptions } from '../options/method-options.ts';
import { readGiven, type ReadOptions, addReadOptions } from '../options/read.ts';
import { withCampaign } from '../with-campaign.ts';

interface Options extends JsonOption, ReadOptions, MethodOptions {
  readonly bids: readonly string[];
}

export const spec: CommandSpec<Options> = {
  description: 'run the Moulin mechanism: drop every player who bids below its share, and repeat',
  example: 'moulin square.json --bids 2,1',
  declare(command) {
    command
      .argument('<FILE>', 'an instance; - reads standard input')
      .requiredOption('--bids <a,b>', 'one bid for each player', commaList);
    addMethodOptions(command);
    addReadOptions(command);
  },
  async run([path], options, session) {
    const { instance } = await readGiven(path, options, session.reporter);
    const bids = at('--bids', () => bidsFrom(options.bids, instance));
    return withCampaign(session, options, undefined, async ({ options: setting, runner: { stop } }) => {
      const { method, domain, tolerance } = setting.subject;
      const outside = outsideOf(instance, domain);
      if (outside)
        throw new InputError(`${path}: ${method.name} takes only instances in the domain "${outside}"`);
      requireFewPairs(setting.subject, instance.pairs.length, `${path}: it`);
      const analysis = new Analysis(instance, setting);
      const allocation = await moulin(async (coalition) => {
        if (await stop.poll()) throw new Inconclusive(INTERRUPTED);
        return analysis.shares(coalition);
      }, bids);
      const floats = allocation.rounds.some(({ shares }) => shares.some((share) => share.tolerance > 0));
      const note = floats
        ? `\nThe method’s floats were compared to a relative tolerance of ${tolerance}.`
        : '';
      return {
        json: { method: method.name, bids, ...allocation, ...(floats && { tolerance }) },
        text: () => allocationAsText(instance, bids, allocation) + note,
      };
    });
  },
};

function bidsFrom(texts: readonly string[], { pairs }: Instance): Rational[] {
  const bids = (texts.join() === '' ? [] : texts).map((text) => Rational.parse(text, LIMITS.digits));
  if (bids.length !== pairs.length)
    throw new InputError(`${counted(bids.length, 'bid')} for ${counted(pairs.length, 'player')}`);
  const negative = bids.findIndex((bid) => bid.isNegative);
  if (negative >= 0) throw new InputError(`the bid of player ${negative} is negative`);
  return bids;
}

function allocationAsText(
  instance: Instance,
  bids: readonly Rational[],
  { rounds, served, prices }: Allocation,
): string {
  const roundTexts = rounds.map(({ players, shares, dropped }, index) => {
    const rows = players.map((player, place) => [
      printable(instance.describePlayer(player)),
      `bids ${shown(bids[player])}`,
      `share ${shown(shares[place])}`,
      dropped.includes(player) ? 'dropped' : '',
    ]);
    return `Round ${index + 1}\n${indented(table(rows))}`;
  });
  const bills = served.map((player) =>
    printable(`  ${instance.describePlayer(player)} pays ${shown(prices[player])}`),
  );
  return [...roundTexts, served.length > 0 ? `Served: ${setOf(served)}` : 'Nobody is served.', ...bills].join(
    '\n',
  );
}
