import { realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../../src/core/support/errors.ts';
import {
  destinationOf,
  draftBeside,
  identityOf,
  isRegularFile,
  requireWritable,
} from '../../src/io/files.ts';
import { filesInCommand, splitExport, withLocalImports } from '../../src/io/local-files.ts';

interface FileOptions {
  readonly method?: unknown;
  readonly methodCommand?: string;
  readonly laws?: readonly string[];
  readonly family?: string;
  readonly expression?: string;
  readonly graph?: string;
  readonly from?: string;
  readonly run?: string | readonly string[];
  readonly pairsFile?: string;
  readonly save?: string;
  readonly junit?: string;
  readonly out?: string;
  readonly certificate?: string;
  readonly checkpoint?: string;
}

/** The user's files that decide what a campaign does. */
export function ownFilesOf({
  method,
  methodCommand = '',
  laws = [],
  family,
  expression,
  graph,
  pairsFile,
}: FileOptions): string[] {
  const modules = [method, family, expression]
    .filter((name) => typeof name === 'string')
    .map((name) => splitExport(name).path);
  const data = [graph, pairsFile].filter((name) => name !== undefined);
  return withLocalImports([...modules, ...filesInCommand(methodCommand), ...laws, ...data]);
}

/** Refuses an output that is one of the inputs, or a JSON file in a folder that is one. */
export function refuseOverwriting(output: string, inputs: readonly (string | undefined)[]): void {
  if (output === '-' || !isRegularFile(output)) return;
  const places = [realpathSync(output)];
  if (/\.json$/i.test(places[0]))
    for (const place of places) if (dirname(place) !== place) places.push(dirname(place));
  const identities = places.map(identityOf);
  if (
    inputs.some(
      (input) => input !== undefined && identities.includes(identityOf(input === '-' ? 0 : input) ?? ''),
    )
  )
    throw new InputError(`${output}: this is also an input, and would be overwritten`);
}

/** The same for every name of one file, even if it is not there yet. */
function placeOf(path: string): string {
  const place = resolve(String(destinationOf(path)));
  return identityOf(place) ?? join(placeOf(dirname(place)), basename(place));
}

/** Before any command runs: every output can be written, and none is an input or another output. */
export function guardOutputs(operands: readonly string[], options: FileOptions): void {
  const { junit, out, certificate, checkpoint, from, run = [], save = 'counterexamples' } = options;
  const draft =
    checkpoint === undefined || checkpoint.startsWith('/dev/') ? undefined : draftBeside(checkpoint);
  const outputs = [junit, out, certificate, checkpoint, draft].filter((path) => path !== undefined);
  if (outputs.length === 0) return;
  const given = withLocalImports(operands.map((operand) => splitExport(operand).path));
  const inputs = [...operands, ...given, ...ownFilesOf(options), from, run].flat();
  for (const [index, output] of outputs.entries()) {
    if (output !== '-' && output !== draft) requireWritable(output);
    // A checkpoint may lie in the store: it is read first, and anything else in its place is refused then.
    refuseOverwriting(output, output === checkpoint ? inputs : [...inputs, save]);
    if (
      !output.startsWith('/dev/') &&
      outputs.slice(0, index).some((other) => placeOf(other) === placeOf(output))
    )
      throw new InputError(
        `${output}: two outputs would go to this one file${output === draft ? ', which holds the checkpoint’s cells' : ''}`,
      );
  }
}
