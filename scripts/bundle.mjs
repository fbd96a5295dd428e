// Joins the modules in build/ into a few files in dist/: Node takes longer to find and link 250 modules than
// most commands take to run. The entry points share their chunks, so a class exists once.
import { build } from 'esbuild';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';

/** Dependencies that come as many small modules. The others are loaded from node_modules. */
const INLINED = ['@noble/hashes', 'fastest-levenshtein', 'lossless-json', 'ts-pattern', 'zod'];
const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

/** What even a plain `solve` needs of the library. */
const CORE = [
  'io/instance-file',
  'io/local-files',
  'law/analysis/solve',
  'view/text/balance',
  'view/text/instance',
];
const STARTS =
  /build.(api.(index|arbitraries|properties|vitest)|cli.(commands.\w+|process|own-quantities|open-subject)|src.*(value-certificate|certificate-file|counterexample.counterexample|module-host))\.js$/;

/** A chunk is made for each set of starting points that reach a module. If they all reach the core, it is one chunk. */
const keepingCoreWhole = {
  name: 'core',
  setup(bundler) {
    const imports = CORE.map((name) => `import ${JSON.stringify(resolve(`build/src/${name}.js`))};`).join('');
    bundler.onLoad({ filter: STARTS }, ({ path }) => ({
      contents: `${readFileSync(path, 'utf8')}\n${imports}`,
    }));
  },
};

await build({
  entryPoints: [
    ...['index', 'arbitraries', 'properties', 'vitest'].map((name) => `build/api/${name}.js`),
    'build/cli/main.js',
    'build/cli/worker-thread.js',
    'build/src/run/workers/worker-process.js',
    'build/src/io/hosting/module-host.js',
    ...['node', 'browser'].map((name) => `build/src/core/support/platform-${name}.js`),
  ],
  outbase: 'build',
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  // Node scans every chunk that a command loads, so shorter ones start sooner.
  minifyWhitespace: true,
  lineLimit: 200,
  plugins: [keepingCoreWhole],
  format: 'esm',
  platform: 'node',
  external: ['#platform', ...Object.keys({ ...dependencies, ...peerDependencies })].filter(
    (name) => !INLINED.includes(name),
  ),
  logLevel: 'warning',
});

const licenceOf = (name) => {
  const file = readdirSync(`node_modules/${name}`).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name}\n\n${readFileSync(`node_modules/${name}/${file}`, 'utf8')}`;
};
writeFileSync('dist/chunks/LICENSES.txt', INLINED.map(licenceOf).join('\n\n'));
