import * as z from 'zod';
import { Rational } from '../../core/exact/rational.ts';
import type { Graph } from '../../core/graph/graph.ts';
import type { Instance } from '../../core/instance/instance.ts';
import { messageOf } from '../../core/support/errors.ts';
import { didYouMean, misspeltKeys } from '../../core/support/nearest.ts';
import { clipped, counted, quoted } from '../../core/support/text.ts';
import { describeValue } from '../../formats/cost.ts';
import { isList, isRecord } from '../../formats/json.ts';
import { ANSWER_PARTS } from './export.ts';
import { type Answer, MethodFailure, type SavedMoats } from './method.ts';

export const savedMoatsSchema = z.object({
  deathTimes: z.array(z.string()).optional(),
  epsilon: z.string(),
  speeds: z.array(z.string()).optional(),
  paid: z.array(z.array(z.string())).optional(),
});

const growthSchema = z.object({
  instance: z.object({ edges: z.unknown(), pairs: z.unknown() }),
  shares: z.array(z.string()),
  moats: savedMoatsSchema,
});

/** Moats explain an answer only if they grew on this very instance, and gave these very shares. */
function readMoats(
  growth: unknown,
  instance: Instance,
  shares: readonly Rational[] = [],
): SavedMoats | undefined {
  const { data } = growthSchema.safeParse(growth);
  const { edges, pairs } = instance.toJSON();
  const fits = JSON.stringify([data?.instance, data?.shares]) === JSON.stringify([{ edges, pairs }, shares]);
  return fits ? data?.moats : undefined;
}

/** Checks a reply from a user's method: a list of shares, `{shares, forest, cost}` or `{error}`. */
export function readAnswer(reply: unknown, instance: Instance, tolerance: number): Answer {
  const parts: Record<string, unknown> = isRecord(reply)
    ? reply
    : { shares: isList(reply) ? reply : undefined };
  const { shares, forest, cost, error, grownForest, growth } = parts;
  if (isGiven(error)) {
    const message = typeof error === 'string' ? error : JSON.stringify(error);
    throw new MethodFailure(
      `threw ${gistOf(message, instance)}`,
      `the method threw: ${clipped(message, 400)}`,
    );
  }
  const [misspelt] = misspeltKeys(parts, ANSWER_PARTS);
  if (misspelt !== undefined)
    throw new MethodFailure(
      'misspelt part',
      `the answer has no part ${quoted(misspelt)}; ${didYouMean(misspelt, ANSWER_PARTS)}`,
    );
  if (![shares, forest, cost].some(isGiven)) {
    throw new MethodFailure(
      'no answer',
      `the method returned ${describeValue(reply)}, with neither shares nor a forest nor a cost`,
    );
  }
  const answer = {
    shares: isGiven(shares) ? readShares(shares, instance, tolerance) : undefined,
    forest: isGiven(forest) ? readForest(forest, instance) : undefined,
    cost: isGiven(cost) ? readNumber(cost, tolerance, 'malformed cost', () => 'the cost') : undefined,
    grownForest: isGiven(grownForest) ? readForest(grownForest, instance) : undefined,
  };
  return isGiven(growth) ? { ...answer, moats: readMoats(growth, instance, answer.shares) } : answer;
}

const isGiven = (value: unknown) => value !== undefined && value !== null;

/** An error message without what depends on the instance, so that shrinking keeps to one fault. */
export function gistOf(message: string, { graph }: Instance): string {
  const names = new Set([
    'a',
    ...Array.from({ length: Math.min(graph.vertexCount, 1000) }, (_, vertex) => graph.name(vertex)),
  ]);
  const words =
    message
      .split('\n')[0]
      .slice(0, 300)
      .replace(/(["'`]).*?\1|[[{(].*[\]})]/g, ' ')
      .match(/[\p{L}_][\p{L}\d_]*/gu) ?? [];
  return words
    .filter((word) => word.length > 2 && !names.has(word))
    .slice(0, 8)
    .join(' ');
}

function readShares(shares: unknown, instance: Instance, tolerance: number): Rational[] {
  const expected = instance.pairs.length;
  if (!isList(shares))
    throw new MethodFailure('malformed shares', `the shares are ${describeValue(shares)}, not a list`);
  if (shares.length !== expected) {
    throw new MethodFailure(
      'wrong length',
      `the method returned ${counted(shares.length, 'share')} for ${counted(expected, 'pair')}`,
    );
  }
  return Array.from(shares, (share, player) =>
    readNumber(share, tolerance, 'malformed share', () => `the share of ${instance.describePlayer(player)}`),
  );
}

function readNumber(value: unknown, tolerance: number, kind: string, what: () => string): Rational {
  try {
    if (typeof value === 'number') return Rational.from(value).withTolerance(tolerance);
    if (value instanceof Rational || typeof value === 'string' || typeof value === 'bigint')
      return Rational.from(value);
    throw new TypeError(`it is ${describeValue(value)}`);
  } catch (error) {
    throw new MethodFailure(kind, `${what()} is no number: ${messageOf(error)}`);
  }
}

const malformedForest = (message: string) => new MethodFailure('malformed forest', message);

const isVertex = (value: unknown) => ['string', 'number', 'bigint'].includes(typeof value);

function readForest(forest: unknown, { graph }: Instance): number[] {
  if (!isList(forest)) throw malformedForest(`the forest is ${describeValue(forest)}, not a list of edges`);
  let edgesByEnds: Map<string, number[]> | undefined;
  return Array.from(forest, (edge) => {
    if (isList(edge) && edge.length === 2 && isVertex(edge[0]) && isVertex(edge[1])) {
      const [u, v] = edge.map(String);
      edgesByEnds ??= groupedByEnds(graph);
      const parallel = edgesByEnds.get(keyOf(u, v));
      if (!parallel)
        throw malformedForest(`the forest holds [${quoted(u)}, ${quoted(v)}], which no edge joins`);
      return parallel.reduce((best, other) => (graph.cost(other).lt(graph.cost(best)) ? other : best));
    }
    const isDigits = typeof edge === 'bigint' || (typeof edge === 'string' && /^\d+$/.test(edge));
    const position = isDigits ? Number(edge) : edge;
    if (typeof position === 'number' && Number.isSafeInteger(position)) return position;
    throw malformedForest(`the forest holds ${describeValue(edge)}, which is no edge position and no [u, v]`);
  });
}

const keyOf = (u: string, v: string) => JSON.stringify(u < v ? [u, v] : [v, u]);

function groupedByEnds(graph: Graph): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    const [u, v] = graph.endsOf(edge);
    const key = keyOf(graph.name(u), graph.name(v));
    if (groups.get(key)?.push(edge) === undefined) groups.set(key, [edge]);
  }
  return groups;
}
