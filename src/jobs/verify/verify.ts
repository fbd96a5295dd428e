import { counted } from '../../core/support/text.ts';
import type { LawProgress } from '../../law/results/law-progress.ts';
import type { Job } from '../../run/job.ts';
import type { Campaign } from '../campaign.ts';
import { withMethodFailures } from '../findings/findings.ts';
import { LawRun, settlingFor, type VerifyPlan } from './law-run.ts';

/** Replays the store, tries each law on random cases, climbs towards a violation, and shrinks and saves what fails. */
export function verify(campaign: Campaign, plan: VerifyPlan): Job<LawRun[], LawProgress[]> {
  return {
    start: (run) => campaign.laws.map((law) => new LawRun(law, campaign, plan, run)),
    *units(lawRuns) {
      // One unit, so that the whole store is replayed however short the time is.
      yield {
        async work() {
          for (const lawRun of lawRuns) await lawRun.replay();
        },
      };
      yield 'wait for all';
      while (lawRuns.some((lawRun) => lawRun.isUnderWay)) {
        const open = lawRuns.filter((lawRun) => lawRun.wantsMore || lawRun.wantsShrinking);
        yield open.length === 0 ? 'wait for one' : nextOf(open).turn(open.length);
      }
    },
    progress(lawRuns) {
      const done = lawRuns.filter((lawRun) => !lawRun.isUnderWay).length;
      const runs = lawRuns.reduce((total, { part }) => total + part.tally.runs, 0);
      const laws =
        lawRuns.length === 1 ? lawRuns[0].part.id : `${done} of ${counted(lawRuns.length, 'law')} done`;
      return { text: `${laws}, ${counted(runs, 'run')}` };
    },
    async finish(lawRuns, run) {
      for (const lawRun of lawRuns) await lawRun.conclude();
      const parts = lawRuns.map(({ part }) => part);
      return withMethodFailures(campaign, run, parts, settlingFor(plan, run));
    },
  };
}

/** The law that has had the least time goes next, so an interrupted run has tried them all. */
function nextOf(open: readonly LawRun[]): LawRun {
  const neediest = open.reduce((a, b) => (b.spent < a.spent ? b : a));
  // Once every law has had a turn, a finding goes first, however long it took to find.
  const finder = neediest.spent > 0 ? open.find((lawRun) => lawRun.wantsShrinking) : undefined;
  return finder ?? neediest;
}
