import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { range } from '../../src/support/lists.ts';
import { cli, ROOT, scratch } from '../helpers.ts';

let browser;
beforeAll(async () => {
  const executablePath =
    process.env.MOATCHECK_CHROMIUM ??
    execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim();
  browser = await chromium.launch({
    executablePath,
    args: ['--disable-background-networking', '--disable-component-update'],
  });
}, 120_000);
afterAll(() => browser?.close());

/** The committed store, and one counterexample with every awkward name and kind of edge. */
function store() {
  const folder = scratch();
  cpSync(join(ROOT, 'counterexamples'), join(folder, 'counterexamples'), { recursive: true });
  cpSync(join(ROOT, 'test/data/awkward-counterexample.json'), join(folder, 'counterexamples/awkward.json'));
  return folder;
}

async function openReport(folder, options = {}, more = []) {
  expect(cli(folder, ['report', '--out', 'report.html', ...more]).status).toBe(0);
  const page = await browser.newPage(options);
  const url = pathToFileURL(join(folder, 'report.html')).href;
  const trouble = [];
  page.on('console', (message) => trouble.push(message.text()));
  page.on('pageerror', (error) => trouble.push(error.message));
  page.on('request', (request) => request.url().startsWith(url) || trouble.push(request.url()));
  await page.goto(url);
  return { page, trouble };
}

test('the slider takes the shares from 0 to their exact values, with no error and no request', async () => {
  const folder = store();
  writeFileSync(join(folder, 'run.json'), cli(folder, 'verify competitive --runs 50 --seed 1 --json').stdout);
  const { page, trouble } = await openReport(folder, {}, ['--run', 'run.json']);
  expect(await page.locator('tr', { hasText: 'competitive' }).textContent()).toMatch(
    /tied costs \d+%[^]*ratio 1\.0000[^]*held, 50 runs/,
  );

  await page.locator('tr', { hasText: 'akr-cross-monotonic' }).getByRole('link').first().click();
  const open = page.locator('.counterexample[open]');
  const slider = open.getByRole('slider');
  const shares = () => open.locator('.share').allTextContents();
  const moats = () =>
    open
      .locator('path.moat')
      .evaluateAll((paths) => paths.reduce((total, path) => total + path.getTotalLength(), 0));

  await slider.press('Home');
  expect([await shares(), await moats()]).toEqual([['0', '0', '0', '0', '0'], 0]);
  await slider.press('PageUp');
  expect([await open.locator('.time').textContent(), await shares()]).toEqual([
    '1/2',
    ['3/4', '3/4', '2/3', '2/3', '2/3'],
  ]);
  const halfway = await moats();
  await slider.press('ArrowRight');
  expect(await moats()).toBeGreaterThan(halfway);
  await slider.press('Space');
  await expect.poll(shares, { timeout: 60_000 }).toEqual(['3/2', '3/2', '5/3', '2/3', '2/3']);
  await open.getByRole('button', { name: 'Previous event' }).click();
  expect(await open.locator('.time').textContent()).toBe('1/2');
  expect(trouble).toEqual([]);
});

test.each([
  ['light', 1200],
  ['dark', 360],
])(
  'in %s at %i px, no label hides another and the page does not scroll sideways',
  async (colorScheme, width) => {
    const { page, trouble } = await openReport(store(), { colorScheme, viewport: { width, height: 800 } });
    for (const summary of await page.locator('.counterexample > summary').all()) await summary.click();
    await page.locator('.counterexample').last().locator('svg').first().waitFor();
    const { pictures, collisions } = await page.evaluate(() => {
      const overlap = (a, b) =>
        a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
      const all = [...document.querySelectorAll('svg')].map((svg) =>
        [...svg.querySelectorAll('text')].filter((text) => text.textContent),
      );
      const hidden = all.flatMap((texts) =>
        texts.filter((text, index) =>
          texts.slice(0, index).some((other) => overlap(text.getBBox(), other.getBBox())),
        ),
      );
      return { pictures: all.length, collisions: hidden.map((text) => text.textContent) };
    });
    expect(pictures).toBeGreaterThan(20);
    expect([collisions, trouble]).toEqual([[], []]);
    expect(
      await page.evaluate(() => [document.documentElement.scrollWidth <= innerWidth, window.injected]),
    ).toEqual([true, undefined]);
  },
);

test('of 500 counterexamples, only the one that is opened is built', async () => {
  const saved = JSON.parse(readFileSync(join(ROOT, 'test/data/awkward-counterexample.json'), 'utf8'));
  const instanceFor = (cost) => ({
    edges: [
      ['a', 'b', cost],
      ['b', 'c', 1],
    ],
    pairs: [
      ['a', 'b'],
      ['a', 'c'],
    ],
  });
  const files = range(500).map((cost) => [
    `counterexamples/${cost}.json`,
    { ...saved, instance: instanceFor(cost) },
  ]);
  const { page } = await openReport(scratch(Object.fromEntries(files)));
  await page.locator('#c500 summary').click();
  await page.locator('#c500 svg').first().waitFor();
  expect(await page.locator('svg').count()).toBe(2);
});
