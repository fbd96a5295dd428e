// Apart from the other helpers, which load the whole package: mutation testing loads a test once for each mutant.
import { Rational } from '../src/core/exact/rational.ts';
import { Instance } from '../src/core/instance/instance.ts';

const words = (text) => text.split(' ').filter(Boolean);

/** `instance('a-b:2 b-c', 'a-c')`. An edge with no cost costs 1. */
export function instance(edges, pairs) {
  return Instance.from({
    edges: words(edges).map((edge) => [
      ...edge.split(':')[0].split('-'),
      Rational.from(edge.split(':')[1] ?? 1),
    ]),
    pairs: words(pairs).map((pair) => pair.split('-')),
  });
}

export const texts = (values) => values.map(String);

export const exact = (values) => values.map((value) => Rational.from(value));

/** A dual as a list of `[vertices, value]`. */
export const cuts = (...entries) => ({
  form: 'cuts',
  cuts: entries.map(([vertices, value]) => ({ vertices, value: Rational.from(value) })),
});

/** What a checker says, in one line. */
export const verdict = ({ valid, value, clause, reason }) => (valid ? String(value) : `${clause}: ${reason}`);

export const reasonsOf = (judgements) => [...new Set(judgements.flatMap(({ reason }) => reason ?? []))];

/** How many comparisons of fractions `work` makes, not counting those that another one makes for it. */
export function comparisonsIn(work) {
  const originals = Object.getOwnPropertyDescriptors(Rational.prototype);
  let count = 0;
  let depth = 0;
  for (const name of ['compare', 'eq', 'lt', 'le', 'gt', 'ge', 'isZero', 'isNegative']) {
    const kind = originals[name].get ? 'get' : 'value';
    Object.defineProperty(Rational.prototype, name, {
      [kind](...operands) {
        if (depth++ === 0) count++;
        const result = originals[name][kind].apply(this, operands);
        depth--;
        return result;
      },
    });
  }
  try {
    work();
  } finally {
    Object.defineProperties(Rational.prototype, originals);
  }
  return count;
}
