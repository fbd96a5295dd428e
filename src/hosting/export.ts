import type { RationalLike } from '../exact/rational.ts';
import type { Domain } from '../instance/domains.ts';
import type { InstanceJson } from '../instance/instance.ts';

// The host process imports this file at every restart, so it loads nothing heavy.

type Shares = ArrayLike<RationalLike>;

export type MethodResult = Shares | { readonly shares?: Shares; readonly forest?: Iterable<number> };
export type MethodFunction = (instance: InstanceJson) => MethodResult | Promise<MethodResult>;

export interface MethodObject {
  run: MethodFunction;
  readonly factor?: RationalLike;
  readonly tolerance?: number;
  readonly domain?: readonly Domain[];
  readonly symmetric?: boolean;
}

/** What a user's module exports. */
export type MethodExport = MethodFunction | MethodObject;

export function isMethodExport(value: unknown): value is MethodExport {
  return (
    typeof value === 'function' ||
    (typeof value === 'object' && value !== null && 'run' in value && typeof value.run === 'function')
  );
}

/** JSON that loses nothing a check needs: bigints stay exact, and NaN stays visible. */
export function encode(value: unknown): string {
  return (
    JSON.stringify(value, (_, part: unknown) => {
      if (typeof part === 'bigint' || (typeof part === 'number' && !Number.isFinite(part)))
        return String(part);
      if (part instanceof Set) return [...part];
      return ArrayBuffer.isView(part) ? Object.values(part) : part;
    }) ?? 'null'
  );
}

export function encodeDeclarations(exported: MethodExport): string {
  const { factor, tolerance, domain, symmetric }: Partial<MethodObject> =
    typeof exported === 'function' ? {} : exported;
  return encode({ factor, tolerance, domain, symmetric });
}

/** One call of a user's function, as the line that a command would answer with. */
export async function replyTo(exported: MethodExport, instance: InstanceJson): Promise<string> {
  try {
    const result = await (typeof exported === 'function' ? exported(instance) : exported.run(instance));
    // Only these two fields are read. They may be getters, which JSON would pass over.
    if (typeof result !== 'object' || result === null || !('shares' in result || 'forest' in result))
      return encode(result);
    return encode({ shares: result.shares, forest: result.forest });
  } catch (error) {
    return encode({ error: error instanceof Error ? `${error.name}: ${error.message}` : String(error) });
  }
}
