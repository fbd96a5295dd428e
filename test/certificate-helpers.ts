import { checkCertificate } from '../checker/certificates.ts';
import { Unreadable, Wrong } from '../checker/faults.ts';

export const headerFor = (claim, fields = {}) =>
  JSON.stringify({
    version: 1,
    kind: 'every-graph',
    claims: [claim],
    pairs: 1,
    rooted: false,
    method: 'kls',
    ...fields,
  });

export async function* chunksOf(text, size = 4096) {
  const bytes = Buffer.from(text);
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

/** The checker's theorems, or its complaint after "wrong" or "unreadable". */
export async function verdictOn(text) {
  try {
    return (await checkCertificate('f', chunksOf(text))).map(({ theorem }) => theorem).join('\n');
  } catch (error) {
    if (!(error instanceof Wrong || error instanceof Unreadable)) throw error;
    return `${error instanceof Wrong ? 'wrong' : 'unreadable'} ${error.message}`;
  }
}

export function withHeader(text, fields) {
  const [header, ...lines] = text.split('\n');
  return [JSON.stringify({ ...JSON.parse(header), ...fields }), ...lines].join('\n');
}
