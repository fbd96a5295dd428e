// Bundles what runs in a browser into dist/pages/: the report's script, and the workbench as one page.
import { build } from 'esbuild';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { escapeXml } from '../build/src/core/support/text.js';
import { THEME } from '../build/src/view/drawing/theme.js';
import { scriptSource } from '../build/src/view/report/html.js';
import { noticesIn } from './notices.mjs';

const { outputFiles, metafile } = await build({
  entryPoints: {
    report: 'build/src/view/report/browser/main.js',
    page: 'build/workbench/page/main.js',
    worker: 'build/workbench/tasks/worker.js',
    style: 'workbench/page/style.css',
  },
  outdir: 'dist/pages',
  write: false,
  metafile: true,
  bundle: true,
  minify: true,
  platform: 'browser',
  // The loader of HiGHS asks for these only where it finds Node, and the terminal's tables do without their colours.
  external: ['node:*', '@colors/colors'],
  logLevel: 'warning',
});
const textOf = (name) => outputFiles.find(({ path }) => path.endsWith(name)).text;
const packed = (content) => gzipSync(content, { level: 4 }).toString('base64');

function notices() {
  const inside =
    '@viz-js/viz holds Graphviz (Eclipse Public License; its source is at https://graphviz.org) and Expat (MIT). highs holds HiGHS (MIT).';
  return [inside, ...noticesIn(metafile)].join('\n\n');
}

const script = textOf('page.js');
const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; worker-src blob:; script-src ${scriptSource(script)} 'wasm-unsafe-eval'`;

mkdirSync('dist/pages', { recursive: true });
writeFileSync('dist/pages/report.js', textOf('report.js'));
writeFileSync(
  'dist/pages/workbench.html',
  `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>moatcheck workbench</title>
<style>${THEME}${textOf('style.css')}</style>
</head>
<body>
<div id="workbench" data-start=""><noscript>The workbench needs scripts.</noscript></div>
<footer><details><summary>The licences of the libraries in this page</summary><pre>${escapeXml(notices())}</pre></details></footer>
<script id="worker" type="text/plain">${packed(textOf('worker.js'))}</script>
<script id="highs" type="text/plain">${packed(readFileSync('node_modules/highs/build/highs.wasm'))}</script>
<script>${script}</script>
</body>
</html>
`,
);
