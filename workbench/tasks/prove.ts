import { checkLines, type Hash, theoremsOf } from '../../checker/proof.ts';
import { claimLaw } from '../../properties/claim-law.ts';
import { InputError, messageOf } from '../../src/core/support/errors.ts';
import { sha256 } from '../../src/core/support/sha256.ts';
import { counted, grouped } from '../../src/core/support/text.ts';
import { parseClaim } from '../../src/law/analysis/claim.ts';
import { tryCase } from '../../src/law/trial.ts';
import { PART_SIZE, proofOf, trunkOf, type Visit } from '../../src/prove/every-graph/parts.ts';
import { Prover } from '../../src/prove/every-graph/prover.ts';
import { goalsOf, headerOf, ON_SMALL_GRAPHS, settingOf } from '../../src/prove/every-graph/setting.ts';
import { instanceAt, worstPoint } from '../../src/prove/every-graph/witness.ts';
import { optionsFor } from '../method.ts';
import { type Attempt, progressTo, shrunk, type Tell } from './attempt.ts';
import type { Question } from './claim.ts';

const PAIRS = 2;
/** A proof with an undecided cell has failed. It goes on for so many, in case one refutes the claim. */
const MOST_UNDECIDED = 20;

const INSTEAD = 'moatcheck prove --vertices 4 can try it on small graphs';

function* visitsOf(prover: Prover): Generator<Pick<Visit, 'lines' | 'isCell' | 'doubt'>> {
  for (const item of trunkOf(prover, PART_SIZE)) {
    if (typeof item === 'string') yield { lines: [item], isCell: false };
    else yield* proofOf(prover, item.path);
  }
}

/** Proves or refutes the claim on every graph with two pairs. */
export async function prove(question: Question, tell: Tell): Promise<Attempt> {
  const { text, pairsNamed } = parseClaim(question.claim);
  if (pairsNamed > PAIRS)
    throw new InputError(
      `the claim names player ${pairsNamed - 1}, and a proof here has only the players 0 and 1; moatcheck prove --every-graph --pairs ${pairsNamed} takes more`,
    );
  const law = claimLaw(text);
  const options = optionsFor(question, PAIRS);
  const { header, goals } = withinReach(() => {
    const setting = settingOf(options.subject, PAIRS);
    return { header: headerOf([text], setting).trim(), goals: goalsOf([text], setting) };
  });
  const progress = progressTo(tell);
  const lines = [header];
  let cells = 0;
  let undecided = 0;
  for (const prover of goals.map((goal) => new Prover(goal))) {
    for (const { lines: more, isCell, doubt } of visitsOf(prover)) {
      lines.push(...more);
      cells += Number(isCell);
      progress(() => `Proving: ${counted(cells, 'case')} so far.`);
      if (!doubt) continue;
      for (const point of [worstPoint(prover, doubt), doubt.point]) {
        const instance = instanceAt(doubt.subcase, point);
        const trial = await tryCase(law, { instance }, options);
        if (trial.result === 'violated')
          return shrunk(
            law,
            { instance, violation: trial.violation },
            options,
            tell,
            ({ pairs }) => pairs.length <= PAIRS,
          );
      }
      undecided++;
      if (prover.goal.terms.some(({ quantity }) => quantity === 'unjoined'))
        return { text: 'Inconclusive. The rule can leave a pair apart, and then has no forest.' };
      if (undecided >= MOST_UNDECIDED) break;
    }
  }
  if (undecided > 0)
    return {
      text: `Inconclusive. The terminals’ distances do not bound the quantities closely enough; ${INSTEAD}.`,
    };
  try {
    const theorems = check(lines, progress);
    const proof = { theorems, certificate: lines.join('\n') };
    return { text: `The checker accepted a proof of ${counted(lines.length, 'line')}.`, proof };
  } catch (error) {
    return { text: `Inconclusive. The checker refused the proof: ${messageOf(error)}.` };
  }
}

/** The prover's refusals speak of the options of a command. */
function withinReach<T>(prepare: () => T): T {
  try {
    return prepare();
  } catch (error) {
    const cause = messageOf(error).replace('--every-graph: ', '').replace(`; ${ON_SMALL_GRAPHS}`, '');
    throw new InputError(`this is out of the prover’s reach: ${cause}; ${INSTEAD}`);
  }
}

const hashOf = (text = ''): Hash => ({ update: (more) => hashOf(text + more), digest: () => sha256(text) });

/** Only the checker's word makes a proof. */
function check(lines: readonly string[], progress: (text: () => string) => void): string[] {
  const checker = checkLines(hashOf);
  let state = checker.next();
  for (const [number, line] of lines.entries()) {
    if (state.done) throw new Error('it goes on after its end');
    state = checker.next(line);
    progress(() => `The checker has read ${grouped(number)} of ${counted(lines.length, 'line')}.`);
  }
  if (!state.done) throw new Error('it ends early');
  return theoremsOf(state.value).theorems;
}
