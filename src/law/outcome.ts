import { isIterable } from '../core/support/lists.ts';
import { running } from '../core/support/running-trial.ts';
import { describeValue } from '../formats/cost.ts';
import type { PanelSpec } from './analysis/panel-spec.ts';

export type { PanelSpec };

/** How near an inequality came to failing. */
export interface Margin {
  readonly kind: string;
  /** The left side over the right, as a float: it steers a search and decides nothing. */
  readonly ratio: number;
  describe(): string;
}

/** A tie is kept beside the nearest other margin of its kind, since only that one shows a search the way. */
export const isTie = (ratio: number) => Math.abs(ratio - 1) < 1e-12;

export interface Violation {
  readonly holds: false;
  /** What shrinking must preserve. */
  readonly kind: string;
  readonly explanation: string;
  readonly scenes?: readonly PanelSpec[];
}

export interface Held {
  readonly holds: true;
  readonly margins: readonly Margin[];
  /** Whether the law itself computed in floats. */
  readonly floats?: boolean;
  /** Something that the user should know although the law held. */
  readonly remark?: string;
  /** Whether a user's check returned while some of its code still waited for a value. */
  readonly leftWork?: boolean;
}

export type Outcome = Held | Violation;

export const HOLDS: Outcome = { holds: true, margins: [] };

/** A margin or an explanation tells of the values at one point, so a proof must hear when a user's code reads one. */
export function noteReading(part: 'margin' | 'explanation'): void {
  const { tracer, userCode } = running;
  if (userCode && !userCode.isPaused)
    tracer?.escape(`the ${part} of a comparison was read`, 'return the comparison, or read only its .holds');
}

/** A comparison that holds, with these margins. */
export function holding(margins: readonly Margin[]): Held {
  if (!running.userCode) return { holds: true, margins };
  return {
    holds: true,
    get margins() {
      noteReading('margin');
      return margins;
    },
  };
}

/** Runs code of ours, which may read what it likes. */
function unwatched<T>(work: () => T): T {
  const { userCode } = running;
  if (!userCode || userCode.isPaused) return work();
  userCode.isPaused = true;
  try {
    return work();
  } finally {
    userCode.isPaused = false;
  }
}

export function fails(kind: string, explanation: string, scenes?: readonly PanelSpec[]): Violation {
  const { userCode } = running;
  if (!userCode) return { holds: false, kind, explanation, scenes };
  const violation: Violation = {
    get holds(): false {
      userCode.unread.delete(violation);
      return false;
    },
    kind,
    get explanation() {
      noteReading('explanation');
      return explanation;
    },
    scenes,
  };
  userCode.failed.add(violation);
  userCode.unread.add(violation);
  return violation;
}

/** What a law may return. A list holds if all its members do. */
export type Claim = Outcome | boolean | readonly Claim[];

function isOutcome(value: object): value is Outcome {
  if (!('holds' in value)) return false;
  if (value.holds === true) return 'margins' in value && Array.isArray(value.margins);
  return 'kind' in value && 'explanation' in value && typeof value.explanation === 'string';
}

/** A generator is the user's code, so it is run to its end before ours takes over. */
const flattened = (claims: Iterable<unknown>): unknown[] =>
  Array.from(claims, (claim) => (isIterable(claim) ? flattened(claim) : claim));

export const FALSE = 'false';

function outcomeOf(claim: unknown): Outcome {
  if (typeof claim === 'boolean') return claim ? HOLDS : fails(FALSE, 'a condition is false');
  if (isIterable(claim)) return conjunction(claim);
  if (typeof claim === 'object' && claim !== null && isOutcome(claim)) return claim;
  // A check that returns nothing could never fail.
  const found = claim instanceof Promise ? 'a promise in a list' : describeValue(claim);
  throw new TypeError(`it must return a comparison or a boolean, not ${found}`);
}

function conjunction(claims: Iterable<unknown>): Outcome {
  const margins: Margin[] = [];
  let first: Violation | undefined;
  for (const claim of claims) {
    const outcome = outcomeOf(claim);
    if (!outcome.holds) first ??= outcome;
    else {
      for (const margin of outcome.margins) {
        const rival = margins.findIndex(
          ({ kind, ratio }) => kind === margin.kind && isTie(ratio) === isTie(margin.ratio),
        );
        if (rival < 0) margins.push(margin);
        else if (margin.ratio > margins[rival].ratio) margins[rival] = margin;
      }
    }
  }
  return first ? fails(first.kind, first.explanation, first.scenes) : { holds: true, margins };
}

const rewrapped = (outcome: Outcome) =>
  running.userCode && 'margins' in outcome ? holding(unwatched(() => outcome.margins)) : outcome;

/** Holds if every claim does. It gives the first violation, or else the tightest margin of each kind. */
export function all(claims: Iterable<Claim>): Outcome {
  const members = running.userCode ? flattened(claims) : claims;
  return rewrapped(unwatched(() => conjunction(members)));
}

/** Holds if at least one claim does. It is as far from failing as its safest member. */
export function any(given: Iterable<Claim>): Outcome {
  const claims = flattened(given);
  return rewrapped(unwatched(() => disjunction(claims)));
}

function disjunction(claims: readonly unknown[]): Outcome {
  const outcomes = claims.map(outcomeOf);
  const failed = outcomes.filter((outcome) => !outcome.holds);
  if (failed.length === outcomes.length) {
    const reasons = failed.slice(0, 5).map(({ explanation }) => explanation);
    const listed = failed.length === 0 ? 'there are none' : reasons.join('; and ');
    return fails('no alternative holds', `no alternative holds: ${listed}`, failed[0]?.scenes);
  }
  const tightness = ({ margins }: { margins: readonly Margin[] }) =>
    Math.max(0, ...margins.map(({ ratio }) => ratio));
  return outcomes.filter((outcome) => outcome.holds).reduce((a, b) => (tightness(b) < tightness(a) ? b : a));
}
