import { Unreadable } from '../../../checker/faults.ts';
import { NEW_WORDS, readMethod } from '../../../checker/header.ts';
import { Points } from '../../../checker/points.ts';
import type { Rule } from '../../../checker/rule.ts';
import { InputError } from '../../core/support/errors.ts';
import { range } from '../../core/support/lists.ts';
import { parseClaim } from '../../law/analysis/claim.ts';
import { requireLegal } from '../../law/method/built-in.ts';
import { isRuleText, type MethodUnderTest, requireFewPairs, titleOfMethod } from '../../law/method/method.ts';
import { type Goal, goalsFor } from './linear-goal.ts';

/** What the header of a certificate fixes, beside the claims. */
export interface Setting {
  readonly pairs: number;
  readonly rooted: boolean;
  readonly rule: Rule;
  /** The header's fields for the rule. */
  readonly stated: StatedRule;
}

/** A built-in method, or a rule's text. */
interface StatedRule {
  readonly method?: string;
  readonly rule?: string;
  readonly params?: Readonly<Record<string, string>>;
}

export const ON_SMALL_GRAPHS =
  'with --vertices 4 in place of --every-graph, the same command covers small graphs';

/** With more, the forest shapes of one cell alone are millions. */
const MOST_PAIRS = { forest: 4, rooted: 7 };

const refuse = (cause: string) => new InputError(`--every-graph: ${cause}; ${ON_SMALL_GRAPHS}`);

export function settingOf(subject: MethodUnderTest, pairs: number): Setting {
  const { method, domain, maxCost } = subject;
  if (!method.rule)
    throw refuse(
      `it takes rules of moat growing, as --rule states them, and ${method.name} may depend on more than the terminals’ distances`,
    );
  const other = domain.find((name) => name !== 'rooted');
  if (other) throw refuse(`"rooted" is its only domain, and not "${other}"`);
  if (maxCost) throw refuse('it covers all costs, and takes no limit on them');
  const rooted = domain.includes('rooted');
  if (pairs > MOST_PAIRS[rooted ? 'rooted' : 'forest'])
    throw new InputError(
      `--every-graph: it takes at most ${MOST_PAIRS.forest} pairs, or ${MOST_PAIRS.rooted} with --domain rooted`,
    );
  requireFewPairs(subject, pairs, 'the scope');
  requireLegal(method, pairs);
  const values = Object.entries(method.params ?? method.declares.params ?? {}).map(([name, value]) => [
    name,
    String(value),
  ]);
  const params = values.length > 0 ? Object.fromEntries(values) : undefined;
  const stated: StatedRule = isRuleText(method)
    ? { rule: method.name, params }
    : { method: method.name, params };
  try {
    return { pairs, rooted, rule: readMethod(stated.method, stated.rule, params ?? {}, pairs).rule, stated };
  } catch (error) {
    throw error instanceof Unreadable
      ? refuse(`in the death time of ${titleOfMethod(method)}, ${error.message}`)
      : error;
  }
}

/** The numbers of pairs that a claim is proved for. */
export const pairCounts = (named: number, { pairs }: Setting) => range(pairs + 1).slice(Math.max(1, named));

/** In the order of the certificate. It throws `NotApplicable`, with the reason, if a claim is out of reach. */
export function goalsOf(claims: readonly string[], setting: Setting): Goal[] {
  return claims
    .map(parseClaim)
    .flatMap((claim) =>
      pairCounts(claim.pairsNamed, setting).flatMap((pairs) =>
        goalsFor(claim, new Points(pairs, setting.rooted), setting.rule),
      ),
    );
}

/** It has the lowest version that can state the claims and the rule. A proof's lines are the same under both. */
export function headerOf(
  claims: readonly string[],
  { pairs, rooted, stated }: Setting,
  shard?: object,
): string {
  const version = stated.rule !== undefined || claims.some((claim) => NEW_WORDS.test(claim)) ? 2 : 1;
  return `${JSON.stringify({ version, kind: 'every-graph', claims, pairs, rooted, ...stated, shard })}\n`;
}
