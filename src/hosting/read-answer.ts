import { Rational } from '../exact/rational.ts';
import { describeValue } from '../formats/cost.ts';
import { isList, isRecord } from '../formats/json.ts';
import type { Instance } from '../instance/instance.ts';
import { messageOf } from '../support/errors.ts';
import { clipped, counted } from '../support/text.ts';
import { type Answer, MethodFailure } from './method.ts';

/** Checks a reply from a user's method: a list of shares, `{shares, forest}` or `{error}`. */
export function readAnswer(reply: unknown, instance: Instance, tolerance: number): Answer {
  const { shares, forest, error } = isRecord(reply)
    ? reply
    : { shares: isList(reply) ? reply : undefined, forest: undefined, error: undefined };
  if (isGiven(error)) {
    const message = typeof error === 'string' ? error : JSON.stringify(error);
    throw new MethodFailure(
      `threw ${gistOf(message, instance)}`,
      `the method threw: ${clipped(message, 400)}`,
    );
  }
  if (!isGiven(shares) && !isGiven(forest)) {
    throw new MethodFailure(
      'no answer',
      `the method returned ${describeValue(reply)}, with neither shares nor a forest`,
    );
  }
  return {
    shares: isGiven(shares) ? readShares(shares, instance, tolerance) : undefined,
    forest: isGiven(forest) ? readForest(forest) : undefined,
  };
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
  return shares.map((share, player) => {
    try {
      if (typeof share === 'string') return Rational.parse(share);
      if (typeof share === 'number') return Rational.from(share).withTolerance(tolerance);
      throw new TypeError(`it is ${describeValue(share)}`);
    } catch (error) {
      throw new MethodFailure(
        'malformed share',
        `the share of ${instance.describePlayer(player)} is no number: ${messageOf(error)}`,
      );
    }
  });
}

function readForest(forest: unknown): number[] {
  if (!isList(forest))
    throw new MethodFailure(
      'malformed forest',
      `the forest is ${describeValue(forest)}, not a list of edge positions`,
    );
  return forest.map((edge) => {
    const position = typeof edge === 'string' && /^\d+$/.test(edge) ? Number(edge) : edge;
    if (typeof position === 'number' && Number.isSafeInteger(position)) return position;
    throw new MethodFailure(
      'malformed forest',
      `the forest holds ${describeValue(edge)}, which is no edge position`,
    );
  });
}
