import { build } from 'esbuild';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import { expect, test } from 'vitest';
import { ROOT } from './helpers.ts';

/** These need nothing from Node. */
const FOLDERS = [
  'src/core',
  'src/formats',
  'src/law',
  'src/prove',
  'src/view',
  'checker',
  'properties',
  'arbitraries',
];

const FILES = FOLDERS.flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true }).map((file) => `./${folder}/${file}`),
).filter((file) => /(?<!\.test|\/platform-\w+|^\.\/checker\/(main|certificates))\.ts$/.test(file));

test('no file uses a global of Node', () => {
  expect(FILES.length).toBeGreaterThan(150);
  const codeOf = (file) => readFileSync(join(ROOT, file), 'utf8').replace(/\/\*[^]*?\*\/|\/\/.*/g, '');
  const NODE = /\bBuffer\b|\bprocess\.\w|\bsetImmediate\b|\bimport\.meta\b|from '(node:|[./]+(src\/)?io\/)/;
  expect(FILES.filter((file) => NODE.test(codeOf(file)))).toEqual([]);
});

const PAGE = `
  import { defineLaw } from './properties/user-law.ts';
  import { bytesOf } from './src/formats/bytes.ts';
  import { readInstanceBytes } from './src/formats/read-instance.ts';
  import { writeInstance } from './src/formats/write-instance.ts';
  import { Analysis, DEFAULT_OPTIONS } from './src/law/analysis/analysis.ts';
  import { rootedClique } from './src/core/instance/named.ts';
  import { atMost } from './src/law/comparisons.ts';
  import { tryCase } from './src/law/trial.ts';

  globalThis.result = (async () => {
    const read = (text) => readInstanceBytes(bytesOf(text), { terminals: ['ä', 'c'] }).instance;
    const instance = read('source;target;cost\\nä;b;1,5\\nb;c;2\\nä;c;9');
    const texts = [
      ...['json', 'graphml', 'graphology'].map((format) => writeInstance(instance, format, () => {})),
      'graph [ node [ id 0 label "&auml;" ] node [ id 1 label "c" ] edge [ source 0 target 1 weight 3.5 ] ]',
    ];
    const instances = [...texts.map(read), readInstanceBytes(bytesOf(writeInstance(instance, 'stp', () => {}))).instance];

    const law = defineLaw({ id: 'free', check: async ({ graph, totalShare }) => atMost(await totalShare(), 0 * graph.order) });
    const fails = async (tried) => (await tryCase(law, { instance: tried }, DEFAULT_OPTIONS)).result === 'violated';
    let smallest = instance;
    const take = async (smaller) => (await fails(smaller)) && Boolean((smallest = smaller));
    await law.cases.shrink(instance, { domain: [] }, take, () => true);

    return JSON.stringify({
      optima: await Promise.all(instances.map((own) => new Analysis(own).optimum())),
      smallest: smallest.size,
      undirectedCut: await new Analysis(rootedClique(30)).undirectedCut(),
    });
  })();`;

test('a bundle for a browser parses files, runs and shrinks a law, and solves a programme with HiGHS', async () => {
  const everything = FILES.filter((file) => !file.endsWith('/main.ts'))
    .map((file) => `import '${file}';`)
    .join('\n');
  const { outputFiles } = await build({
    stdin: { contents: everything + PAGE, resolveDir: ROOT },
    bundle: true,
    write: false,
    platform: 'browser',
    // The terminal's tables use these colours if they are there.
    external: ['@colors/colors'],
    // The loader of HiGHS asks for Node's modules only where it finds Node.
    plugins: [
      {
        name: 'highs',
        setup: (bundler) =>
          bundler.onResolve({ filter: /^node:/ }, ({ importer }) => ({
            external: importer.includes('node_modules/highs/'),
          })),
      },
    ],
    logLevel: 'silent',
  });
  const wasmBinary = readFileSync(join(ROOT, 'node_modules/highs/build/highs.wasm'));
  let loads = 0;
  const page = createContext({
    TextDecoder,
    TextEncoder,
    MessageChannel,
    structuredClone,
    performance,
    setTimeout,
    clearTimeout,
    console,
    get highsWasm() {
      loads++;
      return wasmBinary;
    },
  });
  runInContext('globalThis.window = globalThis.self = globalThis;', page);
  runInContext(outputFiles[0].text, page);
  expect(JSON.parse(await page.result)).toEqual({
    optima: Array(5).fill('7/2'),
    smallest: { vertices: 2, edges: 1, pairs: 1 },
    undirectedCut: '31/2',
  });
  expect(loads).toBe(1);
});
