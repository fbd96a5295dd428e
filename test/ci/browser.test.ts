import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launch } from 'puppeteer-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { readStore } from '../../src/store/store.ts';
import { range } from '../../src/support/lists.ts';
import { cli, ROOT } from '../helpers.ts';

const folder = mkdtempSync(join(tmpdir(), 'moatcheck-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const AKR = readStore(join(ROOT, 'counterexamples/akr-cross-monotonic')).stored[0].file;
const HEBREW = ['אלף', 'בית', 'גימל'];
const MANY = 34;

const pathOf = ([a, b, c], cost) => ({
  edges: [
    [a, b, cost],
    [b, c, 1],
  ],
  pairs: [[a, c]],
});

beforeAll(() => {
  const save = (name, instance, law) =>
    writeFileSync(join(folder, name), JSON.stringify({ version: 1, law, instance, explanation: name }));

  // The README's own-method example, as it stands there.
  const readme = readFileSync(join(ROOT, 'README.md'), 'utf8');
  writeFileSync(join(folder, 'mine.ts'), /```ts\n(\/\/ mine\.ts\n[^]*?)```/.exec(readme)[1]);
  const commands = readme.matchAll(
    /^npx moatcheck (verify --method mine\.ts [^#\n]*|report found [^#\n]*)/gm,
  );
  expect([...commands].map(([, args]) => cli(folder, args.trim()).status)).toEqual([1, 0]);

  // The committed store, every awkward name and kind of edge, and a run of each kind that draws.
  cpSync(join(ROOT, 'counterexamples'), join(folder, 'all'), { recursive: true });
  cpSync(join(ROOT, 'test/data/awkward-counterexample.json'), join(folder, 'all/awkward.json'));
  save('all/hebrew.json', pathOf(HEBREW, 2), 'hebrew');
  writeFileSync(
    join(folder, 'run.json'),
    cli(folder, 'verify competitive --runs 50 --seed 1 --workers 1 --json').stdout,
  );
  writeFileSync(
    join(folder, 'table.json'),
    cli(folder, 'tabulate optimum/totalShare --family clique --json').stdout,
  );
  expect(cli(folder, 'report all --run run.json --run table.json --out all.html').status).toBe(0);

  cpSync(join(ROOT, 'counterexamples/akr-cross-monotonic'), join(folder, 'many'), { recursive: true });
  for (const index of range(MANY))
    save(`many/${100 + index}.json`, pathOf(['a', 'b', 'c'], 100 + index), 'many');
  expect(cli(folder, 'report many --out many.html').status).toBe(0);
}, 300_000);

const found = (...names) =>
  execFileSync('sh', ['-c', names.map((name) => `command -v ${name}`).join(' || ')], {
    encoding: 'utf8',
  }).trim();

// Neither browser may look up a host. Both are dark, which only the page itself should follow.
const BROWSERS = {
  Chromium: (scripts) => ({
    executablePath: process.env.MOATCHECK_CHROMIUM ?? found('chromium'),
    args: [
      '--host-resolver-rules=MAP * ~NOTFOUND',
      '--disable-component-update',
      `--blink-settings=preferredColorScheme=0${scripts ? '' : ',scriptEnabled=false'}`,
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ],
  }),
  Firefox: (scripts) => ({
    browser: 'firefox',
    executablePath: process.env.MOATCHECK_FIREFOX ?? found('firefox-esr', 'firefox'),
    extraPrefsFirefox: {
      'network.dns.disabled': true,
      'layout.css.prefers-color-scheme.content-override': 0,
      'javascript.enabled': scripts,
    },
  }),
};

const urlOf = (file, hash = '') => pathToFileURL(join(folder, file)).href + hash;
const textsOf = (page, selector) => page.$$eval(selector, (all) => all.map((own) => own.textContent));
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

describe.each(Object.keys(BROWSERS))('%s', (name) => {
  const downloads = join(folder, name);
  let browser, context;
  beforeAll(async () => {
    browser = await launch({ ...BROWSERS[name](true), timeout: 120_000 });
    context = await browser.createBrowserContext({
      downloadBehavior: { policy: 'allow', downloadPath: downloads },
    });
  }, 150_000);
  afterAll(() => browser?.close());

  /** A page that fails the test if it complains or asks for anything. */
  async function open(file, hash, width = 1200) {
    const page = await context.newPage();
    const trouble = [];
    page.on('console', (message) => trouble.push(message.text()));
    page.on('pageerror', (error) => trouble.push(error.message));
    page.on('request', (request) => /^(file|data|blob):/.test(request.url()) || trouble.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(trouble).toEqual([]);
    });
    await page.setViewport({ width, height: 800 });
    await page.goto(urlOf(file, hash));
    return page;
  }
  const akrId = () =>
    /id="(akr-cross-monotonic-\w+)"/.exec(readFileSync(join(folder, 'all.html'), 'utf8'))[1];

  test('the README’s example opens on the law that the method violates', async () => {
    const page = await open('report.html');
    const visible = await page.evaluate(() => document.body.innerText);
    expect(visible).toMatch(/^moatcheck report\s+mine\.ts violates 1 law: cross-monotonic\n/);
    expect(visible).toMatch(/replay found\S+ --method mine\.ts/);
    expect(visible).not.toMatch(/skipped|not run|competitive/);
    const { top, bars } = await page.evaluate(() => ({
      top: document.querySelector('svg').getBoundingClientRect().top,
      bars: [...document.querySelectorAll('.shares tr')].map((row) => [
        row.querySelector('.share').textContent === '0',
        row.querySelector('.bar').offsetWidth === 0,
      ]),
    }));
    expect(top).toBeLessThan(800);
    expect(bars.length).toBeGreaterThan(2);
    expect(bars.filter(([zero, empty]) => zero !== empty)).toEqual([]);
  });

  test('the keys work anywhere in a counterexample, and take the shares from 0 to their exact values', async () => {
    const [page, within] = [await open('all.html'), `#${akrId()}`];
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
    const page = await open('many.html', `#${akrId()}@2/3`);
    expect(await textsOf(page, `#${akrId()}[open] .time`)).toEqual(['2/3']);
    const shown = cli(folder, ['show', AKR, '--at', '2/3']).stdout.matchAll(/by time.*/g);
    const shares = [...shown].flatMap(([line]) =>
      [...line.matchAll(/pays ([\d/]+)/g)].map(([, share]) => share),
    );
    expect(await textsOf(page, `#${akrId()} .share`)).toEqual(shares);

    expect(await page.$eval('#missing', (notice) => notice.hidden)).toBe(true);
    await page.evaluate(() => (location.hash = '#gone-0123456789ab@1'));
    await page.waitForSelector('#missing', { visible: true });
  });

  test('a dark page saves the light SVG and the TikZ that show prints for that time', async () => {
    const page = await open('all.html', `#${akrId()}@1/2`);
    const within = `#${akrId()}`;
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
      expect(await save(`.body > .save .${extension}`, `${akrId()}.${extension}`)).toBe(expected);
    }
    await page.keyboard.press('ArrowRight');
    const one = await save('figure:last-child .svg', `${akrId()}-2.svg`);
    expect(one.match(/at time [\d/]+/g)).toEqual(['at time 21/40']);

    await page.goto(urlOf(`${name}/${akrId()}-2.svg`));
    const fills = await page.evaluate(() =>
      ['rect', 'text'].map((tag) => getComputedStyle(document.querySelector(tag)).fill),
    );
    expect(fills).toEqual(['rgb(255, 255, 255)', 'rgb(26, 29, 33)']);
  });

  test.each([1200, 360])(
    'at %i px, no label hides another and the page does not scroll sideways',
    async (width) => {
      const page = await open('all.html', '', width);
      const { pictures, hidden, fits, injected } = await page.evaluate(async () => {
        for (const details of document.querySelectorAll('details')) details.open = true;
        await new Promise((done) => setTimeout(done, 100));
        const overlap = (a, b) =>
          a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
        const all = [...document.querySelectorAll('svg')].map((svg) => [...svg.querySelectorAll('text')]);
        const covering = all.flatMap((texts) =>
          texts.filter((text, index) =>
            texts.slice(0, index).some((other) => overlap(text.getBBox(), other.getBBox())),
          ),
        );
        return {
          pictures: all.length,
          hidden: covering.map((text) => text.textContent),
          fits: document.documentElement.scrollWidth <= innerWidth,
          injected: 'injected' in window,
        };
      });
      expect(pictures).toBeGreaterThan(20);
      expect({ hidden, fits, injected }).toEqual({ hidden: [], fits: true, injected: false });
    },
  );

  test('right-to-left names stay in order', async () => {
    const page = await open('all.html');
    const lefts = await page.$$eval(
      '[id^=hebrew] pre',
      (lines, names) =>
        lines
          .filter((line) => /^(forest|pairs)/.test(line.textContent))
          .map((line) => {
            const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
            const places = [];
            for (let node; (node = walker.nextNode());) {
              for (const { index } of node.data.matchAll(new RegExp(`${names.join('|')}|\\d`, 'g'))) {
                const letter = new Range();
                letter.setStart(node, index);
                letter.setEnd(node, index + 1);
                places.push(letter.getBoundingClientRect().left);
              }
            }
            return places;
          }),
      HEBREW,
    );
    expect(lefts.map(({ length }) => length)).toEqual([7, 3]);
    expect(lefts).toEqual(lefts.map((places) => places.toSorted((a, b) => a - b)));
  });

  test('a large store is built only where it is opened, and is printed whole', async () => {
    const page = await open('many.html');
    const last = 'details[id^=many]:last-of-type';
    expect([await page.$(`${last} svg`), (await page.$$('.controls')).length]).toEqual([null, 1]);
    await page.click(`${last} summary`);
    await page.waitForSelector(`${last} .controls`);
    expectEveryFigure(await printed(page));
  });

  test('with scripts off, every counterexample has its figure', async () => {
    const plain = await launch({ ...BROWSERS[name](false), timeout: 120_000 });
    onTestFinished(() => plain.close());
    const page = await plain.newPage();
    await page.goto(urlOf('many.html'));
    const text = await printed(page);
    expectEveryFigure(text);
    // The script would have added the time to the titles.
    expect(text).not.toContain('at time');
  });
});
