import { Rational, type RationalLike } from '../exact/rational.ts';
import { at, InputError } from '../support/errors.ts';
import { cached, lookUp } from '../support/lists.ts';
import { quoted } from '../support/text.ts';

export type Arc = readonly [from: string, to: string, capacity: RationalLike];

export interface MinimumCut {
  /** The capacity of the arcs that leave the side. */
  readonly value: Rational;
  /** The smallest side of a minimum cut that holds the source. */
  readonly side: string[];
}

/**
 * A minimum directed cut, by shortest augmenting paths (Edmonds and Karp), in O(n m²). Give an
 * undirected edge as two arcs. It only adds, subtracts and compares, so the capacities may be symbolic.
 */
export function minimumCut(arcs: Iterable<Arc>, source: string, sink: string): MinimumCut {
  const start = at('minimumCut: source', () => vertexFrom(source));
  const goal = at('minimumCut: sink', () => vertexFrom(sink));
  if (start === goal) throw new InputError(`minimumCut: ${quoted(start)} is both the source and the sink`);
  const given = Array.from(arcs, (arc, index) => at(`minimumCut: arcs[${index}]`, () => readArc(arc)));

  // Only arcs with room left are listed.
  const residual = new Map<string, Map<string, Rational>>();
  const leaving = (vertex: string) => cached(residual, vertex, () => new Map<string, Rational>());
  const widen = (from: string, to: string, amount: Rational) =>
    leaving(from).set(to, leaving(from).get(to)?.add(amount) ?? amount);
  for (const [from, to, capacity] of given) if (Rational.ZERO.lt(capacity)) widen(from, to, capacity);

  for (;;) {
    const before = new Map([[start, start]]);
    for (const vertex of before.keys()) {
      if (before.has(goal)) break;
      for (const next of leaving(vertex).keys()) if (!before.has(next)) before.set(next, vertex);
    }
    if (!before.has(goal)) {
      const crossing = given.filter(([from, to]) => before.has(from) && !before.has(to));
      return {
        value: crossing.reduce((total, arc) => total.add(arc[2]), Rational.ZERO),
        side: [...before.keys()],
      };
    }
    const path: { from: string; to: string; room: Rational }[] = [];
    let to = goal;
    while (to !== start) {
      const from = lookUp(before, to);
      path.push({ from, to, room: lookUp(leaving(from), to) });
      to = from;
    }
    const amount = path.map(({ room }) => room).reduce((least, room) => (room.lt(least) ? room : least));
    for (const { from, to, room } of path) {
      if (room.le(amount)) leaving(from).delete(to);
      else leaving(from).set(to, room.sub(amount));
      widen(to, from, amount);
    }
  }
}

function readArc(arc: Arc): [string, string, Rational] {
  if (!Array.isArray(arc) || arc.length !== 3) throw new InputError('an arc is [from, to, capacity]');
  const capacity = Rational.from(arc[2]);
  if (capacity.lt(Rational.ZERO)) throw new InputError('its capacity is negative');
  return [vertexFrom(arc[0]), vertexFrom(arc[1]), capacity];
}

function vertexFrom(name: unknown): string {
  if (typeof name === 'string' || typeof name === 'number') return String(name);
  throw new InputError('a vertex is a string or a number');
}
