import type { Rational } from '../exact/rational.ts';

export type DraftEdge = readonly [u: string, v: string, cost: Rational];
export type DraftPair = readonly [s: string, t: string];

/** An instance by vertex names, which is the form to edit. Its pairs may not be joinable. */
export interface Draft {
  readonly edges: readonly DraftEdge[];
  readonly pairs: readonly DraftPair[];
}

/** Shorter names first, so that 2 comes before 10, and z before aa. */
export function compareNames(a: string, b: string): number {
  return a.length - b.length || Number(a > b) - Number(a < b);
}

export function verticesOf({ edges, pairs }: Draft): string[] {
  const names = new Set<string>();
  for (const [u, v] of edges) names.add(u).add(v);
  for (const [s, t] of pairs) names.add(s).add(t);
  return [...names].toSorted(compareNames);
}

/** a, b, …, z, aa, ab, …: names that cannot be mistaken for players or costs. */
export function letterName(index: number): string {
  return (index < 26 ? '' : letterName(Math.floor(index / 26) - 1)) + String.fromCharCode(97 + (index % 26));
}

export function freshNames(draft: Draft, count: number): string[] {
  const taken = new Set(verticesOf(draft));
  const names: string[] = [];
  for (let index = 0; names.length < count; index++) {
    if (!taken.has(letterName(index))) names.push(letterName(index));
  }
  return names;
}

/** A key that is the same for u–v and v–u. */
export function linkKey(u: string, v: string): string {
  return u < v ? `${u.length}:${u}${v}` : `${v.length}:${v}${u}`;
}

export function costsIn({ edges }: Draft): Rational[] {
  return edges.map((edge) => edge[2]);
}
