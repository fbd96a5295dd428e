import { match } from 'ts-pattern';
import type { Counterexample } from '../../store/counterexample.ts';
import { invocation } from '../../support/invocation.ts';
import { shellWord } from '../../support/text.ts';

// These are only ever printed. Whether to trust the method that a file names is the user's decision.

/** What the run that is being reported knows, and a file does not. */
export interface Circumstances {
  readonly program?: string;
  readonly laws?: readonly string[];
  readonly timeout?: number;
}

const flag = (name: string, value: string | number | undefined) =>
  value === undefined ? '' : ` --${name} ${shellWord(String(value))}`;

const flags = (values: Record<string, string | number | undefined>) =>
  Object.entries(values)
    .map(([name, value]) => flag(name, value))
    .join('');

function methodFlag({ origin, name }: Counterexample['method']): string {
  return match(origin)
    .with('built-in', () => (name === 'kls' ? '' : flag('method', name)))
    .with('module', () => flag('method', name))
    .with('command', () => flag('method-command', name))
    .with('function', () => flag('method', 'FILE'))
    .exhaustive();
}

function ownCode({ method, lawsFile }: Counterexample, { laws, timeout }: Circumstances): string {
  const files = laws ?? (lawsFile === undefined ? [] : [lawsFile]);
  return methodFlag(method) + files.map((file) => flag('laws', file)).join('') + flag('timeout', timeout);
}

const termsOf = ({ factor, tolerance, sameAs }: Counterexample['method']) =>
  flags({ factor, tolerance, 'same-as': sameAs });

export function replayCommand(counterexample: Counterexample, file: string, run: Circumstances = {}): string {
  const path = file.startsWith('-') ? `./${file}` : file;
  return `${run.program ?? invocation()} replay ${shellWord(path)}${termsOf(counterexample.method)}${ownCode(counterexample, run)}`;
}

/** The replay of the file, and for a finding of a random run also the search that makes it again. */
export function commandsToReproduce(
  counterexample: Counterexample,
  file: string | undefined,
  run: Circumstances = {},
): string[] {
  const { law, method, foundBy } = counterexample;
  const commands =
    file === undefined || file === 'standard input' || file === '-'
      ? []
      : [replayCommand(counterexample, file, run)];
  if (foundBy?.run === undefined) return commands;
  const { seed, vertices, pairs } = foundBy;
  const search = flags({
    seed,
    runs: foundBy.run + 1,
    vertices,
    pairs,
    domain: method.domain?.join(),
    'max-cost': method.maxCost,
  });
  return [
    ...commands,
    `${run.program ?? invocation()} verify ${law} --no-replay${search}${termsOf(method)}${ownCode(counterexample, run)}`,
  ];
}
