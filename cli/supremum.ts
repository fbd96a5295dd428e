import { shapesIn } from '../arbitraries/enumerate/shapes-in-scope.ts';
import { instanceSource } from '../properties/law-builders.ts';
import type { Instance } from '../src/core/instance/instance.ts';
import { Deadline } from '../src/core/support/deadline.ts';
import { counted, printable } from '../src/core/support/text.ts';
import { parseInstance } from '../src/formats/json-instance.ts';
import { loadExpression } from '../src/io/load-expression.ts';
import { describeJob } from '../src/jobs/campaign.ts';
import { BOUND_ID, supremumOnEveryGraph } from '../src/jobs/every-graph/supremum.ts';
import { supremum } from '../src/jobs/supremum/supremum.ts';
import type { AnalysisOptions } from '../src/law/analysis/analysis.ts';
import { requireFewPairs } from '../src/law/method/method.ts';
import { pairsIn } from '../src/law/results/scope.ts';
import { type LowerBound, Quotient } from '../src/prove/every-graph/quotient.ts';
import { settingOf } from '../src/prove/every-graph/setting.ts';
import { runJob } from '../src/run/runner.ts';
import {
  describeCosts,
  describeEveryGraph,
  describeMethodIn,
  describeScope,
  describeTerms,
  describeWriting,
  DETERMINISM,
} from '../src/view/text/conclusion.ts';
import { instanceLines } from '../src/view/text/instance.ts';
import { indented } from '../src/view/text/table.ts';
import type { Result, Session } from './command.ts';
import { everyGraphFrom, scopeFrom, type ScopeOptions } from './options/scope-options.ts';
import { spreadOf } from './options/spread.ts';
import { howToCheck } from './places.ts';
import { type CampaignOptions, isBuiltIn, withCampaign } from './with-campaign.ts';

// `maximize --exact`.

type Options = CampaignOptions & ScopeOptions & { readonly certificate?: string };

export async function supremumOnSmallGraphs(text: string, given: Options, session: Session): Promise<Result> {
  const scope = await scopeFrom(given, session.reporter);
  const options = { ...given, expression: text, inProcess: true };
  return withCampaign(session, options, undefined, async (campaign) => {
    requireFewPairs(campaign.options.subject, pairsIn(scope), 'the scope');
    const expression = await loadExpression(text);
    const job = { ...describeJob('maximize', 0, { scope }, campaign), laws: [text] };
    const found = await runJob(
      campaign.runner,
      supremum(campaign.options, { text, expression, shapes: shapesIn(scope) }),
      spreadOf(session, options, job, { isKeptUnasked: isBuiltIn(campaign, options) }),
    );
    const condition = expression.isOwn
      ? 'that meet the quantity’s own `assume`'
      : 'wherever the players that it names exist';
    const assumed = found.assumed ? ` ${condition}` : '';
    const where = `${describeTerms(job.method, {}, found.usedMethod)}on ${describeScope(scope)}, over ${describeCosts(job.method)}${assumed}`;
    const ending = `${found.ownCode ? DETERMINISM : ''}. ${describeWriting(scope, found.varied)}`;
    const more = { method: job.method, scope, run: session.invocation };
    return resultFor({ ...found, expression: text, value: String(found.value), where, ending }, more);
  });
}

export function supremumOnAllGraphs(expression: string, options: Options, session: Session): Promise<Result> {
  const scope = everyGraphFrom(options);
  return withCampaign(session, options, undefined, async (campaign) => {
    const job = { ...describeJob('prove', 0, { scope, expression }, campaign), laws: [BOUND_ID] };
    const setting = settingOf(campaign.options.subject, scope.pairs);
    const { best, cells, doubt, certificate, problem } = await runJob(
      campaign.runner,
      await supremumOnEveryGraph(campaign.options, expression, { setting, certificate: options.certificate }),
      spreadOf(session, options, job, { isKeptUnasked: isBuiltIn(campaign, options) }),
    );
    const instance = await simplified(
      best,
      new Quotient(expression, setting, campaign.options),
      campaign.options,
    );
    const where = `${describeMethodIn([expression], job.method)}on ${describeEveryGraph(scope, job.method)}, over all non-negative real costs`;
    const more = { method: job.method, scope, certificate, run: session.invocation };
    const result = resultFor({ ...best, expression, instance, doubt, where, cells }, more);
    if (problem) return { ...result, warnings: [problem], exitCode: 2 };
    const isUnwritten = options.certificate !== undefined && certificate === undefined;
    return {
      ...result,
      warnings: isUnwritten
        ? [`${options.certificate} was not written, since no upper bound was proved`]
        : [],
    };
  });
}

const SHRINKING_SECONDS = 1;

/** A witness starts as a complete graph. It is shrunk for as long as it keeps the value. */
async function simplified(
  best: LowerBound,
  quotient: Quotient,
  { subject }: AnalysisOptions,
): Promise<Instance> {
  let smallest = parseInstance(best.instance);
  const deadline = Deadline.in(SHRINKING_SECONDS);
  const take = async (instance: Instance) => {
    const isAsGood = String(await quotient.valueOn(instance)) === best.value;
    if (isAsGood) smallest = instance;
    return isAsGood;
  };
  if (best.attained) await instanceSource({}).shrink(smallest, subject, take, () => !deadline.passed);
  return smallest;
}

interface Supremum {
  readonly expression: string;
  readonly value: string;
  readonly attained: boolean;
  readonly instance: Instance;
  /** Why the value is only a lower bound, if it is. */
  readonly doubt?: string;
  /** The method, the graphs and the costs, in words. */
  readonly where: string;
  /** What follows the value in a proved sentence. */
  readonly ending?: string;
  readonly graphs?: number;
  readonly cells: number;
}

function resultFor(found: Supremum, more: { method: object; certificate?: string }): Result {
  const { expression, value, attained, instance, doubt, where, ending = '.', graphs, cells } = found;
  const proved = doubt === undefined;
  const conclusion = proved
    ? `The ${attained ? 'maximum' : 'supremum'} of ${expression} ${where}, is ${value}${ending}`
    : `No upper bound was proved: ${doubt}. The supremum of ${expression} ${where}, is at least ${value}.`;
  const exactly = proved ? 'It is attained on' : 'This instance gives that lower bound:';
  const nearly =
    value === 'infinity'
      ? 'On this instance the value is large, or the denominator is 0:'
      : `No instance was found that attains ${proved ? 'it' : 'that lower bound'}; this one comes near:`;
  const counts = [...(graphs === undefined ? [] : [counted(graphs, 'graph')]), counted(cells, 'cell')];
  const lines = [
    printable(conclusion),
    attained ? exactly : nearly,
    indented(instanceLines(instance).join('\n')),
    `\n${counts.join(', ')}.`,
    ...howToCheck(more.certificate),
  ];
  return {
    json: { value, proved, attained, instance, expression, ...more, graphs, cells, conclusion },
    text: () => lines.join('\n'),
    exitCode: proved ? 0 : 3,
  };
}
