import * as z from 'zod';
import { InputError } from '../src/core/support/errors.ts';
import { parseJson } from '../src/formats/json.ts';
import { openCertificate } from '../src/io/certificate-file.ts';
import { claimOf } from '../src/law/analysis/claim.ts';
import type { Measurement, Verdicts } from '../src/view/report/runs.ts';
import { checkerCommand, findFile } from './places.ts';

type Run = Verdicts | Extract<Measurement, { kind: 'supremum' }>;

const headerSchema = z.object({
  claims: z.array(z.string()),
  pairs: z.number(),
  rooted: z.boolean(),
  method: z.string().optional(),
  rule: z.string().optional(),
  params: z.record(z.string(), z.string()).default({}),
});

async function headerIn(file: string): Promise<z.infer<typeof headerSchema> | undefined> {
  try {
    for await (const head of (await openCertificate(file)).bytes)
      return headerSchema.safeParse(parseJson(head.toString().trimStart().split('\n')[0])).data;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return undefined;
}

/** A later proof may have been written to the same name. */
async function isOfRun(file: string, run: Run): Promise<boolean> {
  const { scope, method } = run;
  const header = await headerIn(file);
  if (!header || !scope || !('everyGraph' in scope) || header.pairs !== scope.pairs) return false;
  const proved = run.kind === 'verdicts' ? run.laws.filter(({ verdict }) => verdict === 'proved') : [];
  const isOfMethod =
    !method ||
    ((header.rule ?? header.method) === method.name &&
      header.rooted === (method.domain?.includes('rooted') ?? false) &&
      Object.entries(method.params ?? {}).every(([name, value]) => header.params[name] === value));
  return (
    isOfMethod &&
    proved
      .flatMap(({ id, statement }) => claimOf(id, statement) ?? [])
      .every((claim) => header.claims.includes(claim))
  );
}

/** The command that checks the certificates of a proof for every graph, if all are still there. */
export async function checkOf(run: Verdicts | Measurement): Promise<string | undefined> {
  if (run.kind !== 'verdicts' && run.kind !== 'supremum') return undefined;
  const named = (run.kind === 'verdicts' && run.certificates) || [run.certificate ?? []].flat();
  const files: string[] = [];
  for (const path of named) {
    const file = findFile(run, path);
    if (file === undefined || !(await isOfRun(file, run))) return undefined;
    files.push(file);
  }
  return files.length > 0 ? checkerCommand(files) : undefined;
}
