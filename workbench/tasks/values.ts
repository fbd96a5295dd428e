import { match, P } from 'ts-pattern';
import type { Relaxation } from '../../src/core/certificates/solutions.ts';
import { approximate, Rational } from '../../src/core/exact/rational.ts';
import { outsideOf } from '../../src/core/instance/domains.ts';
import { InputError, messageOf } from '../../src/core/support/errors.ts';
import { filled, range } from '../../src/core/support/lists.ts';
import { Analysis } from '../../src/law/analysis/analysis.ts';
import { nameOfMethod } from '../../src/law/counterexample/to-counterexample.ts';
import { lineFor } from '../../src/view/drawing/figure.ts';
import { shortly } from '../../src/view/drawing/sketch.ts';
import { explanationOf, type Panel } from '../../src/view/explanation.ts';
import { clockOf, type Frame } from '../../src/view/frame.ts';
import { regrown } from '../../src/view/growth.ts';
import { largestShareIn, panelData } from '../../src/view/player/figure-data.ts';
import type { PanelData } from '../../src/view/player/moments.ts';
import { cutText, eventsOf } from '../../src/view/text/caption.ts';
import { instanceOf } from '../board.ts';
import { optionsFor } from '../method.ts';
import type { Board, MethodText } from '../state.ts';

/** A value, with the figure that shows it. Its frames have the vertices in the board's order. */
export interface Drawn extends Omit<PanelData, 'picture'> {
  readonly value: string;
  /** The numbers in brackets, beside each edge and each terminal of the coalition. */
  readonly onEdges?: readonly string[];
  readonly onTerminals?: readonly string[];
  /** A dual's cuts. Each has a frame of its own, after that of them all. */
  readonly cuts?: readonly string[];
}

export interface Missing {
  readonly reason: string;
}

interface Coalitions {
  readonly board: Board;
  readonly coalitions: readonly (readonly number[])[];
}

export interface Growing {
  readonly clock: readonly string[];
  readonly largest: string;
  readonly sides: readonly {
    readonly moats: Drawn;
    readonly shares: readonly string[];
    /** What happens at each time of the clock. */
    readonly events: readonly string[];
    readonly forest: Drawn | Missing;
  }[];
}

function drawn(board: Board, panel: Panel, value: Rational, together = [panel], frames?: Frame[]): Drawn {
  const { instance } = panel;
  const data = panelData({ instance, panels: together }, panel);
  const names = range(instance.graph.vertexCount).map((vertex) => instance.graph.name(vertex));
  const onBoard = (frame: Frame): Frame => ({
    ...frame,
    vertices: board.vertices.map((name) => frame.vertices[names.indexOf(name)] ?? 'none'),
  });
  return { ...data, frames: (frames ?? data.frames).map(onBoard), value: String(value) };
}

const labelFor = (what: string, players: readonly number[]) => `${what}, players {${players.join(', ')}}`;

async function methodPanel(whole: Analysis, players: readonly number[]): Promise<Panel> {
  const { method } = whole.options.subject;
  const analysis = whole.coalition(players);
  const { instance } = analysis;
  const label = labelFor(nameOfMethod(method), players);
  const outside = outsideOf(instance, whole.options.subject.domain);
  if (outside) throw new InputError(`${method.name} takes only instances in the domain "${outside}"`);
  return match(method.name)
    .with(P.union('kls', 'akr'), async (of) => {
      const { panels } = await explanationOf({ instance: whole.instance }, [
        { label, of, players: [...players] },
      ]);
      return panels[0];
    })
    .otherwise(async (): Promise<Panel> => {
      const { shares, forest, moats } = await analysis.answer();
      const content = moats
        ? ({ kind: 'moats', hasForest: forest !== undefined, ...regrown(instance, moats) } as const)
        : ({ kind: 'answer', shares: shares?.map(String) } as const);
      return { label, instance, players, forest: forest ?? [], content };
    });
}

