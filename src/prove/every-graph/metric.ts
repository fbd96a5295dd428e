import type { Coalition, Pair } from '../../core/instance/instance.ts';
import { filled, range, subsetsOf } from '../../core/support/lists.ts';
import { LinearForm } from './linear-form.ts';

/** The points of k pairs, and their distances as the first variables, in the order that the certificate fixes. */
export class Metric {
  readonly pointCount: number;
  readonly pairs: readonly Pair[];
  readonly edges: readonly Pair[];
  private readonly edgeAt: number[];

  constructor(
    pairCount: number,
    readonly rooted: boolean,
  ) {
    this.pointCount = rooted ? pairCount + 1 : 2 * pairCount;
    this.pairs = range(pairCount).map((player) => (rooted ? [0, player + 1] : [2 * player, 2 * player + 1]));
    this.edgeAt = filled(this.pointCount ** 2, -1);
    const edges: Pair[] = [];
    for (const [u, v] of [...this.pairs, ...subsetsOf(this.pointCount, 2)]) {
      if (this.edge(u, v) >= 0) continue;
      this.edgeAt[u * this.pointCount + v] = edges.length;
      this.edgeAt[v * this.pointCount + u] = edges.length;
      edges.push([u, v]);
    }
    this.edges = edges;
  }

  /** The variable of a distance. That of a player's pair is the player's number. */
  edge(u: number, v: number): number {
    return this.edgeAt[u * this.pointCount + v];
  }

  distance(u: number, v: number): LinearForm {
    return LinearForm.of(this.edge(u, v));
  }

  nameOf(edge: number): string {
    return `d${this.edges[edge].join('')}`;
  }

  pointsOf(players: Coalition): number[] {
    return [...new Set(players.flatMap((player) => this.pairs[player]))].toSorted((a, b) => a - b);
  }

  edgesAmong(points: readonly number[]): Pair[] {
    return [...subsetsOf(points.length, 2)].map(([first, second]) => [points[first], points[second]]);
  }

  /** A form in the distances, as the certificate writes it. */
  written(form: LinearForm): string {
    return form.variables.map((edge, place) => `${form.coefficientAt(place)}*${this.nameOf(edge)}`).join();
  }
}
