import type { UndirectedGraph } from 'graphology';
import * as z from 'zod';
import type { TreeDual } from '../../core/certificates/solutions.ts';
import { distinctCopy, Rational } from '../../core/exact/rational.ts';
import { type Coalition, coalitionKey, Instance } from '../../core/instance/instance.ts';
import type { Moats } from '../../core/moats/moats.ts';
import { Discarded } from '../../core/support/errors.ts';
import { inTurn } from '../../core/support/in-turn.ts';
import { cached, once } from '../../core/support/lists.ts';
import { requireSameTracer, running } from '../../core/support/running-trial.ts';
import { type InstanceInput, parseInstance } from '../../formats/json-instance.ts';
import { aCoalition, aCondition, anInstance, strict } from '../../formats/strict.ts';
import type { Analysis } from './analysis.ts';
import { graphForLaw } from './graph-for-law.ts';
import { quantityNamed } from './quantities/registry.ts';
import { tracked } from './question.ts';

type OfCoalition<T> = (coalition?: Coalition) => Promise<T>;

/** The built-in quantities that are one number, for an editor to complete. */
type NumberName =
  | 'totalShare'
  | 'forestCost'
  | 'akrDual'
  | 'akrForestCost'
  | 'undirectedCut'
  | 'liftedCut'
  | 'bidirectedCut'
  | 'optimum'
  | 'bestBalance';

