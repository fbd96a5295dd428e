import { parse } from 'csv-parse/browser/esm/sync';
import { decodeHTMLStrict } from 'entities/decode';
import { MultiUndirectedGraph, UndirectedGraph } from 'graphology';
import { SaxesParser } from 'saxes';
import type * as Node from './platform-node.ts';

// `#platform` in a browser.

/** A page hands in the solver's WebAssembly as `globalThis.highsOptions = { wasmBinary }`, or serves highs.wasm. */
export const loadHighs: typeof Node.loadHighs = async () => {
  const loader: unknown = (await import('highs')).default;
  return (loader as (options: unknown) => ReturnType<typeof loadHighs>)(
    Reflect.get(globalThis, 'highsOptions'),
  );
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
