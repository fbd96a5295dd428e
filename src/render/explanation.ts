import { match, P } from 'ts-pattern';
import { Analysis, DEFAULT_OPTIONS } from '../analysis/analysis.ts';
import type { Rational } from '../exact/rational.ts';
import { parseInstance } from '../formats/json-instance.ts';
import type { Instance } from '../instance/instance.ts';
import type { RelaxationOptimum } from '../lp/relaxations.ts';
import type { Moats } from '../moats/moats.ts';
import { type Phase, timelineOf } from '../moats/timeline.ts';
import type { Counterexample, SavedPanel } from '../store/counterexample.ts';

/** A counterexample, or a bare instance, with all that is needed to explain it in any format. */
export interface Explanation {
  readonly instance: Instance;
  readonly counterexample?: Counterexample;
  readonly file?: string;
  /** Empty if the instance is too large to draw. */
  readonly views: readonly Panel[];
}

export type Content =
  | { readonly kind: 'moats'; readonly moats: Moats; readonly phases: readonly Phase[] }
  | { readonly kind: 'relaxation'; readonly optimum: RelaxationOptimum }
  | { readonly kind: 'optimum'; readonly value: Rational }
  | { readonly kind: 'answer'; readonly shares: readonly string[] | undefined };

export interface Panel {
  readonly label: string;
  /** With the pairs of the view's coalition only. */
  readonly instance: Instance;
  /** Each pair's number in the whole instance. */
  readonly players: readonly number[];
  readonly forest: readonly number[];
  readonly content: Content;
}

const LARGEST_DRAWING = { vertices: 60, edges: 150, pairs: 30 } as const;

function isDrawable({ size }: Instance): boolean {
  return (
    size.vertices <= LARGEST_DRAWING.vertices &&
    size.edges <= LARGEST_DRAWING.edges &&
    size.pairs <= LARGEST_DRAWING.pairs
  );
}

export async function explanationOf(
  instance: Instance,
  counterexample?: Counterexample,
  file?: string,
): Promise<Explanation> {
  const saved = counterexample?.scenes ?? [];
  // A user's method has no moats to show, so KLS stands beside it.
  const scenes: SavedPanel[] =
    saved.length === 0 || (saved.length === 1 && saved[0].of === 'method')
      ? [...saved, { label: 'KLS', of: 'kls' }]
      : saved;
  const views: Panel[] = [];
  for (const scene of isDrawable(instance) ? scenes : []) {
    const whole = scene.instance ? parseInstance(scene.instance) : instance;
    if (isDrawable(whole)) views.push(await viewOf(scene, whole));
  }
  return { instance, counterexample, file, views };
}

async function viewOf(scene: SavedPanel, whole: Instance): Promise<Panel> {
  const players = scene.players ?? whole.players;
  const instance = whole.withPlayers(players);
  const analysis = new Analysis(instance, { ...DEFAULT_OPTIONS, anySize: true });
  const shown = await match<SavedPanel['of'], Promise<Pick<Panel, 'forest' | 'content'>>>(scene.of)
    .with(P.union('kls', 'akr'), async (rule) => {
      const moats = analysis[rule];
      return { forest: moats.forest, content: { kind: 'moats', moats, phases: timelineOf(instance, moats) } };
    })
    .with(P.union('undirected', 'lifted'), async (which) => ({
      forest: [],
      content: { kind: 'relaxation', optimum: await analysis.relaxation(which) },
    }))
    .with('optimum', async () => {
      const { forest, value } = await analysis.optimalForest();
      return { forest, content: { kind: 'optimum', value } };
    })
    .with('method', async () => ({
      forest: scene.forest?.filter((edge) => edge >= 0 && edge < instance.graph.edgeCount) ?? [],
      content: { kind: 'answer', shares: scene.shares },
    }))
    .exhaustive();
  return { label: scene.label, instance, players, ...shown };
}
