import { groupBy } from '../../core/support/lists.ts';
import type { Case, CaseCollector, Part } from './cases.ts';
import { pointInside } from './points.ts';
import { type Tight, tightInstancesOf } from './tight.ts';

export interface Theorem {
  readonly claim: string;
  /** The checker's sentence, which starts with the claim. */
  readonly statement: string;
  readonly parts: readonly Part[];
  readonly tight: readonly Tight[];
}

/** A certificate that the checker has accepted, as a reader needs it. */
export interface ProofInCases {
  readonly theorems: readonly Theorem[];
  readonly count: number;
  /** Whether the parts hold all their cases, and only such as can occur. */
  readonly isWhole: boolean;
  readonly wanted?: Case;
}

/** In each part of a proof that is not held whole, so many cases are searched for tight instances. */
const MOST_SEARCHED = 64;

/** At most so many of the items, at even intervals. */
export function spread<T>(items: readonly T[], most: number): T[] {
  const stride = Math.ceil(items.length / most);
  return items.filter((_, place) => place % stride === 0);
}

/** A certificate may refute the claim's violation in a cell that has no point at all. */
function withPossibleCases(parts: readonly Part[]): Part[] {
  let count = 0;
  return parts.map((part) => {
    const cases = part.cases.filter(pointInside).map((own) => ({ ...own, number: ++count }));
    return { ...part, cases, count: cases.length };
  });
}

export async function proofInCases(
  collector: CaseCollector,
  statements: readonly string[],
  findsTight: boolean,
): Promise<ProofInCases> {
  const isWhole = collector.parts.every(({ stride }) => stride === 1);
  const all = isWhole ? withPossibleCases(collector.parts) : collector.parts;
  const partsOf = groupBy(all, ({ claim }) => claim);
  const theorems: Theorem[] = [];
  for (const statement of statements) {
    const [claim] = statement.split(/, (?:for|on) /);
    const parts = partsOf.get(claim) ?? [];
    const searched = parts.flatMap(({ cases }) => (isWhole ? cases : spread(cases, MOST_SEARCHED)));
    theorems.push({ claim, statement, parts, tight: findsTight ? await tightInstancesOf(searched) : [] });
  }
  const kept = all.flatMap(({ cases }) => cases);
  return {
    theorems,
    count: isWhole ? kept.length : collector.count,
    isWhole,
    wanted: isWhole ? kept.find(({ number }) => number === collector.wantedNumber) : collector.wanted,
  };
}