/** The method's moats, shares and forest. The coalitions share one clock. */
export async function grow({ board, coalitions, ...text }: Coalitions & MethodText): Promise<Growing> {
  const whole = new Analysis(instanceOf(board), optionsFor(text, board.pairs.length));
  const panels = await Promise.all(coalitions.map((players) => methodPanel(whole, players)));
  const clock = clockOf(panels);
  const sideOf = async (panel: Panel) => {
    const { players, content } = panel;
    const shares = await whole.shares(players);
    const phases = content.kind === 'moats' ? content.phases : [];
    const events = clock.map((time) => {
      const phase = phases.findLast(({ from }) => from.le(time));
      const line = phase && `At ${phase.from}: ${eventsOf(panel, phase).join('; ')}`;
      return lineFor({ instance: panel.instance, panels }, line ?? '');
    });
    const forest = await whole.forestCost(players).then(
      (value) => drawn(board, { ...panel, content: { kind: 'optimum', value } }, value),
      (error: unknown) => ({ reason: messageOf(error) }),
    );
    return {
      moats: drawn(board, panel, Rational.sum(shares), panels),
      shares: shares.map(String),
      events,
      forest,
    };
  };
  return {
    clock: clock.map(String),
    largest: largestShareIn(panels),
    sides: await Promise.all(panels.map(sideOf)),
  };
}

export interface Solved {
  readonly primal: Drawn;
  readonly dual?: Drawn;
}

/** For each coalition, the values that are known so far. */
export type Bounds = readonly Partial<Record<Relaxation | 'optimum', Solved | Missing>>[];

const inBrackets = (value: Rational) => (value.isZero ? '' : ` [${shortly(value)}]`);

async function solveOptimum(board: Board, whole: Analysis, players: readonly number[]): Promise<Solved> {
  const { instance } = whole.coalition(players);
  const { forest, value } = await whole.optimalForest(players);
  const label = labelFor('an optimal forest', players);
  return {
    primal: drawn(board, { label, instance, players, forest, content: { kind: 'optimum', value } }, value),
  };
}

async function solveRelaxation(
  board: Board,
  whole: Analysis,
  players: readonly number[],
  which: Relaxation,
): Promise<Solved> {
  const analysis = whole.coalition(players);
  const { instance } = analysis;
  const { graph } = instance;
  const optimum = await analysis.relaxation(which);
  const { value, primal, dual } = optimum;
  const panelOf = (solution: string): Panel => ({
    label: labelFor(`${which === 'lifted' ? 'opt_LC-D' : 'opt_D'}, ${solution}`, players),
    instance,
    players,
    forest: [],
    content: { kind: 'relaxation', which, optimum },
  });
  /** What the cuts put on each half of each edge. */
  const loadsOf = (cuts: typeof dual.cuts) =>
    Array.from(graph.ends, (inner, half) => {
      const leaving = cuts.filter(
        ({ vertices }) => vertices.includes(inner) && !vertices.includes(graph.ends[half ^ 1]),
      );
      return Rational.sum(leaving.map((cut) => cut.value));
    });
  const frameOf = (cuts: typeof dual.cuts): Frame => ({
    vertices: range(graph.vertexCount).map((vertex) =>
      cuts.some(({ vertices }) => vertices.includes(vertex)) ? 'growing' : 'none',
    ),
    covered: loadsOf(cuts).map((load, half) =>
      load.isZero ? 0 : approximate(load.div(graph.cost(half >> 1))),
    ),
    used: filled(graph.edgeCount, 0),
  });
  const loads = loadsOf(dual.cuts);
  const dualPanel = panelOf('a dual solution');
  const frames = [dual.cuts, ...dual.cuts.map((cut) => [cut])].map(frameOf);
  return {
    primal: {
      ...drawn(board, panelOf('a primal solution'), value),
      onEdges: primal.edges.map(inBrackets),
      onTerminals: primal.terminals.map(inBrackets),
    },
    dual: {
      ...drawn(board, dualPanel, value, [dualPanel], frames),
      onEdges: range(graph.edgeCount).map((edge) => inBrackets(loads[2 * edge].add(loads[2 * edge + 1]))),
      cuts: dual.cuts.map((cut) =>
        lineFor({ instance, panels: [] }, `${cut.value} on ${cutText(dualPanel, cut.vertices)}`),
      ),
    },
  };
}

/** opt_D, opt_LC-D and the optimum. Each is told as soon as it is known. */
export async function bound(
  { board, coalitions }: Coalitions,
  tell: (sofar: Bounds) => void,
): Promise<Bounds> {
  const whole = new Analysis(instanceOf(board));
  const bounds = coalitions.map((): Bounds[number] => ({}));
  for (const which of ['undirected', 'lifted', 'optimum'] as const) {
    for (const [side, players] of coalitions.entries()) {
      const solving =
        which === 'optimum'
          ? solveOptimum(board, whole, players)
          : solveRelaxation(board, whole, players, which);
      bounds[side][which] = await solving.catch((error: unknown) => ({ reason: messageOf(error) }));
    }
    tell(bounds);
  }
  return bounds;
}
