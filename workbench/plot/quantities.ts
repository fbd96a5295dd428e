import { match, P } from 'ts-pattern';
import { Rational } from '../../src/core/exact/rational.ts';
import { type Coalition, Instance } from '../../src/core/instance/instance.ts';
import { assume, Inconclusive, NotApplicable } from '../../src/core/support/errors.ts';
import { cached, range, subsetsOf } from '../../src/core/support/lists.ts';
import { Analysis, type AnalysisOptions } from '../../src/law/analysis/analysis.ts';
import { valueOf } from '../../src/law/analysis/expression.ts';
import { bidirectedOptimum } from '../../src/law/analysis/quantities/bidirected-cut.ts';
import { callsIn, pairsNamedIn, type QuantityCall, type Syntax } from '../../src/law/analysis/syntax.ts';
import { MethodFailure } from '../../src/law/method/method.ts';
import { distancesOf, highestFirst } from '../../src/law/rule/growth.ts';
import { tracedOptions } from '../../src/prove/small-graphs/goal-on-graph.ts';
import { TracedRun } from '../../src/prove/small-graphs/traced-run.ts';
import { Traced } from '../../src/prove/small-graphs/traced.ts';
import { type Int, type Vector, vectorOf } from '../../src/prove/small-graphs/vector.ts';
import {
  coefficient,
  combined,
  Formula,
  type Piece,
  piecesOf,
  type Polynomial,
  polynomial,
  type Probe,
  rootOf,
  valueAt,
} from './probe.ts';

/** A piece has no line where the method fails, as when its forest leaves a pair apart. */
type Lines = Piece<Polynomial | MethodFailure>[];

const lineThrough = (cost: Rational, value: Rational, slope: Rational) =>
  polynomial(value.sub(slope.mul(cost)), slope);

/**
 * A minimum of lines, from a tangent at each end (Eisner and Severance). Where two tangents cross, either the minimum
 * is as high, and so follows them, or it has another tangent.
 */
async function concave(
  from: Rational,
  to: Rational,
  tangentAt: (cost: Rational) => Promise<Polynomial>,
): Promise<Lines> {
  async function between(
    start: Rational,
    first: Polynomial,
    end: Rational,
    last: Polynomial,
  ): Promise<Lines> {
    const gap = combined(first, -1, last);
    if (valueAt(gap, end).isZero) return [{ from: start, to: end, value: first }];
    if (valueAt(gap, start).isZero) return [{ from: start, to: end, value: last }];
    const crossing = rootOf(gap);
    const middle = await tangentAt(crossing);
    return [
      ...(await between(start, first, crossing, middle)),
      ...(await between(crossing, middle, end, last)),
    ];
  }
  return between(from, await tangentAt(from), to, await tangentAt(to));
}

/** The quantities of an instance as exact functions of one edge's cost, from 0 to `upTo`. */
export class Varying {
  private readonly analyses = new Map<string, Analysis>();
  private readonly known = new Map<string, Promise<Lines>>();

  constructor(
    private readonly instance: Instance,
    private readonly edge: number,
    readonly upTo: Rational,
    private readonly options: AnalysisOptions,
  ) {}

  private instanceAt(cost: Rational): Instance {
    const { graph, pairs } = this.instance;
    return new Instance(graph.withCosts(graph.listCosts().with(this.edge, cost)), pairs);
  }

  at(cost: Rational): Analysis {
    return cached(this.analyses, String(cost), () => new Analysis(this.instanceAt(cost), this.options));
  }

  async formulaOf(syntax: Syntax, probe: Probe): Promise<Formula> {
    const named = pairsNamedIn(callsIn(syntax));
    assume(named <= this.instance.pairs.length, `the instance has no player ${named - 1}`);
    return match<Syntax, Promise<Formula>>(syntax)
      .with({ kind: 'number' }, async ({ value }) => new Formula(probe, polynomial(value)))
      .with(
        { kind: 'size' },
        async ({ name }) => new Formula(probe, polynomial(Rational.of(this.instance.size[name]))),
      )
      .with({ kind: 'quantity' }, async (call) => {
        const lines = await cached(this.known, JSON.stringify(call), () => this.linesOf(call));
        const { from, to, value } = lines.find((piece) => piece.to.ge(probe.cost))!;
        probe.endAt(from);
        probe.endAt(to);
        if (value instanceof MethodFailure) throw value;
        return new Formula(probe, value);
      })
      .with({ kind: 'operation' }, async ({ operation, left, right }) => {
        const first = await this.formulaOf(left, probe);
        return first[operation](await this.formulaOf(right, probe));
      })
      .exhaustive();
  }

