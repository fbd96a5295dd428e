import { Rational } from '../../src/core/exact/rational.ts';
import type { Draft } from '../../src/core/instance/draft.ts';
import { Instance } from '../../src/core/instance/instance.ts';
import type { Analysis } from '../../src/law/analysis/analysis.ts';
import { equal } from '../../src/law/comparisons.ts';
import { isKls } from '../../src/law/method/method.ts';
import { all, type Outcome, type PanelSpec } from '../../src/law/outcome.ts';

/** What the eight symmetry laws have in common. None looks at the forest, which depends on ties. */
export const SYMMETRY = {
  status: 'theorem',
  scope: 'symmetry',
  runs: 400,
  limit: { edges: 20_000, pairs: 1000 },
  sensitiveTo: ['tie-ranking'],
} as const;

export interface Change {
  /** Completes "… but 3 after". */
  readonly how: string;
  readonly draft: Draft;
  /** The player that each new position holds. By default nobody moves. */
  readonly order?: readonly number[];
  /** What every value should be multiplied by. */
  readonly factor?: Rational;
  /** The order for opt_LC-D, where `order` would rank ties in another way. Only the pairs may have moved. */
  readonly orderKeepingTies?: readonly number[];
}

/** The bounds are compared on instances up to this size, and the shares on all. */
const BOUNDS_UP_TO = { vertices: 60, pairs: 8 };

/** A change of the instance leaves the shares as they are, and for KLS also opt_D, opt_LC-D and opt. */
export async function unchangedBy(analysis: Analysis, change: Change): Promise<Outcome> {
  const { instance, options } = analysis;
  const { how, order = instance.players, factor = Rational.ONE, orderKeepingTies } = change;
  const changed = analysis.of(Instance.from(change.draft));
  // Pairs that only move keep their players' numbers.
  const placeAfter = (of: PanelSpec['of']) =>
    orderKeepingTies
      ? { players: of === 'lifted' ? orderKeepingTies : order }
      : { instance: changed.instance };
  const compare = (kind: string, subject: string, of: PanelSpec['of'], before: Rational, after: Rational) =>
    equal(before.mul(factor), after, {
      kind,
      explain: (expected, found) =>
        `${subject} ${factor.eq(1) ? '' : 'should become '}${expected}, but ${found} after ${how}`,
      scenes: () => [
        { label: 'before', of },
        { label: `after ${how}`, of, ...placeAfter(of) },
      ],
    });

  const before = await analysis.shares();
  const after = await changed.shares();
  const outcomes = order.map((player, place) =>
    compare(
      'share',
      `the share of ${instance.describePlayer(player)}${factor.eq(1) ? ' is' : ''}`,
      'method',
      before[player],
      after[place],
    ),
  );
  const { vertices, pairs } = instance.size;
  if (!isKls(options.subject.method) || vertices > BOUNDS_UP_TO.vertices || pairs > BOUNDS_UP_TO.pairs)
    return all(outcomes);

  const ranked = orderKeepingTies
    ? analysis.of(Instance.from(instance.withPlayers(orderKeepingTies).draft))
    : changed;
  const bound = (name: string, of: PanelSpec['of'], first: Rational, second: Rational) =>
    compare(name, `${name}${factor.eq(1) ? ' is' : ''}`, of, first, second);
  return all([
    ...outcomes,
    bound('opt_D', 'undirected', await analysis.undirectedCut(), await changed.undirectedCut()),
    bound('opt_LC-D', 'lifted', await analysis.liftedCut(), await ranked.liftedCut()),
    bound('opt', 'optimum', await analysis.optimum(), await changed.optimum()),
  ]);
}
