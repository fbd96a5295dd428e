import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { rootedClique } from '../../src/core/instance/named.ts';
import { range } from '../../src/core/support/lists.ts';
import { EXAMPLES } from '../../workbench/examples.ts';
import { addressOf } from '../../workbench/state.ts';
import { command, ROOT, samples } from '../helpers.ts';
import { spawnSync } from '../spawn.ts';
import { BROWSER_NAMES, folderForPages, pagesIn, textsOf } from './browsers.ts';

const folder = folderForPages();
const PATIENCE = { timeout: 20_000 };

beforeAll(async () => {
  expect((await command(folder, 'explore --out page.html')).status).toBe(0);
});

const settled = (page) =>
  page.waitForFunction(
    () => document.querySelector('.tile') && !document.querySelector('dialog, [aria-busy=true]'),
    PATIENCE,
  );

async function values(page) {
  await settled(page);
  return (await textsOf(page, '.tile output')).join(' ');
}

const press = (page, text) => page.locator(`button::-p-text(${JSON.stringify(text)})`).click();
const labelled = (label) => `[aria-label="${label}"]`;

/** As one event, as when text is pasted. */
const fill = (page, selector, text) =>
  page.$eval(
    selector,
    (field, value) => {
      field.value = value;
      field.dispatchEvent(new Event('input', { bubbles: true }));
    },
    text,
  );

async function typeInto(page, selector, keys) {
  await page.focus(selector);
  for (const key of keys) await page.keyboard.press(key === '\t' ? 'Tab' : key);
}

async function paste(page, text) {
  await page.click('#open');
  await fill(page, 'dialog textarea', text);
  await page.click('dialog .primary');
}

async function centreOf(page, selector) {
  const { x, y, width, height } = await (await page.$(selector)).boundingBox();
  return [x + width / 2, y + height / 2];
}

const starting = (name, more) => `#${addressOf({ ...EXAMPLES[name], plot: undefined, ...more })}`;
const BRIDGE = 'Two pairs and a bridge';

