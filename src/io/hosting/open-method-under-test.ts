import { InputError } from '../../core/support/errors.ts';
import { builtInNamed, requireLegal, ruleMethod } from '../../law/method/built-in.ts';
import { encodeTerms, isMethodExport, type MethodExport, type Terms } from '../../law/method/export.ts';
import {
  DEFAULT_TIMEOUT_SECONDS,
  fewest,
  type Method,
  type MethodUnderTest,
  type Params,
  underTest,
} from '../../law/method/method.ts';
import { withParams } from '../../law/method/params.ts';
import { openFunction, openInProcess } from './in-process.ts';
import { type Hosting, openCommand, openMethod, readDeclarations } from './open.ts';

/** The method to test and its terms, as the command line and the vitest entry both take them. */
export interface MethodSpec extends Terms {
  /** A built-in name, `FILE[#export]`, or the function itself. KLS by default. */
  readonly method?: string | MethodExport;
  readonly methodCommand?: string;
  /** A rule of moat growing in one line, in the place of a method. */
  readonly rule?: string;
  /** A built-in method whose shares this one must equal. */
  readonly sameAs?: string;
  /** Seconds for one call. */
  readonly timeout?: number;
  /** Load a module in this very process, as a proof must. */
  readonly inProcess?: boolean;
  readonly paramsFromFiles?: boolean;
}

/** A rule must be legal for instances with up to `pairs` pairs. */
export async function openMethodUnderTest(
  spec: MethodSpec & { readonly pairs?: number },
  echo: Hosting['echo'],
): Promise<MethodUnderTest> {
  const { sameAs, paramsFromFiles } = spec;
  const terms = readDeclarations(JSON.parse(encodeTerms(spec)));
  const reference = sameAs === undefined ? undefined : builtInNamed(sameAs);
  const { params = {} } = terms;
  const hosting = { timeoutSeconds: spec.timeout ?? DEFAULT_TIMEOUT_SECONDS, echo };
  const method = await methodFor(spec, hosting, params);
  try {
    const own = withParams(method, params);
    requireLegal(own, fewest(spec.pairs, terms.maxPairs));
    const isUnnamed = (spec.method ?? spec.methodCommand ?? spec.rule) === undefined;
    return {
      ...underTest(own, terms, reference),
      paramsFromFiles,
      rulesFromFiles: paramsFromFiles && isUnnamed,
    };
  } catch (error) {
    await method.close?.();
    throw error;
  }
}

async function methodFor(
  { method, methodCommand, rule, inProcess }: MethodSpec,
  hosting: Hosting,
  params: Params,
): Promise<Method> {
  if (method !== undefined && methodCommand !== undefined)
    throw new InputError('name either a method or a method command, not both');
  if (rule !== undefined && (method ?? methodCommand) !== undefined)
    throw new InputError('name either a rule or a method, not both');
  if (rule !== undefined) return ruleMethod(rule);
  if (methodCommand !== undefined) return openCommand(methodCommand, hosting, params);
  if (method === undefined || typeof method === 'string')
    return openMethod(
      method ?? 'kls',
      hosting,
      inProcess ? (file) => openInProcess(file, hosting.timeoutSeconds) : undefined,
    );
  if (!isMethodExport(method))
    throw new InputError('method: it must be a name, a file, a function or an object with `run`');
  return openFunction(
    method,
    (typeof method === 'function' ? method : method.run).name || 'a function',
    hosting.timeoutSeconds,
  );
}
