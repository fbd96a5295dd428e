import { InputError } from '../../core/support/errors.ts';
import { DECLARED, isMethodExport, METHOD_EXPORT, type MethodExport } from '../../law/method/export.ts';
import { exportIn, loadModule, splitExport } from '../load-module.ts';

/** The method in `FILE[#export]`. A term that stands beside it, and in no method, would go unread. */
export async function loadMethod(reference: string): Promise<MethodExport> {
  const { path } = splitExport(reference);
  const exports = await loadModule(path);
  const method = exportIn(exports, reference, METHOD_EXPORT, isMethodExport);
  const methods = [method, ...Object.values(exports).filter(isMethodExport)];
  const isUnread = (term: string) => !isMethodExport(exports[term]) && !methods.some((own) => term in own);
  const stray = DECLARED.find((term) => term in exports && isUnread(term));
  if (stray === undefined) return method;
  throw new InputError(
    `${path}: it exports ${stray} beside its method, where that is not read; write export default { ${stray}, run }, or do not export it`,
  );
}
