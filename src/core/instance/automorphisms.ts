import { cached, groupBy, lookUp, range } from '../support/lists.ts';
import type { Instance } from './instance.ts';

const MOST_STEPS = 20_000;

/** For each two vertices, a text for the edges and the pairs between them. An automorphism is a map that keeps these. */
function bondsOf({ graph, pairs }: Instance): (u: number, v: number) => string {
  const keyOf = (u: number, v: number) => Math.min(u, v) * graph.vertexCount + Math.max(u, v);
  const parts = new Map<number, string[]>();
  for (const edge of range(graph.edgeCount))
    cached(parts, keyOf(...graph.endsOf(edge)), () => []).push(String(graph.weights.ofEdge[edge]));
  for (const pair of pairs) cached(parts, keyOf(...pair), () => []).push('pair');
  const bonds = new Map([...parts].map(([key, list]) => [key, list.toSorted().join()]));
  return (u, v) => bonds.get(keyOf(u, v)) ?? '';
}

/** Where a map of the vertices sends each player, or undefined if it is no automorphism. */
export function playersUnder(instance: Instance, image: readonly number[]): number[] | undefined {
  const vertices = range(instance.graph.vertexCount);
  if (image.length !== vertices.length || !vertices.every((vertex) => image.includes(vertex)))
    return undefined;
  const bond = bondsOf(instance);
  if (!vertices.every((u) => vertices.every((v) => bond(u, v) === bond(image[u], image[v]))))
    return undefined;
  const keyOf = (ends: readonly number[]) => ends.toSorted((a, b) => a - b).join();
  const twins = groupBy(instance.players, (player) => keyOf(instance.pairs[player]));
  return instance.pairs.map((pair) => lookUp(twins, keyOf(pair.map((vertex) => image[vertex]))).shift()!);
}

/** Automorphisms that move a pair, by a bounded backtracking search: at most one for each player and image of it. */
export function* automorphismsMovingAPair(instance: Instance): Generator<number[]> {
  const vertices = range(instance.graph.vertexCount);
  const bond = bondsOf(instance);
  const colours = vertices.map(
    (u) =>
      `${bond(u, u)}|${vertices
        .map((v) => bond(u, v))
        .toSorted()
        .join(';')}`,
  );
  let steps = 0;

  const extend = (
    image: Map<number, number>,
    order: readonly number[],
    forced: readonly number[],
  ): boolean => {
    if (image.size === vertices.length) return true;
    const vertex = order[image.size];
    for (const target of image.size < forced.length ? [forced[image.size]] : vertices) {
      if (colours[target] !== colours[vertex] || steps++ > MOST_STEPS) continue;
      if ([...image].some(([from, to]) => to === target || bond(from, vertex) !== bond(to, target))) continue;
      if (extend(image.set(vertex, target), order, forced)) return true;
      image.delete(vertex);
    }
    return false;
  };

  for (const [player, [s, t]] of instance.pairs.entries()) {
    const order = new Set([s, t]);
    for (const reached of order) for (const next of vertices) if (bond(reached, next)) order.add(next);
    for (const other of instance.pairs.slice(player + 1)) {
      if ((other.includes(s) && other.includes(t)) || (s === t) !== (other[0] === other[1])) continue;
      const image = new Map<number, number>();
      const whole = [...new Set([...order, ...vertices])];
      if ([other, other.toReversed()].some((ends) => extend(image, whole, [...new Set(ends)]))) {
        yield vertices.map((vertex) => lookUp(image, vertex));
      }
    }
  }
}
