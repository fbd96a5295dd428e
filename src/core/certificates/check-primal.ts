import { overCommonDenominator, Rational } from '../exact/rational.ts';
import type { Instance } from '../instance/instance.ts';
import { range } from '../support/lists.ts';
import { describeCut, describeTerminal, rankingFor } from './rank-pairs.ts';
import { type Judgement, type Primal, reject, type Relaxation } from './solutions.ts';

/** The capacity holds both ways, unless another is given for the way back. */
export type Link = readonly [u: number, v: number, capacity: bigint, back?: bigint];

/** Accepts a feasible solution of (LP), or of (LC-P) by constraints (7) and (8). Minimum cuts stand in for all cuts. */
export function checkPrimal(instance: Instance, relaxation: Relaxation, primal: Primal): Judgement {
  const { graph, pairs } = instance;
  const ranking = rankingFor(instance, relaxation);
  if (
    primal.edges.length !== graph.edgeCount ||
    primal.terminals.length !== (ranking ? 2 * pairs.length : 0)
  ) {
    return reject(
      'malformed',
      `the solution needs one value for each edge${ranking ? ' and each terminal' : ' only'}`,
    );
  }
  const { values, denominator: one } = overCommonDenominator([...primal.edges, ...primal.terminals]);
  if (values.some((value) => value < 0n)) return reject('negative', 'the solution has a negative value');

  const own = (terminal: number) => values[graph.edgeCount + terminal] ?? 0n;
  // Stryker disable next-line MethodExpression,ConditionalExpression,EqualityOperator: a link of capacity 0 only costs time
  const used = range(graph.edgeCount).filter((edge) => values[edge] > 0n);
  const support = used.map((edge): Link => [...graph.endsOf(edge), values[edge]]);
  // No cut of less than 1 crosses a link of capacity 1.
  const together = (pair: number): Link => [...pairs[pair], one];
  const sink = graph.vertexCount;
  const shortfall = (links: Link[], from: number, to: number, paid: bigint) => {
    const cut = cutBelow(sink + 1, [...support, ...links], from, to, one - paid);
    return (
      cut &&
      `${describeCut(instance, cut.vertices)} is covered by only ${Rational.of(cut.capacity + paid, one)}`
    );
  };

  const order = ranking?.highestFirst ?? instance.players;
  for (const [place, pair] of order.entries()) {
    const higher = ranking ? order.slice(0, place) : [];
    for (const terminal of ranking ? [2 * pair, 2 * pair + 1] : [2 * pair]) {
      const w = instance.vertexOf(terminal);
      const mate = instance.vertexOf(terminal ^ 1);
      const steiner = shortfall(higher.map(together), w, mate, own(terminal));
      if (!steiner) continue;
      return reject(
        'steiner-cut',
        `for ${describeTerminal(instance, terminal)}, the cut ${steiner}${ranking ? ', against (7)' : ''}`,
      );
    }
    if (!ranking) continue;
    const links = [...order.map(together), ...higher.map((other): Link => [pairs[other][0], sink, one])];
    const other = shortfall(links, pairs[pair][0], sink, own(2 * pair) + own(2 * pair + 1));
    if (other)
      return reject('non-steiner-cut', `for ${instance.describePlayer(pair)}, the set ${other}, against (8)`);
  }

  const edgePart = primal.edges.map((value, edge) => value.mul(graph.cost(edge)));
  const terminalPart = primal.terminals.map((value, terminal) =>
    value.mul(ranking!.deathTimes[terminal >> 1]),
  );
  return { valid: true, value: Rational.sum([...edgePart, ...terminalPart]) };
}

/** A cut of capacity below `demand` between two vertices, if there is one, by shortest augmenting paths. */
export function cutBelow(
  vertexCount: number,
  links: readonly Link[],
  source: number,
  sink: number,
  demand: bigint,
) {
  const room = links.flatMap((link) => [link[2], link[3] ?? link[2]]);
  const tailOf = (arc: number) => (arc & 1 ? links[arc >> 1][1] : links[arc >> 1][0]);
  // Stryker disable next-line ArrayDeclaration: an arc that does not exist has no room
  const leaving = range(vertexCount).map((): number[] => []);
  room.forEach((_, arc) => leaving[tailOf(arc)].push(arc));
  for (let flow = 0n; flow < demand;) {
    const arrivedBy = new Map([[source, -1]]);
    for (const vertex of arrivedBy.keys()) {
      // Stryker disable next-line ConditionalExpression: to search on only costs time
      if (vertex === sink) break;
      for (const arc of leaving[vertex]) {
        if (room[arc] > 0n && !arrivedBy.has(tailOf(arc ^ 1))) arrivedBy.set(tailOf(arc ^ 1), arc);
      }
    }
    if (!arrivedBy.has(sink))
      return { vertices: [...arrivedBy.keys()].toSorted((a, b) => a - b), capacity: flow };
    const path: number[] = [];
    for (let arc = arrivedBy.get(sink)!; arc >= 0; arc = arrivedBy.get(tailOf(arc))!) path.push(arc);
    // Stryker disable next-line EqualityOperator: of two equal amounts either is the least
    const amount = path.reduce((least, arc) => (room[arc] < least ? room[arc] : least), demand);
    for (const arc of path) {
      room[arc] -= amount;
      room[arc ^ 1] += amount;
    }
    flow += amount;
  }
  return undefined;
}
