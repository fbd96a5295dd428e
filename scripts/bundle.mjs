// Joins the modules in build/ into a few files in dist/: Node takes longer to find and link 250 modules than
// most commands take to run. The entry points share their chunks, so a class exists once.
import { build } from 'esbuild';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';

/** Dependencies that come as many small modules. The others are loaded from node_modules. */
const INLINED = ['@noble/hashes', 'fastest-levenshtein', 'lossless-json', 'ts-pattern', 'zod'];
const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

await build({
  entryPoints: [
    ...['index', 'arbitraries', 'properties', 'vitest'].map((name) => `build/api/${name}.js`),
    'build/cli/main.js',
    'build/cli/worker-thread.js',
    'build/src/run/workers/worker-process.js',
    ...readdirSync('build/src/jobs', { recursive: true })
      .filter((file) => file.endsWith('tasks.js'))
      .map((file) => `build/src/jobs/${file}`),
    'build/src/io/hosting/module-host.js',
    ...['node', 'browser'].map((name) => `build/src/core/support/platform-${name}.js`),
  ],
  outbase: 'build',
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  external: ['#platform', ...Object.keys({ ...dependencies, ...peerDependencies })].filter(
    (name) => !INLINED.includes(name),
  ),
  logLevel: 'warning',
});

await build({
  entryPoints: { report: 'build/src/view/report/browser/main.js' },
  outdir: 'dist/pages',
  bundle: true,
  minify: true,
  platform: 'browser',
  logLevel: 'warning',
});

const licenceOf = (name) => {
  const file = readdirSync(`node_modules/${name}`).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name}\n\n${readFileSync(`node_modules/${name}/${file}`, 'utf8')}`;
};
writeFileSync('dist/chunks/LICENSES.txt', INLINED.map(licenceOf).join('\n\n'));
