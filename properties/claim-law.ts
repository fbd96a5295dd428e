import { match } from 'ts-pattern';
import { DEFAULT_SIZE, drawDraft, type InstanceOptions } from '../arbitraries/generate/instances.ts';
import { DivisionByZero } from '../src/core/exact/rational.ts';
import { assume, Discarded } from '../src/core/support/errors.ts';
import { distinct } from '../src/core/support/lists.ts';
import type { Random } from '../src/core/support/random.ts';
import { setOf } from '../src/core/support/text.ts';
import type { Analysis } from '../src/law/analysis/analysis.ts';
import {
  type Claim,
  claimId,
  type ClaimSide,
  type Comparison,
  parseClaim,
} from '../src/law/analysis/claim.ts';
import { expressionFrom, quantityOf } from '../src/law/analysis/expression.ts';
import { callsIn } from '../src/law/analysis/syntax.ts';
import { atLeast, atMost, equal, type Side } from '../src/law/comparisons.ts';
import type { Law } from '../src/law/law.ts';
import { all, type Outcome, type PanelSpec } from '../src/law/outcome.ts';
import { lawOnInstances } from './law-builders.ts';

const MOST_PANELS = 6;
const SIGNS = { '<=': '≤', '>=': '≥', '==': '=' };
const MOST_DRAWS = 50;
/** Which edges are bought depends on how ties fall. */
const OF_A_FOREST = ['forestCost', 'akrForestCost'];

/** The law that `--claim TEXT` states. */
export function claimLaw(text: string): Law {
  const claim = parseClaim(text);
  const { pairsNamed, calls } = claim;
  const quantities = calls.map(quantityOf);
  const isOwn = quantities.some(({ definition }) => definition);
  const checks = claim.comparisons.map(checkOf);
  const hypotheses = claim.hypotheses.map(assumptionOf);
  return lawOnInstances({
    id: claimId(claim.text),
    statement: claim.text,
    source: 'A claim',
    status: 'open',
    scope: isOwn ? 'user' : 'method',
    claims: () => [claim.text],
    instances: { pairs: Math.max(DEFAULT_SIZE.pairs, pairsNamed + 2) },
    draw: pairsNamed > 1 ? drawFor(claim) : undefined,
    sensitiveTo: [
      ...(pairsNamed > 0 ? (['pair-order'] as const) : []),
      ...(quantities.some(({ ranksPairs }) => ranksPairs) ? (['tie-ranking'] as const) : []),
      ...(isOwn || calls.some(({ name }) => OF_A_FOREST.includes(name)) ? (['edge-order'] as const) : []),
    ],
    async check(analysis) {
      assume(analysis.players.length >= pairsNamed, `the instance has no player ${pairsNamed - 1}`);
      for (const assumeIn of hypotheses) await assumeIn(analysis);
      const outcomes: Outcome[] = [];
      for (const check of checks) outcomes.push(await check(analysis));
      const outcome = all(outcomes.filter((own) => own !== UNDEFINED));
      if (outcome.holds && outcomes.includes(UNDEFINED)) throw new Discarded('the claim divides by 0');
      return outcome;
    },
  });
}

/** Discards an instance on which the hypothesis fails, or divides by 0. */
function assumptionOf({ left, relation, right }: Comparison): (analysis: Analysis) => Promise<void> {
  const leftOn = expressionFrom(left.syntax);
  const rightOn = expressionFrom(right.syntax);
  const compare = ({ '<=': 'le', '>=': 'ge', '==': 'eq' } as const)[relation];
  const reason = `the hypothesis ${left.text} ${relation} ${right.text} does not hold`;
  return async (analysis) => {
    try {
      assume((await leftOn(analysis))[compare](await rightOn(analysis)), reason);
    } catch (error) {
      throw error instanceof DivisionByZero ? new Discarded('a hypothesis divides by 0') : error;
    }
  };
}

/** For a comparison that divides by 0. Another one of the same claim may still fail. */
const UNDEFINED: Outcome = { holds: true, margins: [] };

function checkOf({ left, relation, right }: Comparison): (analysis: Analysis) => Promise<Outcome> {
  const compare = match(relation)
    .with('<=', () => atMost)
    .with('>=', () => atLeast)
    .with('==', () => equal)
    .exhaustive();
  const leftOn = sideOf(left);
  const rightOn = sideOf(right);
  const wording = { kind: `${left.text} ${SIGNS[relation]} ${right.text}`, scenes: panelsOf([left, right]) };
  return async (analysis) => {
    try {
      return compare(await leftOn(analysis), await rightOn(analysis), wording);
    } catch (error) {
      if (error instanceof DivisionByZero) return UNDEFINED;
      throw error;
    }
  };
}

function sideOf({ text, syntax }: ClaimSide): (analysis: Analysis) => Promise<Side> {
  const expression = expressionFrom(syntax);
  return async (analysis) =>
    /[a-z]{2}/.test(text) ? [text, await expression(analysis)] : expression(analysis);
}

function panelsOf(sides: readonly ClaimSide[]): PanelSpec[] | undefined {
  const panels = sides
    .flatMap(({ syntax }) => callsIn(syntax))
    .flatMap((call) => {
      const { panel } = quantityOf(call);
      const players = call.coalition;
      return panel
        ? { ...panel, label: panel.label + (players ? `, players ${setOf(players)}` : ''), players }
        : [];
    });
  return panels.length > 0 ? distinct(panels, ({ label }) => label).slice(0, MOST_PANELS) : undefined;
}

/** Draws until the instance has the players that the claim names. */
function drawFor({ pairsNamed }: Claim) {
  return (random: Random, options: InstanceOptions) => {
    let draft = drawDraft(random, options);
    for (let draws = 1; draws < MOST_DRAWS && draft.pairs.length < pairsNamed; draws++)
      draft = drawDraft(random, options);
    return draft;
  };
}
