import { checkBidirectedPrimal } from '../../core/certificates/check-bidirected.ts';
import { Rational, TRACE, untraced } from '../../core/exact/rational.ts';
import type { Graph } from '../../core/graph/graph.ts';
import { Instance } from '../../core/instance/instance.ts';
import type { Moats } from '../../core/moats/moats.ts';
import { asMinimum, confirmNonNegative } from '../../core/reference/least.ts';
import { bidirectedSpec } from '../../core/reference/textbook-bidirected.ts';
import { textbookJainVazirani } from '../../core/reference/textbook-jain-vazirani.ts';
import { textbookMoats } from '../../core/reference/textbook-moats.ts';
import { textbookOptimum } from '../../core/reference/textbook-optimum.ts';
import { textbookRelaxation } from '../../core/reference/textbook-relaxations.ts';
import { Inconclusive } from '../../core/support/errors.ts';
import { requireSameTracer } from '../../core/support/running-trial.ts';
import { ALGORITHMS, type Algorithms } from '../../law/analysis/algorithms.ts';
import { recordingSolver, tracedValueOf } from './traced-lp.ts';
import { TracedRun } from './traced-run.ts';

const graphsAtPoint = new WeakMap<Graph, Graph>();

/** The instance with the costs of the point being tried. It is the same one if no cost is symbolic. */
export function atPoint(instance: Instance): Instance {
  const { graph, pairs } = instance;
  let plain = graphsAtPoint.get(graph);
  if (!plain) {
    const costs = graph.listCosts();
    plain = costs.some((cost) => cost[TRACE]) ? graph.withCosts(costs.map(untraced)) : graph;
    graphsAtPoint.set(graph, plain);
  }
  return plain === graph ? instance : new Instance(plain, pairs);
}

/** The traced version of an algorithm for symbolic costs, and the ordinary one for any others. */
function choosing<More extends unknown[], T>(
  ordinary: (instance: Instance, ...more: More) => T,
  traced: (run: TracedRun, instance: Instance, expected: T, ...more: More) => T,
): (instance: Instance, ...more: More) => T {
  return (instance, ...more) => {
    const run = TracedRun.current;
    if (!run) return ordinary(instance, ...more);
    const plain = atPoint(instance);
    const expected = ordinary(plain, ...more);
    return plain === instance ? expected : traced(run, instance, expected, ...more);
  };
}

/** The proof is about the textbook code, so at each cell's point that must give what users get. */
function agreeing(run: TracedRun, what: string, traced: Rational, expected: Rational): Rational {
  if (!untraced(traced).eq(expected)) disagree(run, what, untraced(traced), expected);
  return traced;
}

function disagree(run: TracedRun, what: string, traced: unknown, expected: unknown): void {
  run.escape(`the textbook version gives ${what} as ${traced}, but the ordinary one as ${expected}`);
}

function sameList(
  run: TracedRun,
  what: string,
  read: () => readonly number[],
  expected: readonly number[],
): number[] {
  const traced = within(run, read);
  if (traced.join() !== expected.join()) disagree(run, what, traced, expected);
  return [...traced];
}

/** A part that is read after its run has ended would record its guards nowhere. */
function within<T>(run: TracedRun, read: () => T): T {
  requireSameTracer(run);
  return run.internally(read);
}

class TracedMoats implements Moats {
  readonly #run: TracedRun;
  readonly #textbook: Omit<Moats, 'history'>;
  readonly #expected: Moats;

  constructor(run: TracedRun, textbook: Omit<Moats, 'history'>, expected: Moats) {
    this.#run = run;
    this.#textbook = textbook;
    this.#expected = expected;
  }

  get history(): Moats['history'] {
    TracedRun.current?.escape(
      'the engine’s history was read, which has no symbolic form',
      'read deathTimes, dual or forest',
    );
    return this.#expected.history;
  }

  get deathTimes(): Rational[] {
    return this.#values('a death time', ({ deathTimes }) => deathTimes);
  }

  get shares(): Rational[] {
    return this.#values('a share', ({ shares }) => shares);
  }

  get total(): Rational {
    return this.#values('the total', ({ total }) => [total])[0];
  }

