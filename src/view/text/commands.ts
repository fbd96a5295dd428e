import { match } from 'ts-pattern';
import { InputError } from '../../core/support/errors.ts';
import { shellWord } from '../../core/support/text.ts';
import { claimOf } from '../../law/analysis/claim.ts';
import { parseExpression } from '../../law/analysis/expression.ts';
import type { Counterexample } from '../../law/counterexample/counterexample.ts';
import { isRuleText } from '../../law/method/method.ts';
import { isTie } from '../../law/outcome.ts';
import type { LawResult } from '../../law/results/law-result.ts';

// These are only ever printed. Whether to trust the method that a file names is the user's decision.

/** What the run that is being reported knows, and a file does not. */
export interface Circumstances {
  /** How the user's shell starts moatcheck. */
  readonly program: string;
  readonly laws?: readonly string[];
  readonly timeout?: number;
  readonly save?: string;
}

const flag = (name: string, value: string | number | undefined) =>
  value === undefined ? '' : ` --${name} ${shellWord(String(value))}`;

const flags = (values: Record<string, string | number | undefined>) =>
  Object.entries(values)
    .map(([name, value]) => flag(name, value))
    .join('');

function methodFlag({ origin, name }: Counterexample['method']): string {
  return match(origin)
    .with('built-in', () =>
      name === 'kls' ? '' : flag(isRuleText({ origin, name }) ? 'rule' : 'method', name),
    )
    .with('module', () => flag('method', name))
    .with('command', () => flag('method-command', name))
    .with('function', () => flag('method', 'FILE'))
    .exhaustive();
}

function ownCode(
  { method, lawsFile }: Pick<Counterexample, 'method' | 'lawsFile'>,
  { laws, timeout }: Omit<Circumstances, 'program'>,
): string {
  const files = laws ?? (lawsFile === undefined ? [] : [lawsFile]);
  const params = Object.entries(method.params ?? {}).map(([name, value]) =>
    flag('param', `${name}=${value}`),
  );
  return (
    methodFlag(method) +
    params.join('') +
    files.map((file) => flag('laws', file)).join('') +
    flag('timeout', timeout)
  );
}

function lawWords(id: string, statement: string | undefined): string {
  return flag('claim', claimOf(id, statement)) || ` ${id}`;
}

const termsOf = ({ factor, tolerance, sameAs }: Counterexample['method']) =>
  flags({ factor, tolerance, 'same-as': sameAs });

const spaceOf = (method: Counterexample['method'], domain: readonly string[] = method.domain ?? []) =>
  flags({ domain: domain.join() || undefined, 'max-cost': method.maxCost, 'max-pairs': method.maxPairs });

const pathWord = (file: string) => shellWord(file.startsWith('-') ? `./${file}` : file);

export function replayCommand(counterexample: Counterexample, file: string, run: Circumstances): string {
  return `${run.program} replay ${pathWord(file)}${termsOf(counterexample.method)}${ownCode(counterexample, run)}`;
}

/** The replay of the file, and for a finding of a random run also the search that makes it again. */
export function commandsToReproduce(
  counterexample: Counterexample,
  file: string | undefined,
  run: Circumstances,
): string[] {
  const { law, statement, method, foundBy } = counterexample;
  const commands =
    file === undefined || file === 'standard input' || file === '-'
      ? []
      : [replayCommand(counterexample, file, run)];
  if (foundBy?.run === undefined) return commands;
  const { seed, vertices, pairs } = foundBy;
  const search = flags({ seed, runs: foundBy.run + 1, vertices, pairs }) + spaceOf(method);
  return [
    ...commands,
    `${run.program} verify${lawWords(law, statement)} --no-replay${search}${termsOf(method)}${ownCode(counterexample, run)}`,
  ];
}

/** The command that goes on with a shrinking that was cut short. */
export function commandToShrink(
  counterexample: Counterexample,
  file: string | undefined,
  run: Circumstances,
): string | undefined {
  const { law, statement, method, foundBy } = counterexample;
  if (!foundBy?.shrinking || file === undefined) return undefined;
  const which = flag('claim', claimOf(law, statement)) || flag('law', law);
  const space = spaceOf(method) + flag('save', run.save);
  return `${run.program} check ${pathWord(file)}${which}${space}${termsOf(method)}${ownCode(counterexample, run)}`;
}

const LITTLE_SLACK = 0.8;

/** What the built-in laws call the quantities. */
const QUANTITIES = new Map([
  ['opt', 'optimum'],
  ['opt_D', 'undirectedCut'],
  ['opt_LC-D', 'liftedCut'],
  ['Forest-BCR', 'bidirectedCut'],
  ['the total share', 'totalShare'],
  ['the KLS total', 'totalShare'],
  ['the cost of the forest', 'forestCost'],
  ['AKR’s dual', 'akrDual'],
]);

/** The ratio that a kind of comparison bounds, if both its sides are named as multiples of quantities. */
function ratioIn(kind: string): string | undefined {
  const sides = kind.split(/ [≤≥] /).map((side) => side.replace(/^[\d./]+ ?[×*·] ?/, ''));
  if (sides.length !== 2) return undefined;
  const ratio = (kind.includes('≥') ? sides.toReversed() : sides)
    .map((side) => QUANTITIES.get(side) ?? `(${side})`.replace(/^\((\w+)\)$/, '$1'))
    .join('/');
  try {
    parseExpression(ratio);
    return ratio;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The searches that would press on a law which held with little slack. */
export function commandsToPress(
  { id, statement, verdict, tightest = [] }: LawResult,
  method: Counterexample['method'],
  run: Circumstances & {
    readonly vertices?: number;
    readonly pairs?: number;
    readonly domain: readonly string[];
  },
): string[] {
  if (verdict !== 'held') return [];
  const { program, vertices, pairs, domain } = run;
  const setting = spaceOf(method, domain) + ownCode({ method }, run);
  const commands = tightest
    .filter(({ ratio }) => ratio >= LITTLE_SLACK)
    .flatMap(({ kind, ratio }) => {
      const expression = ratioIn(kind);
      if (expression) {
        const sizes = flags({ vertices: vertices ?? 16, pairs: pairs ?? 10 });
        return `${program} maximize ${shellWord(expression)}${sizes} --time 60${setting}`;
      }
      // With nothing to maximize, the same search can still go on. A bare tie is no reason for that.
      const longer = `${program} verify${lawWords(id, statement)}${flags({ vertices, pairs })} --time 60${termsOf(method)}${setting}`;
      return isTie(ratio) ? [] : longer;
    });
  return [...new Set(commands)];
}
