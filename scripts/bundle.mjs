// Joins the modules in build/ into a few files in dist/: Node takes longer to find and link 250 modules than
// most commands take to run. The entry points share their chunks, so a class exists once.
import { build } from 'esbuild';
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { noticesIn } from './notices.mjs';

/** Dependencies that come as many small modules. The others are loaded from node_modules. */
const INLINED = [
  '@noble/hashes',
  'cli-table3',
  'commander',
  'picocolors',
  'fastest-levenshtein',
  'lossless-json',
  'ts-pattern',
  'zod',
];
const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

/** A chunk is made for each set of starting points that reach a module. So what all of `starts` import is one chunk. */
const GROUPS = [
  {
    // What even a plain `solve` needs of the library.
    modules: [
      'src/io/instance-file',
      'src/io/local-files',
      'src/law/analysis/solve',
      'src/run/executor',
      'src/view/text/balance',
      'src/view/text/instance',
    ],
    starts:
      /build.(api.(index|arbitraries|properties|vitest)|cli.(commands.\w+|process|solver-worker|open-subject)|src.*(value-certificate|certificate-file|counterexample.counterexample|module-host))\.js$/,
  },
  {
    modules: ['cli/job-commands'],
    starts: /build.cli.(commands.(show|report|explore)|solver-worker|read-proof)\.js$/,
  },
];

const keepingGroupsWhole = {
  name: 'groups',
  setup(bundler) {
    bundler.onLoad({ filter: /build.(api|cli|src)/ }, ({ path }) => {
      const modules = GROUPS.flatMap((group) => (group.starts.test(path) ? group.modules : []));
      const imports = modules.map((name) => `import ${JSON.stringify(resolve(`build/${name}.js`))};`);
      return { contents: [readFileSync(path, 'utf8'), ...imports].join('\n') };
    });
  },
};

/** Importing a built-in module evaluates all of its exports, and so loads many that no command needs. */
const builtInsOnDemand = {
  name: 'built-ins',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: 'built-in' }));
    bundler.onLoad({ filter: /./, namespace: 'built-in' }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule('${path}');`,
    }));
  },
};

const { metafile } = await build({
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
  plugins: [keepingGroupsWhole, builtInsOnDemand],
  metafile: true,
  format: 'esm',
  platform: 'node',
  external: ['#platform', '@colors/colors', ...Object.keys({ ...dependencies, ...peerDependencies })].filter(
    (name) => !INLINED.includes(name),
  ),
  logLevel: 'warning',
});

writeFileSync('dist/chunks/LICENSES.txt', noticesIn(metafile).join('\n\n'));
