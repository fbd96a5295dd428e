import * as z from 'zod';
import type { Judgement } from '../src/core/certificates/solutions.ts';
import type { Rational } from '../src/core/exact/rational.ts';
import type { Coalition } from '../src/core/instance/instance.ts';
import { cached, membersOf, range } from '../src/core/support/lists.ts';
import { setOf } from '../src/core/support/text.ts';
import type { Analysis } from '../src/law/analysis/analysis.ts';
import { fails, HOLDS, type Outcome, type PanelSpec } from '../src/law/outcome.ts';

/** The sizes for a law that needs neither an LP nor an optimum, and for one that solves several LPs. */
export const LARGE = { vertices: 36, pairs: 12 } as const;
export const MODEST = { vertices: 8, pairs: 4 } as const;

export {
  AKR_PANEL,
  KLS_PANEL,
  LIFTED_PANEL,
  METHOD_PANEL,
  OPTIMUM_PANEL,
  UNDIRECTED_PANEL,
} from '../src/law/analysis/panel-spec.ts';

const GAP = 'KLS total below the optimum';

/** Coverage that one pair cannot give: it has two terminals, and every bound is then their distance. */
export const withSeveralPairs =
  (shares: Record<string, number>) =>
  ({ pairs }: { readonly pairs?: number }) =>
    pairs === 1 ? {} : shares;

/** Where KLS recovers the whole optimum, every bound between the two is equal, and a law about them shows little. */
export const requiresGap = withSeveralPairs({ [GAP]: 0.1 });

export function coverGap(analysis: Analysis, optimum: Rational): void {
  analysis.cover(GAP, () => analysis.kls.total.lt(optimum));
}

export function coalitionPanels(of: PanelSpec['of'], ...coalitions: readonly Coalition[]): PanelSpec[] {
  return coalitions.map((players) => ({ label: `players ${setOf(players)}`, of, players }));
}

/** Goes on with the value of a solution that a checker accepts, and fails with the checker's reason otherwise. */
export function accepted(
  what: string,
  judgement: Judgement,
  then: (value: Rational) => Outcome = () => HOLDS,
  scenes?: readonly PanelSpec[],
): Outcome {
  return judgement.valid
    ? then(judgement.value)
    : fails(`${what}: ${judgement.clause}`, `in ${what}, ${judgement.reason}`, scenes);
}

const knownCoalitions = new Map<number, readonly Coalition[]>();

/** Every coalition, at the index whose bits are its members. */
export function allCoalitions(playerCount: number): readonly Coalition[] {
  return cached(knownCoalitions, playerCount, () => range(2 ** playerCount).map(membersOf));
}

/** A non-negative fraction among a law's inputs. */
export const fractionText = z.string().regex(/^\d{1,5000}(\/[1-9]\d{0,5000})?$/);

export function isOrderOf(order: readonly number[], length: number): boolean {
  return order.length === length && isSubsetOf(order, length);
}

export function isSubsetOf(members: readonly number[], length: number): boolean {
  return (
    new Set(members).size === members.length &&
    members.every((member) => Number.isInteger(member) && member >= 0 && member < length)
  );
}

/** A coalition as a claim writes it. */
export const listed = (players: Coalition) => `[${players.join(', ')}]`;
