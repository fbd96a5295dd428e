// How soon the workbench follows an edit. What a person waits for is time on the clock, so these targets are absolute.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launch } from 'puppeteer-core';
import { letterName } from '../../build/src/core/instance/draft.js';
import { range } from '../../build/src/core/support/lists.js';
import { Random } from '../../build/src/core/support/random.js';
import { detail, median, report } from './measure.mjs';

const VERTICES = 12;
const EDGES = 24;
const EDITS = 10;

function instanceFor(seed) {
  const random = Random.seeded(seed);
  const names = random.shuffled(range(VERTICES).map(letterName));
  const links = range(EDGES).map((edge) =>
    edge < VERTICES - 1
      ? [names[edge + 1], random.pick(names.slice(0, edge + 1))]
      : random.shuffled(names).slice(0, 2),
  );
  const terminals = random.shuffled(names);
  return {
    edges: links.map((ends) => [...ends, 1 + random.pick(range(9))]),
    pairs: range(4).map((pair) => terminals.slice(2 * pair, 2 * pair + 2)),
  };
}

/** Runs in the page. It types a cost, and gives the milliseconds until the frame after each kind of value is in. */
async function timeEdit(edge, cost) {
  const field = document.querySelectorAll('.edges input')[edge];
  const started = performance.now();
  field.value = cost;
  field.dispatchEvent(new Event('input', { bubbles: true }));
  const until = async (selector) => {
    do await new Promise(requestAnimationFrame);
    while (document.querySelector(`${selector} [aria-busy=true]`));
    return performance.now() - started;
  };
  return { shares: await until('.tile.moats'), all: await until('.tiles') };
}

export async function workbench() {
  const folder = mkdtempSync(join(tmpdir(), 'moatcheck-'));
  const file = join(folder, 'page.html');
  const browser = await launch({
    executablePath:
      process.env.MOATCHECK_CHROMIUM ??
      execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim(),
    args: [
      '--host-resolver-rules=MAP * ~NOTFOUND',
      '--disable-component-update',
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ],
  });
  try {
    const times = [];
    for (const [seed, rule] of ['kls', 'akr', 'kls', 'death = distance / 2; split = rank'].entries()) {
      const args = [
        'explore',
        '-',
        '--rule',
        rule,
        '--claim',
        'totalShare <= liftedCut',
        '--out',
        file,
        '--json',
      ];
      execFileSync(process.execPath, ['dist/cli/main.js', ...args], {
        input: JSON.stringify(instanceFor(seed)),
      });
      const page = await browser.newPage();
      await page.setViewport({ width: 1300, height: 900 });
      await page.goto(pathToFileURL(file).href);
      await page.waitForFunction(
        () => document.querySelector('.tile') && !document.querySelector('[aria-busy=true]'),
      );
      for (const edit of range(EDITS))
        times.push(await page.evaluate(timeEdit, 2 * edit, `${2 * edit + 1}/2`));
      await page.close();
    }
    const [shares, all] = ['shares', 'all'].map((kind) => times.map((own) => own[kind]));
    detail(
      `${times.length} edits on ${VERTICES} vertices, ${EDGES} edges and 4 pairs, with a claim; the slowest took ${Math.max(...shares).toFixed(0)} and ${Math.max(...all).toFixed(0)} ms`,
    );
    report('ms from an edit to the shares', median(shares), '≤', 100);
    report('ms from an edit to both LPs and the optimum', median(all), '≤', 1000);
    report('MB in the page', statSync(file).size / 1e6, '≤', 8);
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true });
  }
}
