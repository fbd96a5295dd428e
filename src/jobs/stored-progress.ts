import * as z from 'zod';
import { type Found, type LawProgress, lawProgressSchema } from '../law/results/law-progress.ts';
import { tallySchema } from '../law/results/tally.ts';

// Version 1 of shards and checkpoints calls a method's failure `referral`, and tells by a finding's run where it was made.

const IN_STORE = -1;
const IN_ANOTHER_LAW = 1e12;
const found = lawProgressSchema.shape.found.unwrap();

export const storedProgressSchema = lawProgressSchema
  .extend({
    tally: tallySchema.omit({ methodFailure: true }).extend({ referral: tallySchema.shape.methodFailure }),
    found: found.omit({ where: true }).optional(),
    /** 0.1.0 kept its steps of search out of the tally. */
    climbed: z.number().optional(),
  })
  .transform(({ tally: { referral, ...tally }, found: stored, climbed = 0, ...rest }): LawProgress => ({
    ...rest,
    tally: {
      ...tally,
      methodFailure: referral,
      ...(climbed > 0 && {
        runs: tally.runs + climbed,
        held: tally.held + climbed,
        climbed: { runs: climbed, held: climbed },
      }),
    },
    found: stored && { ...stored, ...placeOf(stored.run) },
  }));

function placeOf(run: number): Pick<Found, 'where' | 'run'> {
  if (run === IN_STORE) return { where: 'store', run: 0 };
  return run >= IN_ANOTHER_LAW ? { where: 'another law', run: run - IN_ANOTHER_LAW } : { where: 'run', run };
}

export function asStored(part: LawProgress): z.input<typeof storedProgressSchema> {
  const { methodFailure, ...tally } = part.tally;
  const stored = ({ where, run, ...rest }: Found) => ({
    run: { run, 'another law': IN_ANOTHER_LAW + run, store: IN_STORE }[where],
    ...rest,
  });
  return { ...part, tally: { ...tally, referral: methodFailure }, found: part.found && stored(part.found) };
}
