import type { DraftEdge } from '../instance/draft.ts';
import { at, InputError } from '../support/errors.ts';
import { quoted } from '../support/text.ts';
import { costFrom } from './cost.ts';
import { withinLimit } from './limits.ts';

/** An edge of a format in which the cost is one attribute among others. */
export interface AttributedEdge {
  readonly u: string;
  readonly v: string;
  readonly attributes: ReadonlyMap<string, unknown>;
  readonly place: string;
}

export function edgesWithCosts(edges: readonly AttributedEdge[], costAttribute?: string): DraftEdge[] {
  if (withinLimit(edges.length, 'edges') === 0) return [];
  const names = new Set<string>();
  for (const { attributes } of edges) for (const name of attributes.keys()) names.add(name);
  const attribute = chooseCostAttribute([...names], costAttribute);
  return edges.map(({ u, v, attributes, place }) =>
    at(place, (): DraftEdge => {
      if (!attributes.has(attribute))
        throw new InputError(`the edge ${quoted(u)}-${quoted(v)} has no cost ${quoted(attribute)}`);
      return [u, v, costFrom(attributes.get(attribute))];
    }),
  );
}

/** The attribute or column that holds the costs. It is never guessed between two, and never made up. */
export function chooseCostAttribute(available: readonly string[], wanted?: string): string {
  if (wanted !== undefined && available.includes(wanted)) return wanted;
  const accepted = wanted === undefined ? ['weight', 'cost'] : [wanted.toLowerCase()];
  const matches = available.filter((name) => accepted.includes(name.toLowerCase()));
  if (matches.length === 1) return matches[0];
  const list = (names: readonly string[]) => names.slice(0, 12).map((name) => quoted(name));
  const problem =
    matches.length > 1
      ? 'more than one attribute could be the cost'
      : `no edge has ${list(accepted).join(' or ')}`;
  throw new InputError(
    `${problem} (found: ${list(available).join(', ') || 'none'}); name the cost with --cost-attribute`,
  );
}
