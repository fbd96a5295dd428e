import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { readStore } from '../../src/io/store.ts';
import { fingerprint } from '../../src/law/counterexample/counterexample.ts';
import { cli, ROOT } from '../helpers.ts';
import { BROWSER_NAMES, folderForPages, pagesIn, textsOf, urlOf } from './browsers.ts';

const folder = folderForPages();
const [{ file: AKR, counterexample }] = readStore(join(ROOT, 'counterexamples/akr-cross-monotonic')).stored;
const akrId = `${counterexample.law}-${fingerprint(counterexample)}`;

beforeAll(() => {
  for (const law of ['akr-cross-monotonic', 'kls-reaches-undirected'])
    cpSync(join(ROOT, 'counterexamples', law), join(folder, 'two', law), { recursive: true });
  expect(cli(folder, 'report two --out two.html').status).toBe(0);
  expect(cli(folder, ['report', AKR, '--out', 'one.html']).status).toBe(0);
  expect(cli(folder, 'verify cost-recovery --factor 1 --seed 1 --workers 1 --save broken').status).toBe(1);
  expect(cli(folder, 'report broken --out broken.html').status).toBe(0);
}, 300_000);

describe.each(BROWSER_NAMES)('%s', (name) => {
  const open = pagesIn(name, folder);
  const downloads = join(folder, name);

  test('the keys work anywhere in a counterexample, and take the shares from 0 to their exact values', async () => {
    const page = await open('two.html');
    const within = `#${akrId}`;
    const texts = (selector) => textsOf(page, `${within} ${selector}`);
    const moats = () =>
      page.$$eval(`${within} path[stroke-width="14"]`, (all) =>
        all.reduce((sum, path) => sum + path.getTotalLength(), 0),
      );

    await page.click(`${within} summary`);
    await page.waitForSelector(`${within} .controls`);
    await page.keyboard.press('Home');
    expect([await texts('.share'), await moats()]).toEqual([['0', '0', '0', '0', '0'], 0]);
    expect(await page.$$eval(`${within} .bar`, (all) => all.map((bar) => bar.offsetWidth))).toEqual([
      0, 0, 0, 0, 0,
    ]);

    await page.click(`${within} svg`);
    await page.keyboard.press('PageUp');
    expect([await texts('.time'), await texts('.share')]).toEqual([
      ['1/2'],
      ['3/4', '3/4', '2/3', '2/3', '2/3'],
    ]);
    expect((await texts('.latest'))[1]).toMatch(/^At 1\/2: .* is tight.*stops \(its terminals meet\)/);
    const halfway = await moats();
    await page.keyboard.press('ArrowRight');
    expect(await moats()).toBeGreaterThan(halfway);

    for (const place of ['summary', '.back']) {
      await (place === 'summary' ? page.focus(`${within} summary`) : page.click(`${within} .back`));
      await page.keyboard.press(' ');
      await expect
        .poll(() => texts('.share'), { timeout: 60_000 })
        .toEqual(['3/2', '3/2', '5/3', '2/3', '2/3']);
      expect(await page.$eval(within, (details) => details.open)).toBe(true);
    }
    await page.click(`${within} .back`);
    expect(await page.evaluate(() => location.hash)).toBe(`${within}@1/2`);
  });

  test('a link keeps the counterexample and the time, in the report of another store too', async () => {
    const page = await open('one.html', `#${akrId}@2/3`);
    expect(await textsOf(page, `#${akrId}[open] .time`)).toEqual(['2/3']);
    const shown = cli(folder, ['show', AKR, '--at', '2/3']).stdout.matchAll(/by time.*/g);
    const shares = [...shown].flatMap(([line]) =>
      [...line.matchAll(/pays ([\d/]+)/g)].map(([, share]) => share),
    );
    expect(await textsOf(page, `#${akrId} .share`)).toEqual(shares);

    expect(await page.$eval('#missing', (notice) => notice.hidden)).toBe(true);
    await page.evaluate(() => {
      location.hash = '#gone-0123456789ab@1';
    });
    await page.waitForSelector('#missing', { visible: true });
  });

  test('a dark page saves the light SVG and the TikZ that show prints for that time', async () => {
    const page = await open('two.html', `#${akrId}@1/2`);
    const within = `#${akrId}`;
    expect(await page.$eval(`${within} circle[r="12"]`, (disc) => getComputedStyle(disc).fill)).toBe(
      'rgb(20, 23, 27)',
    );
    const save = async (button, file) => {
      await page.click(`${within} ${button}`);
      const read = () => existsSync(join(downloads, file)) && readFileSync(join(downloads, file), 'utf8');
      await expect.poll(read, { timeout: 60_000 }).toMatch(/(svg>|document\})\n$/);
      return read();
    };
    for (const [format, extension] of [
      ['svg', 'svg'],
      ['tikz', 'tex'],
    ]) {
      const expected = cli(folder, ['show', AKR, '--format', format, '--at', '1/2']).stdout;
      expect(await save(`.body > .save .${extension}`, `${akrId}-at-1_2.${extension}`)).toBe(expected);
    }
    await page.keyboard.press('ArrowRight');
    const one = await save('figure:last-child .svg', `${akrId}-2-at-21_40.svg`);
    expect(one.match(/at time [\d/]+/g)).toEqual(['at time 21/40']);

    await page.goto(urlOf(folder, `${name}/${akrId}-2-at-21_40.svg`));
    const fills = await page.evaluate(() =>
      ['rect', 'text'].map((tag) => getComputedStyle(document.querySelector(tag)).fill),
    );
    expect(fills).toEqual(['rgb(255, 255, 255)', 'rgb(26, 29, 33)']);
  });

  test('the keys work before the first click', async () => {
    const page = await open('broken.html');
    await page.keyboard.press('Home');
    expect(await textsOf(page, '.time')).toEqual(['0']);
  });

  test('the address names the counterexample that was opened last', async () => {
    const page = await open('two.html', `#${akrId}@1/2`);
    await page.click('details[id^=kls-reaches] summary');
    const hash = await page.evaluate(() => location.hash);
    expect(hash).toMatch(/^#kls-reaches-undirected-\w{12}$/);
    expect(await page.$eval(`${hash} .link`, (link) => link.hash)).toBe(hash);
  });

  test('a player that is folded away stops, and the keys leave one that is out of sight', async () => {
    const page = await open('two.html', `#${akrId}@0`, { height: 300 });
    const other = 'details[id^=kls-reaches]';
    await page.keyboard.press(' ');
    await page.$eval(`#${akrId} summary`, (summary) => summary.click());
    await expect.poll(() => textsOf(page, `#${akrId} .play`)).toEqual(['Play']);
    expect(await page.evaluate(() => location.hash)).toBe(`#${akrId}@0`);

    await page.click(`${other} summary`);
    await page.click(`#${akrId} summary`);
    const before = await textsOf(page, `#${akrId} .time`);
    await page.$eval(`${other} svg`, (svg) => svg.scrollIntoView());
    await page.keyboard.press('Home');
    expect([await textsOf(page, `#${akrId} .time`), await textsOf(page, `${other} .time`)]).toEqual([
      before,
      ['0'],
    ]);
    expect(await textsOf(page, `${other} .forest`)).toEqual(['forest  so far, none  (cost 0)']);
  });

  test('a finger opens a counterexample, and steps and slides through it', async () => {
    const page = await open('two.html', '', { width: 360, hasTouch: true });
    const within = `#${akrId}`;
    await page.tap(`${within} summary`);
    await page.waitForSelector(`${within} .controls`);
    await page.tap(`${within} .back`);
    await expect.poll(() => textsOf(page, `${within} .time`)).toEqual(['1/2']);
    const { x, y, width, height } = await (await page.$(`${within} input`)).boundingBox();
    await page.touchscreen.touchStart(x + width / 2, y + height / 2);
    for (const part of [0.3, 0]) await page.touchscreen.touchMove(x + part * width, y + height / 2);
    await page.touchscreen.touchEnd();
    await expect.poll(() => textsOf(page, `${within} .time`)).toEqual(['0']);
  });
});
