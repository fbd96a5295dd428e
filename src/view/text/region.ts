import { abs } from '../../core/exact/integers.ts';
import type { Instance } from '../../core/instance/instance.ts';
import { range } from '../../core/support/lists.ts';
import { joinedWith, printable } from '../../core/support/text.ts';
import type { CostCondition, CostRegion } from '../../law/cost-region.ts';
import { vertexText } from '../names.ts';

const SIGNS = { '>': '<', '>=': '≤', '=': '=' };

/** "fails whenever c(a-b) < 2·c(b-c)", one condition a line, and then the costs that do not matter. */
export function regionLines(instance: Instance, region: CostRegion | undefined, inputs?: unknown): string[] {
  if (!region) return [];
  const fails = inputs === undefined || inputs === null ? 'fails' : 'with these inputs it fails';
  if (region.length === 0) return [`${fails} whatever the costs are`];
  const names = costNames(instance);
  const lead = `${fails} whenever`;
  const free = names.filter((_, edge) => region.every(({ terms }) => BigInt(terms[edge]) === 0n));
  return [
    ...region.map(
      (condition, index) =>
        `${index === 0 ? lead : 'and'.padStart(lead.length)} ${conditionText(condition, names)}`,
    ),
    ...(free.length > 0 ? [`${joinedWith('and', free)} ${free.length > 1 ? 'do' : 'does'} not matter`] : []),
  ].map(printable);
}

/** Parallel edges are told apart by their places in the list of edges. */
function costNames({ graph }: Instance): string[] {
  const edges = range(graph.edgeCount).map((edge) => graph.endsOf(edge).map((end) => vertexText(graph, end)));
  const keys = edges.map((ends) => ends.toSorted().join('-'));
  return edges.map((ends, edge) => {
    const isShared = keys.indexOf(keys[edge]) !== keys.lastIndexOf(keys[edge]);
    return `c(${ends.join('-')}${isShared ? `, edge ${edge}` : ''})`;
  });
}

/** With positive coefficients only, and the smaller side first. */
function conditionText({ terms, constant, relation }: CostCondition, names: readonly string[]): string {
  const side = (sign: bigint) => {
    const summands = [...terms, constant].map(BigInt).flatMap((coefficient, place) => {
      if (sign * coefficient <= 0n) return [];
      const size = abs(coefficient);
      if (place === terms.length) return String(size);
      return size === 1n ? names[place] : `${size}·${names[place]}`;
    });
    return summands.join(' + ') || '0';
  };
  if (side(-1n) === '0') return `${side(1n)} ${relation.replace('>=', '≥')} 0`;
  return `${side(-1n)} ${SIGNS[relation]} ${side(1n)}`;
}
