import { match } from 'ts-pattern';
import type { Counterexample } from '../../store/counterexample.ts';
import { shellWord } from '../../support/text.ts';

// These are only ever printed. Whether to trust the method that a file names is the user's decision.

const flag = (name: string, value: string | number | undefined) =>
  value === undefined ? '' : ` --${name} ${shellWord(String(value))}`;

function methodFlag({ origin, name }: Counterexample['method']): string {
  return match(origin)
    .with('built-in', () => (name === 'kls' ? '' : flag('method', name)))
    .with('module', () => flag('method', name))
    .with('command', () => flag('method-command', name))
    .with('function', () => flag('method', 'FILE'))
    .exhaustive();
}

export function replayCommand({ method, lawsFile }: Counterexample, file: string): string {
  return `moatcheck replay ${shellWord(file)}${methodFlag(method)}${flag('laws', lawsFile)}`;
}

/** The replay of the file, and for a finding of a random run also the search that makes it again. */
export function commandsToReproduce(counterexample: Counterexample, file: string | undefined): string[] {
  const { law, method, foundBy, lawsFile } = counterexample;
  const commands = file === undefined ? [] : [replayCommand(counterexample, file)];
  if (foundBy?.run === undefined) return commands;
  const flags = Object.entries({
    seed: foundBy.seed,
    runs: foundBy.run + 1,
    vertices: foundBy.vertices,
    pairs: foundBy.pairs,
    domain: method.domain?.join(),
    factor: method.factor,
    tolerance: method.tolerance,
    'same-as': method.sameAs,
    laws: lawsFile,
  });
  return [
    ...commands,
    `moatcheck verify ${law} --no-replay${flags.map(([name, value]) => flag(name, value)).join('')}${methodFlag(method)}`,
  ];
}
