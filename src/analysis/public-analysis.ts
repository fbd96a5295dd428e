import type { TreeDual } from '../certificates/solutions.ts';
import type { Rational } from '../exact/rational.ts';
import { type InstanceInput, parseInstance } from '../formats/json-instance.ts';
import type { Coalition, Instance } from '../instance/instance.ts';
import type { Moats } from '../moats/moats.ts';
import { once } from '../support/lists.ts';
import type { Analysis } from './analysis.ts';

type OfCoalition<T> = (coalition?: Coalition) => Promise<T>;

/** What users see of an analysis. Everything is lazy and cached, and a coalition is everybody by default. */
export interface InstanceAnalysis {
  readonly instance: Instance;
  readonly players: number[];
  /** `[u, v, cost]`, with vertices by name. */
  readonly edges: [u: string, v: string, cost: Rational][];
  readonly pairs: [s: string, t: string][];
  /** Any quantity, built in or your own. */
  readonly value: {
    (name: 'shares' | 'deathTimes', coalition?: Coalition): Promise<Rational[]>;
    (name: 'forest', coalition?: Coalition): Promise<number[]>;
    (name: string | { readonly name: string }, coalition?: Coalition): Promise<Rational>;
  };
  /** These four ask the method under test. */
  readonly shares: OfCoalition<readonly Rational[]>;
  readonly totalShare: OfCoalition<Rational>;
  readonly forest: OfCoalition<readonly number[]>;
  readonly forestCost: OfCoalition<Rational>;
  readonly optimum: OfCoalition<Rational>;
  readonly optimalForest: OfCoalition<readonly number[]>;
  readonly undirectedCut: OfCoalition<Rational>;
  readonly liftedCut: OfCoalition<Rational>;
  readonly kls: Moats;
  readonly akr: Moats;
  /** The dual that KLS builds. */
  readonly dual: TreeDual;
  readonly coalition: (players: Coalition) => InstanceAnalysis;
  /** The analysis of a related instance, with the same method. */
  readonly of: (instance: Instance | InstanceInput) => InstanceAnalysis;
  readonly cover: (label: string, applies?: boolean) => void;
}

const ignore = () => {};

/** What users' code has asked for, and not yet been given. */
export const unsettled = new Set<Promise<unknown>>();

/** Its functions need no `this`, so a law may destructure it. */
export function publicAnalysis(analysis: Analysis): InstanceAnalysis {
  const asking =
    <T>(ask: OfCoalition<T>): OfCoalition<T> =>
    (coalition) => {
      const value = ask(coalition);
      // A forgotten `await` must not end the process with an unhandled rejection.
      const settled: Promise<unknown> = value.then(ignore, ignore).then(() => unsettled.delete(settled));
      unsettled.add(settled);
      return value;
    };
  // A proof shares no run, and must hear of every read.
  const own = (moats: Moats) => (analysis.options.proving ? moats : copyOf(moats));
  const [kls, akr] = [once(() => own(analysis.kls)), once(() => own(analysis.akr))];
  return {
    instance: analysis.instance,
    players: analysis.players,
    get edges() {
      return analysis.instance.draft.edges.map(([u, v, cost]): [string, string, Rational] => [u, v, cost]);
    },
    get pairs() {
      return analysis.instance.draft.pairs.map(([s, t]): [string, string] => [s, t]);
    },
    value: ((quantity: string | { readonly name: string }, coalition?: Coalition) =>
      asking(async () => {
        const value = await analysis.value(
          typeof quantity === 'object' ? quantity.name : quantity,
          coalition,
        );
        return Array.isArray(value) ? [...value] : value;
      })()) as InstanceAnalysis['value'],
    shares: asking(async (coalition) => [...(await analysis.shares(coalition))]),
    totalShare: asking((coalition) => analysis.totalShare(coalition)),
    forest: asking(async (coalition) => [...(await analysis.forest(coalition))]),
    forestCost: asking((coalition) => analysis.forestCost(coalition)),
    optimum: asking((coalition) => analysis.optimum(coalition)),
    optimalForest: asking(async (coalition) => [...(await analysis.firstOptimalForest(coalition))]),
    undirectedCut: asking((coalition) => analysis.undirectedCut(coalition)),
    liftedCut: asking((coalition) => analysis.liftedCut(coalition)),
    get kls() {
      return kls();
    },
    get akr() {
      return akr();
    },
    get dual() {
      return kls().dual;
    },
    coalition: (players) => publicAnalysis(analysis.coalition(players)),
    of: (instance) => publicAnalysis(analysis.of(parseInstance(instance))),
    cover: (label, applies) => analysis.cover(label, applies),
  };
}

/** A run is shared among laws, so a law that sorts its lists must not change what another one sees. */
function copyOf(moats: Moats): Moats {
  const deathTimes = once(() => [...moats.deathTimes]);
  const forest = once(() => [...moats.forest]);
  const shares = once(() => [...moats.shares]);
  const dual = once(() => ({
    ...moats.dual,
    parents: [...moats.dual.parents],
    values: [...moats.dual.values],
  }));
  return {
    get history() {
      return moats.history;
    },
    get deathTimes() {
      return deathTimes();
    },
    get forest() {
      return forest();
    },
    get dual() {
      return dual();
    },
    get total() {
      return moats.total;
    },
    get shares() {
      return shares();
    },
  };
}
