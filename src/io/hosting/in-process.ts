import { distinctCopy } from '../../core/exact/rational.ts';
import type { Instance } from '../../core/instance/instance.ts';
import { at, Inconclusive } from '../../core/support/errors.ts';
import { range } from '../../core/support/lists.ts';
import { graphWithPairs } from '../../formats/attributed/graph-with-pairs.ts';
import {
  asArguments,
  asObject,
  encodeTermsOf,
  type ExactInstance,
  type MethodExport,
  partsOf,
  replyOf,
  takesSimpleGraphs,
  thrown,
} from '../../law/method/export.ts';
import {
  DEFAULT_TIMEOUT_SECONDS,
  HANG,
  type Method,
  MethodFailure,
  type Request,
} from '../../law/method/method.ts';
import { copyOfParams } from '../../law/method/params.ts';
import { readAnswer } from '../../law/method/read-answer.ts';
import { loadMethod } from './load-method.ts';
import { readDeclarations } from './open.ts';

/** The module `FILE[#export]`, loaded in this very process. */
export async function openInProcess(reference: string, timeoutSeconds?: number): Promise<Method> {
  const exported = await loadMethod(reference);
  return { ...openFunction(exported, reference, timeoutSeconds), origin: 'module' };
}

/** A function in this process. Nothing can stop it if it loops without awaiting. */
export function openFunction(
  exported: MethodExport,
  name: string,
  timeoutSeconds = DEFAULT_TIMEOUT_SECONDS,
): Method {
  return {
    origin: 'function',
    name,
    declares: at(name, () => readDeclarations(JSON.parse(encodeTermsOf(asObject(exported))))),
    async ask(instance, request) {
      let timer: NodeJS.Timeout | undefined;
      const hang = new Promise<never>((_, reject) => {
        const fail = () =>
          reject(new MethodFailure(HANG, `the method gave no answer within ${timeoutSeconds} s: it hangs`));
        timer = setTimeout(fail, Math.min(1000 * timeoutSeconds, 2 ** 31 - 1));
      });
      const reply = await Promise.race([replyTo(exported, instance, request), hang]).finally(() =>
        clearTimeout(timer),
      );
      return readAnswer(reply, instance, request.tolerance);
    },
  };
}

async function replyTo(exported: MethodExport, instance: Instance, request: Request): Promise<unknown> {
  const params = asArguments(copyOfParams(request.params));
  const method = asObject(exported);
  if (!method.exact) {
    const call = () =>
      method.graphology === true
        ? method.run(graphWithPairs(instance, takesSimpleGraphs(method)), ...params)
        : method.run(instance.toJSON(), ...params);
    return JSON.parse(await replyOf(call, request.withMoats));
  }
  // In a proof the values are symbolic, so they pass in and out untouched.
  try {
    return partsOf(await method.run(exactForm(instance), ...params), request.withMoats);
  } catch (error) {
    if (error instanceof Inconclusive) throw error;
    return thrown(error);
  }
}

function exactForm({ graph, pairs }: Instance): ExactInstance {
  return {
    edges: range(graph.edgeCount).map((edge) => {
      const [u, v] = graph.endsOf(edge);
      return [graph.name(u), graph.name(v), distinctCopy(graph.cost(edge))];
    }),
    pairs: pairs.map(([s, t]) => [graph.name(s), graph.name(t)]),
  };
}
