import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { range } from '../../src/core/support/lists.ts';
import { cli, ROOT } from '../helpers.ts';
import { execFileSync } from '../spawn.ts';
import { BROWSER_NAMES, folderForPages, onPath, pagesIn, start, urlOf } from './browsers.ts';

const folder = folderForPages();
const MANY = 34;

beforeAll(() => {
  cpSync(join(ROOT, 'counterexamples/akr-cross-monotonic'), join(folder, 'many'), { recursive: true });
  for (const index of range(MANY))
    writeFileSync(join(folder, `many/${100 + index}.json`), onPath('many', ['a', 'b', 'c'], 100 + index));
  expect(cli(folder, 'report many --out many.html').status).toBe(0);
}, 300_000);

const printed = async (page) =>
  execFileSync('pdftotext', ['-raw', '-', '-'], {
    input: await page.pdf({ timeout: 120_000 }),
    encoding: 'utf8',
  });

/** The cost 100 + i stands alone on a line only where it labels an edge of figure i. */
function expectEveryFigure(text) {
  const labels = new Set(text.split('\n').flatMap((line) => (/[:=/]/.test(line) ? [] : line.split(' '))));
  expect(range(MANY).filter((index) => !labels.has(String(100 + index)))).toEqual([]);
  expect(text).toMatch(/At 0: start[^]*At 1\/2:/);
  expect(text).not.toMatch(/Play|Save as/);
}

describe.each(BROWSER_NAMES)('%s', (name) => {
  const open = pagesIn(name, folder);

  test('a large store is built only where it is opened, and is printed whole', async () => {
    const page = await open('many.html');
    const last = 'details[id^=many]:last-of-type';
    expect([await page.$(`${last} svg`), (await page.$$('.controls')).length]).toEqual([null, 1]);
    await page.click(`${last} summary`);
    await page.waitForSelector(`${last} .controls`);
    expectEveryFigure(await printed(page));
  });

  test('with scripts off, every counterexample has its figure', async () => {
    const plain = await start(name, false);
    onTestFinished(() => plain.close());
    const page = await plain.newPage();
    await page.goto(urlOf(folder, 'many.html'));
    const text = await printed(page);
    expectEveryFigure(text);
    // The script would have added the time to the titles.
    expect(text).not.toContain('at time');
  });
});
