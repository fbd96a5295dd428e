import type { Command } from 'commander';
import { checkFiles } from '../../checker/certificates.ts';
import { Unreadable, Wrong } from '../../checker/faults.ts';
import { audit } from '../../src/core/certificates/audit-certificate.ts';
import { at, InputError } from '../../src/core/support/errors.ts';
import { printable } from '../../src/core/support/text.ts';
import { isRecord } from '../../src/formats/json.ts';
import { isRegularFile, readBytes } from '../../src/io/files.ts';
import { nameOfFile, readJsonFile } from '../../src/io/text-file.ts';
import { parseCertificate, PROVABLE } from '../../src/law/analysis/value-certificate.ts';
import { command, type JsonOption, seconds } from '../options/arguments.ts';
import { type Ignored, refuseIgnored } from '../options/ignored.ts';
import { lawsOption, type MethodOptions } from '../options/method-options.ts';
import { print, printJson, warn } from '../terminal.ts';

const RUNS_NO_CODE: Ignored = {
  when: () => true,
  flags: ['--method', '--laws', '--timeout'],
  reason:
    'is for a proof on small graphs; this certificate states all its claims, and no code of yours is run',
};

export const auditCommand: Command = command('audit', 'check a certificate in exact arithmetic')
  .argument(
    '<FILE...>',
    'a file from solve or prove --certificate, or those of all shards of a proof; - reads standard input',
  )
  .option('--method <NAME|FILE>', 'the method that a proof is about, unless it is built in')
  .addOption(lawsOption('the module with the laws and quantities of a proof'))
  .option('--timeout <SECONDS>', 'the time for one call of your code (default: no limit)', seconds)
  .action(async (paths: string[], options: JsonOption & MethodOptions) => {
    if (paths.some(isForEveryGraph)) return auditForEveryGraph(paths, options);
    const files = paths.map((path) => ({
      name: nameOfFile(path),
      json: at(nameOfFile(path), () => readJsonFile(path)),
    }));
    const [{ name, json }] = files;
    if (isRecord(json) && json.kind === 'proof') {
      const { faults, claims } = await (
        await import('../audit-proof-files.ts')
      ).auditProofFiles(files, options);
      return report(faults, claims, [claims.conclusion, ...(claims.notes ?? [])], options);
    }
    if (files.length > 1)
      throw new InputError('only the shards of a proof are audited together; give one file');
    refuseIgnored(auditCommand, RUNS_NO_CODE);
    const certificate = at(name, () => parseCertificate(json));
    const { claims } = certificate;
    const values = PROVABLE.flatMap((quantity) =>
      claims[quantity.name] ? [`${quantity.symbol} = ${claims[quantity.name]}`] : [],
    );
    report(audit(certificate), claims, [`${claims.lower} ≤ opt ≤ ${claims.upper}`, ...values], options);
  });

const HEAD_BYTES = 1 << 16;

/** Such a certificate may be too large to read whole. Its first line gives its kind. */
function isForEveryGraph(path: string): boolean {
  if (!isRegularFile(path)) return false;
  const [header] = readBytes(path, 0, HEAD_BYTES).toString().trimStart().split('\n');
  return path.endsWith('.gz') || /"kind":\s*"every-graph"/.test(header);
}

async function auditForEveryGraph(
  paths: readonly string[],
  options: JsonOption & MethodOptions,
): Promise<void> {
  refuseIgnored(auditCommand, RUNS_NO_CODE);
  try {
    const { theorems, lacking } = await checkFiles(paths);
    report([], { theorems, conclusion: theorems.join(' ') }, theorems, options);
    lacking.forEach(warn);
    if (lacking.length > 0) process.exitCode = 2;
  } catch (error) {
    if (error instanceof Wrong) return report([error.message], {}, [], options);
    throw error instanceof Unreadable ? new InputError(error.message) : error;
  }
}

function report(
  faults: readonly string[],
  claims: object,
  proved: readonly string[],
  { json }: JsonOption,
): void {
  if (faults.length > 0) process.exitCode = 1;
  if (json) return printJson(faults.length > 0 ? { valid: false, faults } : { valid: true, ...claims });
  print(
    (faults.length > 0 ? ['The certificate is wrong.', ...faults] : ['Proved:', ...proved])
      .map(printable)
      .join('\n  '),
  );
}
