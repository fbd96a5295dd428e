import { audit } from '../../src/core/certificates/audit-certificate.ts';
import { at, InputError } from '../../src/core/support/errors.ts';
import { printable } from '../../src/core/support/text.ts';
import { isRecord } from '../../src/formats/json.ts';
import { jsonIn, openCertificate, type OpenCertificate } from '../../src/io/certificate-file.ts';
import { parseCertificate, PROVABLE } from '../../src/law/analysis/value-certificate.ts';
import { auditProofFiles } from '../audit-proof.ts';
import { checkProof } from '../check-proof.ts';
import type { CommandSpec, Result, Session } from '../command.ts';
import { type JsonOption, seconds } from '../options/arguments.ts';
import { lawsOption, type MethodOptions } from '../options/method-options.ts';

const refuseOwnCode = ({ refuse }: Session) =>
  refuse(
    ['--method', '--laws', '--timeout'],
    'is for a proof on small graphs; this certificate states all its claims, and no code of yours is run',
  );

export const spec: CommandSpec<JsonOption & MethodOptions> = {
  description: 'check a certificate in exact arithmetic',
  example: 'audit proof.jsonl',
  declare(command) {
    command
      .argument(
        '<FILE...>',
        'a file from solve or prove --certificate, or those of all shards of a proof; - reads standard input',
      )
      .option('--method <NAME|FILE>', 'the method that a proof is about, unless it is built in')
      .addOption(lawsOption('the module with the laws and quantities of a proof'))
      .option('--timeout <SECONDS>', 'the time for one call of your code (default: no limit)', seconds);
  },
  async run(paths, options, session) {
    const { fault, ...result } = await auditFiles(paths, options, session);
    return options.json && fault ? { ...result, warnings: [`the certificate is wrong: ${fault}`] } : result;
  },
};

type Audited = Result & { readonly fault?: string };

async function auditFiles(
  paths: readonly string[],
  options: MethodOptions,
  session: Session,
): Promise<Audited> {
  const opened: OpenCertificate[] = [];
  for (const path of paths) opened.push(await openCertificate(path));
  if (opened.some(({ isForEveryGraph }) => isForEveryGraph)) return auditForEveryGraph(opened, session);
  const files: { name: string; json: unknown }[] = [];
  for (const file of opened) files.push({ name: file.name, json: await jsonIn(file) });
  const [{ name, json }] = files;
  if (isRecord(json) && json.kind === 'proof') {
    const { faults, claims } = await auditProofFiles(files, options, session);
    return resultFor(faults, claims, [claims.conclusion, ...(claims.notes ?? [])]);
  }
  if (files.length > 1)
    throw new InputError('only the shards of a proof are audited together; give one file');
  refuseOwnCode(session);
  const certificate = at(name, () => parseCertificate(json));
  const { claims } = certificate;
  const values = PROVABLE.flatMap((quantity) =>
    claims[quantity.name] ? [`${quantity.symbol} = ${claims[quantity.name]}`] : [],
  );
  return resultFor(audit(certificate), claims, [`${claims.lower} ≤ opt ≤ ${claims.upper}`, ...values]);
}

async function auditForEveryGraph(files: readonly OpenCertificate[], session: Session): Promise<Audited> {
  refuseOwnCode(session);
  const checked = await checkProof(files, session);
  if ('fault' in checked) return resultFor([checked.fault], {}, []);
  const { theorems, lacking } = checked;
  const result = resultFor([], { theorems, conclusion: theorems.join(' ') }, theorems);
  return { ...result, warnings: lacking, exitCode: lacking.length > 0 ? 2 : 0 };
}

function resultFor(faults: readonly string[], claims: object, proved: readonly string[]): Audited {
  const isValid = faults.length === 0;
  const lines = isValid ? ['Proved:', ...proved] : ['The certificate is wrong.', ...faults];
  return {
    json: isValid ? { valid: true, ...claims } : { valid: false, faults },
    text: () => lines.map(printable).join('\n  '),
    exitCode: isValid ? 0 : 1,
    fault: faults.at(0),
  };
}
