import { claimLaw } from '../../properties/claim-law.ts';
import { Random, seedFrom } from '../../src/core/support/random.ts';
import { counted, grouped } from '../../src/core/support/text.ts';
import { type Case, spaceFor } from '../../src/law/law.ts';
import { Climber, heightsOfMargins } from '../../src/law/local-search/climber.ts';
import { tryCase } from '../../src/law/trial.ts';
import { instanceOf } from '../board.ts';
import { optionsFor } from '../method.ts';
import type { Board } from '../state.ts';
import { type Attempt, progressTo, shrunk, type Tell } from './attempt.ts';
import type { Question } from './claim.ts';

const ROUNDS = 20;
/** A round draws random instances, and then climbs towards those on which the claim is tightest. */
const RUNS = { random: 150, inRound: 500 };

/** It tries the board first, if that is an instance, and starts some climbs there. */
export async function search(
  { board, seed, ...question }: Question & { readonly board?: Board; readonly seed: number },
  tell: Tell,
): Promise<Attempt> {
  const law = claimLaw(question.claim);
  const options = optionsFor(question);
  const { cases } = law;
  if (cases.form === 'family') throw new Error('a claim is about all instances');
  const space = spaceFor(law, options.subject);
  const known = board && board.pairs.length > 0 ? [instanceOf(board)] : [];
  const progress = progressTo(tell);
  let held = 0;
  let runs = 0;
  let whyNotJudged = '';
  for (let round = 0; round < ROUNDS; round++) {
    const climber = new Climber(cases, space, round % 2 === 0 ? known : []);
    for (let run = 0; run < RUNS.inRound; run++) {
      const own = seedFrom(seed, round, run);
      const random = Random.seeded(own);
      const step = run >= RUNS.random && climber.knowsHeights ? climber.propose(random) : undefined;
      const tried: Case = step ?? { instance: known.at(runs) ?? cases.draw(space, own) };
      const trial = await tryCase(law, tried, options);
      if (trial.result === 'violated')
        return shrunk(law, { ...tried, violation: trial.violation }, options, tell);
      const heights = trial.result === 'held' ? heightsOfMargins(trial.margins) : [];
      if (step) climber.learn(step, heights, random);
      else climber.note(tried, heights);
      runs++;
      if (trial.result === 'held') held++;
      else whyNotJudged = trial.reason;
      progress(
        () =>
          `No counterexample so far, in ${grouped(runs)} of ${counted(ROUNDS * RUNS.inRound, 'instance')}.`,
      );
    }
  }
  const others =
    held < runs
      ? ` Another ${grouped(runs - held)} said nothing about it, the last because ${whyNotJudged}.`
      : '';
  if (held === 0) return { text: `Inconclusive. No instance could be judged: ${whyNotJudged}.` };
  return {
    text: `No counterexample was found. The claim held on ${counted(held, 'instance')}, which is no proof.${others}`,
  };
}