/** What users see of an analysis. Everything is lazy and cached, and a coalition is everybody by default. */
export interface InstanceAnalysis {
  readonly instance: Instance;
  readonly players: number[];
  /** `[u, v, cost]`, with vertices by name. */
  readonly edges: [u: string, v: string, cost: Rational][];
  readonly pairs: [s: string, t: string][];
  /** A graphology graph, with each cost as a float under `weight`. An edge's key is its position in `edges`. */
  readonly graph: UndirectedGraph;
  /** Any quantity, built in or your own. */
  readonly value: {
    (name: 'shares' | 'deathTimes', coalition?: Coalition): Promise<Rational[]>;
    (name: 'forest', coalition?: Coalition): Promise<number[]>;
    (name: NumberName | (string & {}) | { readonly name: string }, coalition?: Coalition): Promise<Rational>;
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

// A user's code gets copies, in which each place has a Rational of its own. So what is the same object, and what an edit
// in place changes, depends neither on the costs nor on the algorithm: it is the same under a proof.

/** The values that the checker of linear programmes has accepted. */
export const checkedValues = new WeakSet<object>();

function copyOfValue(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyOfValue);
  if (!(value instanceof Rational)) return value;
  const copy = distinctCopy(value);
  if (checkedValues.has(value)) checkedValues.add(copy);
  return copy;
}

function copyOfInstance({ graph, pairs, name }: Instance): Instance {
  const costs = graph.listCosts().map(distinctCopy);
  return new Instance(
    graph.withCosts(costs),
    pairs.map(([s, t]) => [s, t]),
    name,
  );
}

/** One question gives the same Rationals each time, in a new list. */
function copyingAnswers(analysis: Analysis) {
  const copies = new Map<string, unknown>();
  return <T>(question: string, coalition: Coalition | undefined, ask: () => Promise<T>) =>
    tracked(
      question,
      inTurn(async () => {
        const value = await ask();
        const key = `${question} ${coalitionKey(coalition ?? analysis.players)}`;
        const copy = cached(copies, key, () => copyOfValue(value));
        return (Array.isArray(copy) ? [...copy] : copy) as T;
      }),
    );
}

const OF_COALITION = { coalition: aCoalition.optional() };
const aQuantity = z.union([z.string(), z.object({ name: z.string() }).transform(({ name }) => name)]);
const PARAMETERS = {
  value: { name: aQuantity, ...OF_COALITION },
  coalition: { players: aCoalition },
  of: { instance: anInstance },
  cover: { label: z.string(), condition: aCondition.optional() },
};

/** Its functions need no `this`, so a law may destructure it. */
export function publicAnalysis(
  analysis: Analysis,
  instance: () => Instance = once(() => copyOfInstance(analysis.instance)),
): InstanceAnalysis {
  const answer = copyingAnswers(analysis);
  const asking = <T>(question: string, ask: OfCoalition<T>): OfCoalition<T> =>
    strict(question, OF_COALITION, (players?: Coalition) => answer(question, players, () => ask(players)));
  const kls = once(() => copyOfMoats(analysis.moatsOf('kls')));
  const akr = once(() => copyOfMoats(analysis.moatsOf('akr')));
  const graph = once(() => graphForLaw(instance(), analysis.options.subject.domain.includes('simple')));
  const members: InstanceAnalysis = {
    get instance() {
      return instance();
    },
    players: analysis.players,
    get edges() {
      return instance().draft.edges.map(([u, v, cost]): [string, string, Rational] => [u, v, cost]);
    },
    get pairs() {
      return analysis.instance.draft.pairs.map(([s, t]): [string, string] => [s, t]);
    },
    get graph() {
      return graph();
    },
    value: strict('value', PARAMETERS.value, (name: string, players?: Coalition) =>
      answer(`value ${name}`, players, () => analysis.value(quantityNamed(name), players)),
    ) as InstanceAnalysis['value'],
    shares: asking('shares', (coalition) => analysis.shares(coalition)),
    totalShare: asking('totalShare', (coalition) => analysis.totalShare(coalition)),
    forest: asking('forest', async (coalition) => [...(await analysis.forest(coalition))]),
    forestCost: asking('forestCost', (coalition) => analysis.forestCost(coalition)),
    optimum: asking('optimum', (coalition) => analysis.optimum(coalition)),
    optimalForest: asking('optimalForest', async (coalition) => [
      ...(await analysis.firstOptimalForest(coalition)),
    ]),
    undirectedCut: asking('undirectedCut', (coalition) => analysis.undirectedCut(coalition)),
    liftedCut: asking('liftedCut', (coalition) => analysis.liftedCut(coalition)),
    get kls() {
      return kls();
    },
    get akr() {
      return akr();
    },
    get dual() {
      return kls().dual;
    },
    coalition: strict('coalition', PARAMETERS.coalition, (players: Coalition) =>
      publicAnalysis(
        analysis.coalition(players),
        once(() => instance().withPlayers(players)),
      ),
    ),
    of: strict('of', PARAMETERS.of, (given: Instance | InstanceInput) => {
      const related = parseInstance(given);
      return publicAnalysis(analysisOf(analysis, related), () => related);
    }),
    cover: strict('cover', PARAMETERS.cover, (label: string, applies?: boolean) =>
      analysis.cover(label, applies),
    ),
  };
  // A spread must not load graphology.
  return Object.defineProperty(members, 'graph', { enumerable: false });
}

/** Only the law's own `assume` may excuse a cell. */
function analysisOf(analysis: Analysis, related: Instance): Analysis {
  try {
    return analysis.of(related);
  } catch (error) {
    if (error instanceof Discarded)
      running.tracer?.escape(
        `of() was refused, since ${error.message}`,
        'rule such costs out with assume before it, or call analyse, which has no domain',
      );
    throw error;
  }
}

/** Each part is worked out when it is first read. */
export function copyOfMoats(moats: Moats): Moats {
  const { tracer } = running;
  const part = <T>(read: () => T) => {
    const kept = once(read);
    return () => {
      requireSameTracer(tracer);
      return kept();
    };
  };
  const deathTimes = part(() => moats.deathTimes.map(distinctCopy));
  const forest = part(() => [...moats.forest]);
  const shares = part(() => moats.shares.map(distinctCopy));
  const total = part(() => distinctCopy(moats.total));
  const dual = part(() => {
    const { form, parents, values } = moats.dual;
    return { form, parents: [...parents], values: values.map(distinctCopy) };
  });
  const copy = {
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
      return total();
    },
    get shares() {
      return shares();
    },
  };
  // The engine's history has no symbolic form, so a spread must not read it.
  return Object.defineProperty(copy, 'history', { enumerable: false });
}
