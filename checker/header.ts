import { holdsWithNoPairs, leastPairs } from './claim.ts';
import { quote, readable, Unreadable } from './faults.ts';
import { Form } from './form.ts';
import { AKR, KLS, type Rule } from './moats.ts';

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

const METHODS = [
  { rule: KLS, title: 'KLS', parameters: [] },
  { rule: AKR, title: 'AKR', parameters: [] },
  { rule: { ...KLS, name: 'timed' }, title: 'timed moat growing', parameters: ['lambda', 'epsilon'] },
  { rule: { ...AKR, name: 'relaxed' }, title: 'relaxed moat growing', parameters: ['epsilon'] },
];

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

/** The rule, and what a theorem calls it. Every parameter must be given. */
function readMethod(name: unknown, params: unknown): { rule: Rule; title: string } {
  const method = METHODS.find(({ rule }) => rule.name === name);
  readable(method !== undefined, '"method" must be "kls", "akr", "timed" or "relaxed"');
  const given = fieldsOf(params);
  readable(Object.keys(given).length === method.parameters.length, '"params" does not fit the method');
  let { rule } = method;
  const stated: string[] = [];
  for (const parameter of method.parameters) {
    const text = given[parameter];
    const match = typeof text === 'string' ? /^(\d{1,200})(?:\/([1-9]\d{0,199}))?$/.exec(text) : null;
    readable(match !== null, `"params" must give ${parameter} as a string such as "1/2"`);
    const value = Form.constant(BigInt(match[1]), BigInt(match[2] ?? 1));
    readable(parameter !== 'lambda' || !value.isZero, 'lambda must be positive');
    rule = { ...rule, [parameter]: value };
    stated.push(`${parameter} = ${match[0]}`);
  }
  return { rule, title: stated.length > 0 ? `${method.title} with ${stated.join(' and ')}` : method.title };
}

/** Reads the first line of a certificate. `scopeOf(claim)` gives the rest of that claim's theorem. */
export function readHeader(line: string): Header {
  const fields = fieldsOf(parsed(line));
  const { kind, version, rooted, claims: texts, params = {}, shard = { index: 1, count: 1 } } = fields;
  readable(kind === 'every-graph', 'it is not a certificate of the kind "every-graph"');
  readable(version === 1, 'its version is not 1, so it needs another checker');
  readable(typeof rooted === 'boolean', '"rooted" must be true or false');
  // Each point is written as one digit.
  const pairs = countUpTo(rooted ? 9 : 5, fields.pairs, 'pairs');
  readable(Array.isArray(texts) && texts.length > 0, '"claims" must list at least one claim');
  const claims = texts.map((claim: unknown) => {
    readable(typeof claim === 'string' && claim.length <= 2000, 'a claim must be up to 2,000 characters');
    readable(leastPairs(claim) <= pairs, `${quote(claim)} names a player that is beyond "pairs"`);
    return claim;
  });
  const { rule, title } = readMethod(fields.method, params);
  const shards = countUpTo(999_999, fieldsOf(shard).count, 'count');
  const scopeOf = (claim: string) => {
    const method = /share/i.test(claim) ? `for ${title}, ` : '';
    const least = leastPairs(claim);
    const counts = holdsWithNoPairs(claim) ? 'at most ' : least < pairs ? `${least} to ` : '';
    const size = `${counts}${pairs} ${pairs === 1 ? 'pair' : 'pairs'}`;
    const root = rooted ? ' from one root' : '';
    return `${method}on every graph with ${size}${root}, for all non-negative real costs`;
  };
  const index = countUpTo(shards, fieldsOf(shard).index, 'index');
  return { claims, pairs, rooted, method: rule, title, shard: index, shards, scopeOf };
}
