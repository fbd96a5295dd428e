import { parse } from 'csv-parse/browser/esm/sync';
import { decodeHTMLStrict } from 'entities/decode';
import { MultiUndirectedGraph, UndirectedGraph } from 'graphology';
import { SaxesParser } from 'saxes';
import type * as Node from './platform-node.ts';

// `#platform` in a browser.

declare const WebAssembly: {
  compile(bytes: unknown): Promise<object>;
  instantiate(module: object, imports: object): Promise<object>;
};

/** A page puts the bytes of highs.wasm, or a promise of them, in `globalThis.highsWasm`. HiGHS 1.15 ignores its own option `wasmBinary`. */
export const loadHighs: typeof Node.loadHighs = async () => {
  const load: unknown = (await import('highs')).default;
  const compiled = await WebAssembly.compile(await Reflect.get(globalThis, 'highsWasm'));
  return new Promise((resolve, reject) => {
    const instantiateWasm = (imports: object, take: (instance: object) => void) =>
      void WebAssembly.instantiate(compiled, imports).then(take, reject);
    (load as (options: object) => ReturnType<typeof loadHighs>)({ instantiateWasm }).then(resolve, reject);
  });
};
export const csvParser: typeof Node.csvParser = () => ({ parse }) as ReturnType<typeof csvParser>;
export const xmlParser: typeof Node.xmlParser = () => ({ SaxesParser });
export const htmlEntities: typeof Node.htmlEntities = () => ({ decodeHTMLStrict });
export const graphology: typeof Node.graphology = () => ({ MultiUndirectedGraph, UndirectedGraph });

/** A timer would wait for 4 ms. */
export const nextTurn: typeof Node.nextTurn = () =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener('message', () => resolve(port1.close()));
    port1.start();
    port2.postMessage(null);
  });

export const heapBytes: typeof Node.heapBytes = () => Infinity;
export const userFile: typeof Node.userFile = () => undefined;