describe.each(BROWSER_NAMES)('%s', (name) => {
  const openPage = pagesIn(name, folder);
  async function open(hash = starting(BRIDGE), viewport = { height: 1100 }) {
    const page = await openPage('page.html', hash, viewport);
    await settled(page);
    return page;
  }
  async function saved(file, save) {
    const path = join(folder, name, file);
    rmSync(path, { force: true });
    await save();
    await expect.poll(() => existsSync(path) && readFileSync(path, 'utf8'), PATIENCE).toMatch(/\n$/);
    return path;
  }
  const inChromium = test.runIf(name === 'Chromium');

  test('random instances have the values that solve prints, under several rules', async () => {
    const page = await open();
    const rules = [
      ['--method', 'kls'],
      ['--method', 'akr'],
      ['--rule', 'death = distance / 2; split = rank; speed = live'],
    ];
    const given = samples(60, { vertices: 12, pairs: 4 }).filter(({ size }) => size.pairs > 1);
    // The clique is large enough for HiGHS.
    for (const [index, instance] of [
      rootedClique(12),
      ...given.slice(0, name === 'Chromium' ? 12 : 2),
    ].entries()) {
      const rule = rules[index % 3];
      writeFileSync(join(folder, 'given.json'), JSON.stringify(instance));
      const { json } = await command(folder, ['solve', 'given.json', ...rule, '--json']);
      await fill(page, '#rule', rule[1]);
      await paste(page, JSON.stringify(instance));
      const { totalShare, forestCost, undirectedCut, liftedCut, optimum, shares } = json;
      expect(await values(page)).toBe([totalShare, forestCost, undirectedCut, liftedCut, optimum].join(' '));
      expect(await textsOf(page, '.share')).toEqual(shares);
    }
  });

  test('a proof and a counterexample are saved as files that the checker and replay take', async () => {
    const page = await open();
    await page.click('#prove');
    await page.waitForSelector('.theorem', PATIENCE);
    const certificate = await saved('proof.jsonl', () => press(page, 'Save the certificate'));
    const { stdout } = spawnSync(process.execPath, [join(ROOT, 'dist/checker.mjs'), certificate], {
      encoding: 'utf8',
    });
    expect([stdout.trim()]).toEqual(await textsOf(page, '.theorem'));
    expect((await command(folder, ['audit', certificate])).status).toBe(0);

    await fill(page, '#rule', 'death = distance / 2; split = rank');
    await fill(page, '#claim', 'optimum <= 5/4 * totalShare');
    expect(await page.$('.theorem')).toBe(null);
    for (const [button, outcome] of [
      ['#prove', '.proof'],
      ['#search', '.search'],
    ]) {
      await page.click(button);
      const save = await page.waitForSelector(
        `${outcome}.bad[aria-busy=false] .row button:last-child`,
        PATIENCE,
      );
      const file = await saved('counterexample.json', () => save.click());
      expect(JSON.parse(readFileSync(file, 'utf8')).instance.edges).toHaveLength(2);
      expect((await command(folder, ['replay', file])).status).toBe(1);
    }
    await press(page, 'Put it on the board');
    await expect.poll(() => textsOf(page, '.verdict p'), PATIENCE).toEqual(['It fails on this instance.']);
  });

  inChromium('a mouse draws an instance, undo takes it back, and a reload loses nothing', async () => {
    const page = await open(starting('An empty board'));
    await press(page, 'Draw');
    const [x, y] = await centreOf(page, '.canvas');
    await page.mouse.click(x - 150, y);
    await page.mouse.move(x - 150, y);
    await page.mouse.down();
    await page.mouse.move(x, y, { steps: 3 });
    await page.mouse.up();
    await page.keyboard.type('5/2');
    await page.click(labelled('Vertex b'));
    await page.mouse.click(x + 150, y);
    await press(page, 'Pair');
    for (const vertex of 'ac') await page.click(labelled(`Vertex ${vertex}`));
    expect(await values(page)).toBe('7/2 7/2 7/2 7/2 7/2');

    await page.click(labelled('Undo'));
    expect(await values(page)).toBe('0 0 0 0 0');
    await page.keyboard.down('Control');
    await page.keyboard.press('y');
    await page.keyboard.up('Control');
    await settled(page);
    await page.click('.player .back');
    await page.reload();
    expect([await values(page), await textsOf(page, '.time')]).toEqual(['7/2 7/2 7/2 7/2 7/2', ['1']]);
    const file = await saved('instance.json', () => press(page, 'Save ▾').then(() => press(page, 'as JSON')));
    expect(JSON.parse(readFileSync(file, 'utf8'))).toEqual({
      edges: [
        ['a', 'b', '2.5'],
        ['b', 'c', 1],
      ],
      pairs: [['a', 'c']],
    });
  });

  inChromium('a keyboard builds one, with a message beside each mistake and no stale value', async () => {
    const page = await open(starting('An empty board', { claim: 'optimum <= 2' }));
    await typeInto(page, '.adder.edge input', 'a\tb\t3\nc\td\n');
    await typeInto(page, '.adder.pair input', 'a\tb\na\td\n');
    expect([await values(page), await textsOf(page, '.pairs li:last-child .problem')]).toEqual([
      '– – – – –',
      ['no path joins this pair'],
    ]);
    await typeInto(page, '.adder.edge input', 'b\tc\n');
    expect(await values(page)).toBe('5 5 5 5 5');

    const justAfter = await page.$eval('.edges input', async (field) => {
      field.value = '4';
      field.dispatchEvent(new Event('input'));
      await Promise.resolve();
      return [...document.querySelectorAll('output, .share')].map(({ textContent }) => textContent).join('');
    });
    expect(justAfter).toBe('…'.repeat(7));
    await fill(page, '.edges input', '-1');
    expect([await values(page), await textsOf(page, '.edges .problem')]).toEqual([
      '– – – – –',
      ['the cost "-1" is negative'],
    ]);
    await page.focus(labelled('Vertex a'));
    await page.keyboard.press('Delete');
    expect(await values(page)).toBe('0 0 0 0 0');

    await paste(page, JSON.stringify(rootedClique(13)));
    await expect
      .poll(() => textsOf(page, 'dialog .problem'), PATIENCE)
      .toEqual([expect.stringContaining('at most 12 pairs')]);
  });

  inChromium('on a phone a finger draws and moves, and each example fits', async () => {
    const page = await open(undefined, { width: 360, height: 740, hasTouch: true, isMobile: true });
    const [x, y] = await centreOf(page, labelled('Vertex e'));
    await page.touchscreen.touchStart(x, y);
    for (const step of range(4)) await page.touchscreen.touchMove(x, y - 10 * (step + 1));
    await page.touchscreen.touchEnd();
    await expect.poll(async () => (await centreOf(page, labelled('Vertex e')))[1]).toBeCloseTo(y - 40, -0.5);
    await press(page, 'Draw');
    for (const vertex of 'ab') await page.tap(labelled(`Vertex ${vertex}`));
    await expect.poll(async () => (await values(page)).split(' ')[4], PATIENCE).toBe('5');

    for (const example of Object.keys(EXAMPLES)) {
      await press(page, 'Examples');
      await press(page, example);
      await settled(page);
      expect([
        await page.evaluate(() => document.documentElement.scrollWidth),
        await textsOf(page, '.problem'),
      ]).toEqual([360, []]);
    }
  });

  inChromium('a dual is drawn, the plot sets a cost, and a search stops', async () => {
    const page = await open(`#${addressOf(EXAMPLES['The square: KLS exceeds opt_D'])}`, { height: 1400 });
    const labels = async () =>
      (await textsOf(page, '.side:last-child .marks text')).filter((text) => text.includes('['));
    expect(await labels()).toEqual(Array(4).fill('1 [1/2]'));
    await press(page, 'Dual');
    expect(await labels()).toEqual(Array(4).fill('1 [1]'));
    const figure = await saved('figure-at-1.svg', () =>
      press(page, 'Save ▾').then(() => press(page, 'The figure, as SVG')),
    );
    expect(readFileSync(figure, 'utf8')).toMatch(/opt_D, a dual solution[^]*player 0 pays 5\/4[^]*1 \[1\]/);

    expect(await textsOf(page, '.failing')).toEqual(['The claim fails for 0 < c < 2.']);
    await page.mouse.click(
      ...(await centreOf(page, '.chart path[stroke="#1A1D21"]')).map(
        (value, axis) => value + (axis ? 0 : 300),
      ),
    );
    await expect.poll(() => textsOf(page, '.verdict p'), PATIENCE).toEqual(['It holds on this instance.']);

    await fill(page, '#claim', 'bidirectedCut <= optimum');
    await page.click('#search');
    await expect
      .poll(() => textsOf(page, '.search p'), PATIENCE)
      .toEqual([expect.stringContaining('so far')]);
    await press(page, 'Stop');
    expect(await textsOf(page, '.search p')).toEqual([
      expect.stringMatching(/^The search was stopped\. No counterexample so far/),
    ]);
  });

  inChromium('names stay text, a file takes its options, and a bad address is named', async () => {
    const page = await open('#broken');
    expect(await textsOf(page, '.notes p')).toEqual([expect.stringContaining('address could not be read')]);
    const odd = '<img src=x onerror=alert(1)></script>';
    writeFileSync(
      join(folder, 'odd.csv'),
      Buffer.from(`\ufeffsource,target,cost\n${odd},שלום,7\n`, 'utf16le'),
    );
    await page.click('#open');
    await (await page.$('[type=file]')).uploadFile(join(folder, 'odd.csv'));
    await page.waitForSelector('dialog details[open]', PATIENCE);
    await fill(page, '[name=terminals]', `${odd},שלום`);
    await page.click('dialog .primary');
    expect([await values(page), await textsOf(page, '.edges bdi'), await page.$('img')]).toEqual([
      '7 7 7 7 7',
      [odd, 'שלום'],
      null,
    ]);
  });

  inChromium('a report’s link opens its counterexample', async () => {
    await command(folder, [
      'report',
      join(ROOT, 'counterexamples/akr-cross-monotonic'),
      '--out',
      'my report.html',
    ]);
    const page = await openPage('my report.html');
    await page.click('.drawn summary');
    await Promise.all([page.waitForNavigation(), page.click('.workbench')]);
    await settled(page);
    expect(await textsOf(page, '.share')).toEqual(['3/2', '3/2', '5/3', '2/3', '2/3']);
    expect(await textsOf(page, '.verdict output, .verdict p')).toEqual([
      '5/3',
      '3/2',
      'It fails on this instance.',
    ]);
  });
});
