import { holdsWithNoPairs, leastPairs } from './claim.ts';
import { quote, readable, Unreadable } from './faults.ts';
import { Form } from './form.ts';
import { MOST_PAIRS, Rule, RULES } from './rule.ts';

export interface Header {
  readonly claims: readonly string[];
  readonly pairs: number;
  readonly rooted: boolean;
  readonly method: Rule;
  readonly title: string;
  readonly shard: number;
  readonly shards: number;
  readonly scopeOf: (claim: string) => string;
}

/** What only version 2 can state in a claim. */
export const NEW_WORDS = /implies|min|max|forestCost|unjoined|overload/;

export const OF_THE_METHOD = /[sS]hare|forestCost|unjoined|overload/;

const METHODS = [
  { name: 'kls', title: 'KLS', parameters: [] },
  { name: 'akr', title: 'AKR', parameters: [] },
  { name: 'timed', title: 'timed moat growing', parameters: ['lambda', 'epsilon'] },
  { name: 'relaxed', title: 'relaxed moat growing', parameters: ['epsilon'] },
] as const;

function fieldsOf(value: unknown): Partial<Record<string, unknown>> {
  readable(typeof value === 'object' && value !== null, 'the header, or a part of it, is not a JSON object');
  return { ...value };
}

function parsed(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    throw new Unreadable('the header is not JSON');
  }
}

function countUpTo(most: number, value: unknown, field: string): number {
  const isWhole = typeof value === 'number' && Number.isInteger(value);
  readable(isWhole && value >= 1 && value <= most, `"${field}" must be a whole number from 1 to ${most}`);
  return value;
}

/** The rule, and what a theorem calls it. The header names a method or, from version 2 on, gives a rule's text. */
export function readMethod(
  name: unknown,
  text: unknown,
  params: unknown,
  pairs: number,
): { rule: Rule; title: string } {
  const given = fieldsOf(params);
  const method = METHODS.find((known) => known.name === name);
  if (text === undefined)
    readable(method !== undefined, '"method" must be "kls", "akr", "timed" or "relaxed"');
  else readable(name === undefined, 'it has both "method" and "rule"');
  const line = method ? RULES[method.name] : text;
  readable(typeof line === 'string' && line.length <= 2000, 'a rule must be up to 2,000 characters');
  const parameters = method?.parameters ?? Object.keys(given).toSorted();
  readable(Object.keys(given).length === parameters.length, '"params" does not fit the method');
  const values = new Map<string, Form>();
  const stated: string[] = [];
  for (const parameter of parameters) {
    const value = given[parameter];
    const match = typeof value === 'string' ? /^(-?)(\d{1,200})(?:\/([1-9]\d{0,199}))?$/.exec(value) : null;
    readable(
      match !== null && !(method && match[1]),
      `"params" must give ${quote(parameter)} as a string such as "1/2"`,
    );
    values.set(parameter, Form.constant(BigInt(match[1] + match[2]), BigInt(match[3] ?? 1)));
    stated.push(`${parameter} = ${match[0]}`);
  }
  readable(!(method && values.get('lambda')?.isZero), 'lambda must be positive');
  const title = method?.title ?? `the rule "${line}"`;
  return {
    rule: new Rule(method?.name ?? 'rule', line, values, pairs),
    title: stated.length > 0 ? `${title} with ${stated.join(' and ')}` : title,
  };
}

/** Reads the first line of a certificate. `scopeOf(claim)` gives the rest of that claim's theorem. */
export function readHeader(line: string): Header {
  const fields = fieldsOf(parsed(line));
  const { kind, version, rooted, claims: texts, params = {}, shard = { index: 1, count: 1 } } = fields;
  readable(kind === 'every-graph', 'it is not a certificate of the kind "every-graph"');
  readable(version === 1 || version === 2, 'its version is not 1 or 2, so it needs another checker');
  readable(typeof rooted === 'boolean', '"rooted" must be true or false');
  const pairs = countUpTo(rooted ? MOST_PAIRS : 5, fields.pairs, 'pairs');
  readable(Array.isArray(texts) && texts.length > 0, '"claims" must list at least one claim');
  const claims = texts.map((claim: unknown) => {
    readable(typeof claim === 'string' && claim.length <= 2000, 'a claim must be up to 2,000 characters');
    readable(version === 2 || !NEW_WORDS.test(claim), `${quote(claim)} needs version 2`);
    readable(leastPairs(claim) <= pairs, `${quote(claim)} names a player that is beyond "pairs"`);
    return claim;
  });
  const { rule, title } = readMethod(fields.method, version === 2 ? fields.rule : undefined, params, pairs);
  const shards = countUpTo(999_999, fieldsOf(shard).count, 'count');
  const scopeOf = (claim: string) => {
    const method = OF_THE_METHOD.test(claim) ? `for ${title}, ` : '';
    const ties = claim.includes('forestCost') ? ' and every order of tied edges' : '';
    const least = leastPairs(claim);
    const counts = holdsWithNoPairs(claim) ? 'at most ' : least < pairs ? `${least} to ` : '';
    const size = `${counts}${pairs} ${pairs === 1 ? 'pair' : 'pairs'}`;
    const root = rooted ? ' from one root' : '';
    return `${method}on every graph with ${size}${root}, for all non-negative real costs${ties}`;
  };
  const index = countUpTo(shards, fieldsOf(shard).index, 'index');
  return { claims, pairs, rooted, method: rule, title, shard: index, shards, scopeOf };
}
