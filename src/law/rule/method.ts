import { textbookRun } from '../../core/reference/textbook-moats.ts';
import { builtIn } from '../method/built-in.ts';
import type { Method, Params } from '../method/method.ts';
import { STOPS_EARLY } from '../method/moat-rules.ts';
import { Growth } from './growth.ts';
import { parseRule } from './rule.ts';

/** A rule is a built-in method whose name is its text. */
export const isRuleText = (name: string) => name.includes('=');

export function ruleMethod(text: string, params: Params = {}): Method {
  const growth = new Growth(parseRule(text), params);
  const method = builtIn(growth.rule.text, (instance) => {
    const run = textbookRun(instance, growth.scheduleOn(instance));
    return growth.joinsLonePair ? run : { shares: run.shares, whyNoForest: STOPS_EARLY };
  });
  return { ...method, params: growth.rule.parameters.length > 0 ? params : undefined };
}