  get forest(): number[] {
    return sameList(this.#run, 'the forest', () => this.#textbook.forest, this.#expected.forest);
  }

  get dual(): Moats['dual'] {
    const { parents, values } = within(this.#run, () => this.#textbook.dual);
    const expected = this.#expected.dual;
    return {
      form: 'tree',
      parents: sameList(this.#run, 'the merge tree', () => parents, expected.parents),
      values: values.map((value, node) =>
        agreeing(this.#run, 'a moat’s value', value, expected.values[node] ?? Rational.ZERO),
      ),
    };
  }

  #values(what: string, of: (moats: Omit<Moats, 'history'>) => readonly Rational[]): Rational[] {
    const expected = of(this.#expected);
    return within(this.#run, () => of(this.#textbook)).map((value, place) =>
      agreeing(this.#run, what, value, expected[place]),
    );
  }
}

async function tracedBidirected(
  run: TracedRun,
  instance: Instance,
  pending: ReturnType<Algorithms['solveBidirected']>,
) {
  // A feasible solution bounds the value from above for all costs. Only a bound from below needs the textbook simplex.
  const expected = await run.escapingOnError(() => pending);
  const judgement = within(run, () => checkBidirectedPrimal(instance, expected.primal));
  if (!judgement.valid)
    return run.fail(new Inconclusive(`the checker rejects the solution of Forest-BCR: ${judgement.reason}`));
  const roots = [...new Set(instance.pairs.map(([s]) => s))];
  const confirm = () =>
    confirmNonNegative([tracedValueOf(run, bidirectedSpec(instance, roots)).sub(judgement.value)]);
  const value = agreeing(
    run,
    'Forest-BCR',
    asMinimum(judgement.value, instance.graph.listCosts(), confirm),
    expected.value,
  );
  const solutions = () => {
    run.escape('the solver’s solution of Forest-BCR was read');
    return expected;
  };
  return {
    value,
    get primal() {
      return solutions().primal;
    },
    get dual() {
      return solutions().dual;
    },
  };
}

/** The algorithms as a proof runs them. Those that it does not replace read the digits of a cost, and so escape. */
export function tracing(ordinary: Algorithms): Algorithms {
  const moats = (rule: 'kls' | 'akr') =>
    choosing(ordinary[rule], (run, instance, expected): Moats => {
      const textbook = run.internally(() => textbookMoats(instance, rule));
      return new TracedMoats(run, textbook, expected);
    });
  const optimum = (run: TracedRun, instance: Instance, expected: Rational) => {
    const textbook = run.internally(() => textbookOptimum(instance));
    return { textbook, value: agreeing(run, 'the optimum', textbook.value, expected) };
  };
  return {
    ...ordinary,
    kls: moats('kls'),
    akr: moats('akr'),
    jainVazirani: choosing(ordinary.jainVazirani, (run, instance, expected) =>
      run
        .internally(() => textbookJainVazirani(instance))
        .map((share, player) => agreeing(run, 'a share', share, expected[player])),
    ),
    optimaOf: choosing(ordinary.optimaOf, (run, instance, expectedFor) => async (coalition, deadline) => {
      const expected = await run.escapingOnError(() => expectedFor(coalition, deadline));
      const { textbook, value } = optimum(run, instance.withPlayers(coalition), expected.value);
      return {
        value,
        get forest() {
          return within(run, () => textbook.forest);
        },
      };
    }),
    firstOptimalForest: choosing(ordinary.firstOptimalForest, async (run, instance, pending) => {
      const expected = await run.escapingOnError(() => pending);
      const { textbook, value } = optimum(run, instance, expected.value);
      return { value, forest: sameList(run, 'the optimal forest', () => textbook.forest, expected.forest) };
    }),
    solveRelaxation: choosing(ordinary.solveRelaxation, async (run, instance, pending, which) => {
      const expected = await run.escapingOnError(() => pending);
      const textbook = within(run, () => textbookRelaxation(instance, which, recordingSolver(run)));
      return {
        value: agreeing(run, `the ${which} cut bound`, textbook.value, expected.value),
        get primal() {
          return textbook.primal;
        },
        get dual() {
          return textbook.dual;
        },
      };
    }),
    solveBidirected: choosing(ordinary.solveBidirected, tracedBidirected),
  };
}

/** The library's own functions, which a user's law or exact method may call on symbolic costs. */
export const LIBRARY = tracing(ALGORITHMS);
