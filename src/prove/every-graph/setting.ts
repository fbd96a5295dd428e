import * as z from 'zod';
import { UNIT } from '../../../checker/form.ts';
import { AKR, type Rule, KLS } from '../../../checker/moats.ts';
import { Rational } from '../../core/exact/rational.ts';
import { InputError } from '../../core/support/errors.ts';
import { range } from '../../core/support/lists.ts';
import { parseClaim } from '../../law/analysis/claim.ts';
import type { Method, MethodUnderTest } from '../../law/method/method.ts';
import { excessesOf } from './linear-claim.ts';
import { Goal } from './linear-goal.ts';
import { constantOf } from './values.ts';

/** All graphs, with up to so many pairs. */
export const everyGraphSchema = z.strictObject({ everyGraph: z.literal(true), pairs: z.int().min(1) });

export type EveryGraph = z.infer<typeof everyGraphSchema>;

/** What the header of a certificate fixes, beside the claims. */
export interface Setting {
  readonly pairs: number;
  readonly rooted: boolean;
  readonly rule: Rule;
}

export const ON_SMALL_GRAPHS =
  'with --vertices 4 in place of --every-graph, the same command covers small graphs';

/** With more, the forest shapes of one cell alone are millions. */
const MOST_PAIRS = { forest: 4, rooted: 7 };

function ruleOf({ origin, name, params }: Method): Rule | undefined {
  if (origin !== 'built-in') return undefined;
  // The built-in methods with parameters are timed and relaxed growth.
  if (params)
    return { name, lambda: params.lambda && constantOf(params.lambda), epsilon: constantOf(params.epsilon) };
  return [KLS, AKR].find((rule) => rule.name === name);
}

export function settingOf({ method, domain, maxCost }: MethodUnderTest, pairs: number): Setting {
  const refuse = (cause: string) => new InputError(`--every-graph: ${cause}; ${ON_SMALL_GRAPHS}`);
  const rule = ruleOf(method);
  if (!rule)
    throw refuse(
      `it takes the built-in rules of moat growing, and ${method.name} may depend on more than the terminals’ distances`,
    );
  const other = domain.find((name) => name !== 'rooted');
  if (other) throw refuse(`"rooted" is its only domain, and not "${other}"`);
  if (maxCost) throw refuse('it covers all costs, and takes no limit on them');
  const rooted = domain.includes('rooted');
  if (pairs > MOST_PAIRS[rooted ? 'rooted' : 'forest'])
    throw new InputError(
      `--every-graph: it takes at most ${MOST_PAIRS.forest} pairs, or ${MOST_PAIRS.rooted} with --domain rooted`,
    );
  return { pairs, rooted, rule };
}

/** The numbers of pairs that a claim is proved for. */
export const pairCounts = (named: number, { pairs }: Setting) => range(pairs + 1).slice(Math.max(1, named));

/** In the order of the certificate. It throws `NotApplicable`, with the reason, if a claim is out of reach. */
export function goalsOf(claims: readonly string[], setting: Setting): Goal[] {
  return claims
    .map(parseClaim)
    .flatMap((claim) =>
      pairCounts(claim.pairsNamed, setting).flatMap((pairs) =>
        excessesOf(claim, pairs).map((excess) => new Goal(excess, pairs, setting.rooted, setting.rule)),
      ),
    );
}

export function headerOf(
  claims: readonly string[],
  { pairs, rooted, rule }: Setting,
  shard?: object,
): string {
  const { name: method } = rule;
  const [lambda, epsilon] = [rule.lambda, rule.epsilon].map(
    (form) => form && Rational.of(form.numerator(UNIT), form.denominator),
  );
  const params = rule === KLS || rule === AKR ? undefined : { lambda, epsilon };
  return `${JSON.stringify({ version: 1, kind: 'every-graph', claims, pairs, rooted, method, params, shard })}\n`;
}