  private linesOf(call: QuantityCall): Promise<Lines> {
    const { edge, upTo } = this;
    const { coalition = this.instance.players } = call;
    /** The optimum of a programme in which the cost is a coefficient of the objective alone. */
    const leastOf = (solve: (analysis: Analysis) => Promise<[value: Rational, slope: Rational]>) =>
      concave(Rational.ZERO, upTo, async (cost) =>
        lineThrough(cost, ...(await solve(this.at(cost).coalition(coalition)))),
      );
    return match(call.name)
      .with('optimum', () =>
        leastOf(async (analysis) => {
          const { value, forest } = await analysis.optimalForest();
          return [value, Rational.of(Number(forest.includes(edge)))];
        }),
      )
      .with('undirectedCut', () =>
        leastOf(async (analysis) => {
          const { value, primal } = await analysis.relaxation('undirected');
          return [value, primal.edges[edge]];
        }),
      )
      .with('bidirectedCut', () =>
        leastOf(async (analysis) => {
          const { value, primal } = await bidirectedOptimum(analysis);
          return [
            value,
            Rational.sum(primal.roots.flatMap(({ arcs }) => arcs.slice(2 * edge, 2 * edge + 2))),
          ];
        }),
      )
      .with('liftedCut', () => this.lifted(coalition))
      .with(P.union('distance', 'share', 'totalShare', 'forestCost', 'akrDual', 'akrForestCost'), () =>
        piecesOf(Rational.ZERO, upTo, (probe) => this.traced(call, probe)),
      )
      .otherwise((name) => Promise.reject(new NotApplicable(`${name} cannot be plotted`)));
  }

  /** Grows the moats with a symbolic cost. Each comparison that they make bounds the probe's stretch. */
  private async traced(call: QuantityCall, probe: Probe): Promise<Polynomial | MethodFailure> {
    const run = new TracedRun(vectorOf([probe.cost.denominator, probe.cost.numerator]), false);
    const value = await run.during(async () => {
      const analysis = new Analysis(this.instanceAt(Traced.variable(run, 1)), tracedOptions(this.options));
      try {
        return Traced.of(await valueOf(call, analysis), run).settle();
      } catch (error) {
        if (error instanceof MethodFailure) return error;
        throw error;
      }
    });
    if (run.escaped) throw new Inconclusive(run.escaped);
    const lineOf = (terms: Vector, scale: Int = 1) =>
      polynomial(...terms.map((own) => Rational.of(own, scale)));
    for (const guard of run.guards) probe.signOf(lineOf(guard.terms));
    return value instanceof MethodFailure ? value : lineOf(value.terms, value.scale);
  }

  /** opt_LC-D is a minimum of lines wherever the distances are linear and keep their ranking. */
  private async lifted(coalition: Coalition): Promise<Lines> {
    const [near, far] = [Rational.ZERO, this.upTo].map((cost) =>
      distancesOf(this.at(cost).coalition(coalition).instance),
    );
    const rankings = await piecesOf(Rational.ZERO, this.upTo, async (probe) => {
      // A shortest path takes the edge once, or not at all.
      const distances = range(coalition.length).map((pair) =>
        new Formula(probe, polynomial(near[pair], Rational.ONE)).min(
          new Formula(probe, polynomial(far[pair])),
        ),
      );
      for (const [a, b] of subsetsOf(distances.length, 2)) distances[a].compare(distances[b]);
      const order = highestFirst(distances.map(({ top }) => valueAt(top, probe.cost))).toReversed();
      return order.map((pair) => ({
        player: coalition[pair],
        slope: coefficient(distances[pair].top, 1).div(2),
      }));
    });
    const lines: Lines = [];
    for (const { from, to, value: ranked } of rankings) {
      // With the pairs in the order of their ranks, a tie at an end of the stretch is ranked as inside it.
      const players = ranked.map(({ player }) => player);
      const tangentAt = async (cost: Rational) => {
        const { value, primal } = await new Analysis(this.at(cost).instance.withPlayers(players)).relaxation(
          'lifted',
        );
        const ofDeathTimes = primal.terminals.map((x, terminal) => x.mul(ranked[terminal >> 1].slope));
        return lineThrough(cost, value, Rational.sum([primal.edges[this.edge], ...ofDeathTimes]));
      };
      lines.push(...(await concave(from, to, tangentAt)));
    }
    return lines;
  }
}
