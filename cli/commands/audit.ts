import { parseCertificate, PROVABLE } from '../../src/analysis/certificate.ts';
import { audit } from '../../src/certificates/audit.ts';
import { readJsonFile } from '../../src/formats/json.ts';
import { nameOfFile } from '../../src/formats/text-file.ts';
import { at } from '../../src/support/errors.ts';
import { printable } from '../../src/support/text.ts';
import { command, type JsonOption } from '../options/arguments.ts';
import { print, printJson } from '../terminal.ts';

export const auditCommand = command('audit', 'check a certificate in exact arithmetic, with no solver')
  .argument('<FILE>', 'a file from solve --certificate; - reads standard input')
  .action((path: string, options: JsonOption) => {
    const certificate = at(nameOfFile(path), () => parseCertificate(readJsonFile(path)));
    const faults = audit(certificate);
    const { claims } = certificate;
    if (faults.length > 0) process.exitCode = 1;
    if (options.json)
      return printJson(faults.length > 0 ? { valid: false, faults } : { valid: true, ...certificate.claims });
    const proved = [
      `${claims.lower} ≤ opt ≤ ${claims.upper}`,
      ...PROVABLE.map(({ name, symbol }) => claims[name] && `${symbol} = ${claims[name]}`),
    ];
    const lines =
      faults.length > 0
        ? ['The certificate is wrong.', ...faults]
        : ['Proved:', ...proved.filter((line) => line !== undefined)];
    print(lines.map(printable).join('\n  '));
  });
