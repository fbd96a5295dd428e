import { match, P } from 'ts-pattern';
import type { Relaxation } from '../core/certificates/solutions.ts';
import type { Rational } from '../core/exact/rational.ts';
import type { Instance } from '../core/instance/instance.ts';
import { type BidirectedOptimum, boughtBy } from '../core/lp/bidirected.ts';
import type { RelaxationOptimum } from '../core/lp/relaxations.ts';
import type { Balance } from '../core/sharing/best-balance.ts';
import { Inconclusive, NotApplicable } from '../core/support/errors.ts';
import { parseInstance } from '../formats/json-instance.ts';
import { Analysis, DEFAULT_OPTIONS } from '../law/analysis/analysis.ts';
import { balanceIn } from '../law/analysis/quantities/best-balance-quantity.ts';
import { bidirectedOptimum } from '../law/analysis/quantities/bidirected-cut.ts';
import type { Counterexample, SavedPanel } from '../law/counterexample/counterexample.ts';
import { type Growth, regrown } from './growth.ts';

/** A counterexample, or a bare instance, with all that is needed to explain it in any format. */
export interface Explanation {
  readonly instance: Instance;
  readonly counterexample?: Counterexample;
  readonly file?: string;
  /** Empty if the instance is too large to draw. */
  readonly panels: readonly Panel[];
}

export type Content =
  | ({ readonly kind: 'moats'; readonly hasForest: boolean } & Growth)
  | { readonly kind: 'relaxation'; readonly which: Relaxation; readonly optimum: RelaxationOptimum }
  | {
      readonly kind: 'bidirected';
      readonly optimum: BidirectedOptimum;
      readonly edgeSums: readonly Rational[];
    }
  | { readonly kind: 'balance'; readonly balance: Balance }
  | { readonly kind: 'optimum'; readonly value: Rational }
  | { readonly kind: 'answer'; readonly shares: readonly string[] | undefined };

export interface Panel {
  readonly label: string;
  /** With the pairs of the panel's coalition only. */
  readonly instance: Instance;
  /** Each pair's number in the whole instance. */
  readonly players: readonly number[];
  readonly forest: readonly number[];
  readonly content: Content;
  /** The coalition's optimum, beside the answer of a method that is not KLS or AKR. */
  readonly optimum?: Rational;
}

export interface WantedPanel extends Omit<SavedPanel, 'of'> {
  readonly of: SavedPanel['of'] | 'bidirected' | 'balance';
}

/** What a panel's fractional solution puts on each edge, if it has one. */
export function fractionsIn({ content }: Panel): readonly Rational[] | undefined {
  if (content.kind === 'bidirected') return content.edgeSums;
  return content.kind === 'relaxation' ? content.optimum.primal.edges : undefined;
}

/** The graph and its pairs, with no answer on them. */
export const INSTANCE_PANEL: SavedPanel = { label: 'the instance', of: 'method' };

export const graphsOf = ({ instance, panels }: Explanation) => [
  ...new Set([instance.graph, ...panels.map((panel) => panel.instance.graph)]),
];

const LARGEST_DRAWING = { vertices: 60, edges: 150, pairs: 30 } as const;

export function isDrawable({ size }: Instance): boolean {
  return (
    size.vertices <= LARGEST_DRAWING.vertices &&
    size.edges <= LARGEST_DRAWING.edges &&
    size.pairs <= LARGEST_DRAWING.pairs
  );
}

export async function explanationOf(
  subject: Omit<Explanation, 'panels'>,
  wanted: readonly WantedPanel[],
): Promise<Explanation> {
  const panels: Panel[] = [];
  for (const saved of isDrawable(subject.instance) ? wanted : []) {
    const whole = saved.instance ? parseInstance(saved.instance) : subject.instance;
    if (!isDrawable(whole)) continue;
    const unsolved = (error: unknown) =>
      error instanceof Inconclusive || error instanceof NotApplicable
        ? panelOf({ ...saved, of: 'method', label: `${saved.label} (not found: ${error.message})` }, whole)
        : Promise.reject(error);
    panels.push(await panelOf(saved, whole).catch(unsolved));
  }
  return { ...subject, panels };
}

async function panelOf(saved: WantedPanel, whole: Instance): Promise<Panel> {
  const players = saved.players ?? whole.players;
  const instance = whole.withPlayers(players);
  const analysis = new Analysis(instance, { ...DEFAULT_OPTIONS, anySize: true });
  const shown = await match<WantedPanel['of'], Promise<Pick<Panel, 'forest' | 'content'>>>(saved.of)
    .with(P.union('kls', 'akr'), async (rule) => {
      const moats = analysis[rule];
      const deathTimes = rule === 'kls' ? moats.deathTimes.map(String) : undefined;
      const growth = regrown(instance, { deathTimes, epsilon: '0' });
      return { forest: moats.forest, content: { kind: 'moats', hasForest: true, ...growth } };
    })
    .with(P.union('undirected', 'lifted'), async (which) => ({
      forest: [],
      content: { kind: 'relaxation', which, optimum: await analysis.relaxation(which) },
    }))
    .with('bidirected', async () => {
      const optimum = await bidirectedOptimum(analysis);
      const edgeSums = boughtBy(optimum, instance.graph.edgeCount);
      return { forest: [], content: { kind: 'bidirected', optimum, edgeSums } };
    })
    .with('balance', async () => ({
      forest: [],
      content: { kind: 'balance', balance: await balanceIn(analysis) },
    }))
    .with('optimum', async () => {
      const { forest, value } = await analysis.optimalForest();
      return { forest, content: { kind: 'optimum', value } };
    })
    .with('method', async () => ({
      forest: saved.forest?.filter((edge) => edge >= 0 && edge < instance.graph.edgeCount) ?? [],
      content: saved.moats
        ? { kind: 'moats', hasForest: saved.forest !== undefined, ...regrown(instance, saved.moats) }
        : { kind: 'answer', shares: saved.shares?.slice(0, players.length) },
    }))
    .exhaustive();
  // A label such as "players {0, 2}" does not say whose moats these are.
  const rule =
    ['kls', 'akr'].includes(saved.of) && !/KLS|AKR/.test(saved.label) ? `${saved.of.toUpperCase()}, ` : '';
  const optimum = (saved.shares ?? saved.forest) && (await quickOptimum(instance));
  return { label: rule + saved.label, instance, players, optimum, ...shown };
}

async function quickOptimum(instance: Instance): Promise<Rational | undefined> {
  try {
    return await new Analysis(instance, { ...DEFAULT_OPTIONS, secondsPerValue: 5 }).optimum();
  } catch (error) {
    if (error instanceof Inconclusive || error instanceof NotApplicable) return undefined;
    throw error;
  }
}
