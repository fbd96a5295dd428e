import type { DraftEdge } from '../../core/instance/draft.ts';
import { Instance } from '../../core/instance/instance.ts';
import { renamed } from '../../core/instance/transformations.ts';
import { InputError } from '../../core/support/errors.ts';
import { lookUp } from '../../core/support/lists.ts';
import { quoted } from '../../core/support/text.ts';
import type { Source } from '../source.ts';
import type { Warn } from '../warnings.ts';

export interface Labelling {
  /** Each node's label, by its id. */
  readonly labels: ReadonlyMap<string, string>;
  /** The ids were made up by the tool that wrote the file, so the user knows the labels. */
  readonly preferred: boolean;
  readonly warn: Warn;
}

/**
 * Lets the pairs name a vertex by its id or by its label. The instance's vertices are then named as the pairs name
 * them, unless some vertex has no label of its own.
 */
export function withLabels(
  byId: Source,
  edges: readonly DraftEdge[],
  name: string | undefined,
  { labels, preferred, warn }: Labelling,
): Source {
  const idsOf = new Map<string, string[]>();
  for (const [id, label] of labels) if (idsOf.get(label)?.push(id) === undefined) idsOf.set(label, [id]);
  const idOf = (vertex: string) => {
    const [id = vertex, other] = idsOf.get(vertex) ?? [];
    if (other === undefined) return id;
    throw new InputError(
      `the nodes ${quoted(id)} and ${quoted(other)} are both called ${quoted(vertex)}; give an id`,
    );
  };
  return {
    ...byId,
    hasVertex: (vertex) => byId.hasVertex(vertex) || idsOf.has(vertex),
    build(pairs) {
      const terminals = pairs.flat();
      const meansLabels = preferred && terminals.every((vertex) => idsOf.has(vertex));
      const meansIds = !meansLabels && terminals.every((vertex) => byId.hasVertex(vertex));
      const doubtful = terminals.find(
        (vertex) => byId.hasVertex(vertex) && idsOf.get(vertex)?.some((id) => id !== vertex),
      );
      if (doubtful !== undefined && !meansLabels)
        warn(
          `${quoted(doubtful)} is one node’s id and another’s label; it is taken as the ${meansIds ? 'id' : 'label'}`,
        );
      if (meansIds) return byId.build(pairs);
      const draft = { edges, pairs: renamed({ edges: [], pairs }, idOf).pairs };
      const allLabelled =
        idsOf.size === labels.size &&
        [...edges, ...draft.pairs].every(([u, v]) => labels.has(u) && labels.has(v));
      return Instance.unchecked(allLabelled ? renamed(draft, (id) => lookUp(labels, id)) : draft, name);
    },
  };
}
