import type { Command } from 'commander';
import { MOST_VERTICES } from '../../arbitraries/enumerate/small-graphs.ts';
import { Rational } from '../../src/core/exact/rational.ts';
import { Instance } from '../../src/core/instance/instance.ts';
import { withCosts } from '../../src/core/instance/transformations.ts';
import { InputError } from '../../src/core/support/errors.ts';
import type { EveryGraph, Scope } from '../../src/law/results/scope.ts';
import type { Reporter } from '../../src/run/progress.ts';
import type { Refusal } from '../command.ts';
import { wholeNumber } from './arguments.ts';
import { READ_FLAGS, readGiven, type ReadOptions } from './read.ts';

export interface ScopeOptions extends ReadOptions {
  readonly vertices?: number;
  readonly pairs?: number;
  readonly edges?: number;
  readonly graph?: string;
  readonly everyGraph?: boolean;
  readonly time?: number;
}

export const SCOPE_REFUSALS: readonly Refusal[] = [
  {
    when: ({ everyGraph }) => everyGraph,
    flags: ['--vertices', '--edges', '--graph'],
    reason: 'does not go with --every-graph, which has no bound on the graph',
  },
  {
    when: ({ everyGraph }) => everyGraph,
    flags: ['--seed', '--same-as', '--tolerance', '--timeout'],
    reason: 'does not go with --every-graph, which proves linear claims about a rule of moat growing',
  },
  {
    when: ({ graph }) => graph !== undefined,
    flags: ['--vertices', '--pairs', '--edges'],
    reason: 'does not go with --graph, which gives the edges and the pairs',
  },
  {
    when: ({ graph, from }) => (graph ?? from) === undefined,
    flags: READ_FLAGS,
    reason: 'says how to read a file such as --graph, but none is given',
  },
];

export function addScopeOptions(command: Command): void {
  command
    .option(
      '--every-graph',
      'all graphs with at most --pairs pairs, for linear claims; --domain rooted narrows it',
    )
    .option('--graph <FILE>', 'only this file’s edges and pairs, with any costs')
    .option('--edges <M>', 'only graphs with at most this many edges', wholeNumber(1));
}

export const everyGraphFrom = ({ pairs = 2 }: ScopeOptions): EveryGraph => ({ everyGraph: true, pairs });

const MOST_EDGES = 30;
/** Independent cycles. The complete graph on five vertices has six, and takes days. */
const MANY_CYCLES = 5;
const TOO_MANY_CYCLES = 8;

export async function scopeFrom(options: ScopeOptions, reporter: Reporter): Promise<Scope> {
  const { vertices = 4, pairs = 2, edges, graph } = options;
  if (graph === undefined) {
    if (vertices > MOST_VERTICES)
      throw new InputError(
        `--vertices: the scope is too large; graphs are listed up to ${MOST_VERTICES} vertices`,
      );
    const sizes = Array.from({ length: vertices }, (_, less) => vertices - less);
    const cycles = Math.max(
      ...sizes.map((count) => Math.min(edges ?? Infinity, (count * (count - 1)) / 2) - count + 1),
    );
    warnOfSize(cycles, '--edges leaves the dense ones out', options, reporter);
    return { vertices, pairs, edges };
  }
  const { draft, size } = (await readGiven(graph, options, reporter)).instance;
  if (size.edges > MOST_EDGES || size.pairs > 8)
    throw new InputError(
      `${graph}: it is too large for a proof, which takes at most ${MOST_EDGES} edges and 8 pairs`,
    );
  warnOfSize(size.edges - size.vertices + 1, 'try a graph with fewer edges', options, reporter);
  return { graph: Instance.from(withCosts(draft, () => Rational.ONE)).toJSON() };
}

function warnOfSize(cycles: number, advice: string, { time }: ScopeOptions, { tell, warn }: Reporter): void {
  if (cycles < MANY_CYCLES) return;
  const cause = `a graph with ${cycles} independent cycles has`;
  if (cycles < TOO_MANY_CYCLES)
    return tell(`This scope is large: ${cause} millions of cells or more; ${advice}.`);
  const message = `the scope is too large to finish: ${cause} many billions of cells; ${advice}`;
  if (time === undefined)
    throw new InputError(`${message}, and --time looks for a counterexample all the same`);
  warn(message);
}
