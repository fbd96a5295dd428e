import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { cli, ROOT } from '../helpers.ts';
import { BROWSER_NAMES, folderForPages, onPath, pagesIn } from './browsers.ts';

const folder = folderForPages();
const HEBREW = ['אלף', 'בית', 'גימל'];

beforeAll(() => {
  writeFileSync(
    join(folder, 'mine.ts'),
    `import { kls } from 'moatcheck';
    export default (instance) => instance.pairs.map(() => kls(instance).total.div(instance.pairs.length));`,
  );
  const commands = [
    'verify --method mine.ts --runs 200 --seed 1 --save found',
    'report found --out report.html',
  ];
  expect(commands.map((args) => cli(folder, args).status)).toEqual([1, 0]);

  // The committed store, every awkward name and kind of edge, and a run of each kind that draws.
  cpSync(join(ROOT, 'counterexamples'), join(folder, 'all'), { recursive: true });
  cpSync(join(ROOT, 'test/data/awkward-counterexample.json'), join(folder, 'all/awkward.json'));
  const statement = `${HEBREW[0]} < 2, ${HEBREW[1]} > 3`;
  writeFileSync(join(folder, 'all/hebrew.json'), onPath('hebrew', HEBREW, 2, { statement }));
  writeFileSync(
    join(folder, 'run.json'),
    cli(folder, 'verify competitive --runs 50 --seed 1 --workers 1 --json').stdout,
  );
  writeFileSync(
    join(folder, 'table.json'),
    cli(folder, 'tabulate optimum/totalShare --family clique --json').stdout,
  );
  expect(cli(folder, 'report all --run run.json --run table.json --out all.html').status).toBe(0);
}, 300_000);

describe.each(BROWSER_NAMES)('%s', (name) => {
  const open = pagesIn(name, folder);

  test('the report on a user’s method opens on the law that the method violates', async () => {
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

  test.each([1200, 360])(
    'at %i px, no label hides another and the page does not scroll sideways',
    async (width) => {
      const page = await open('all.html', '', { width });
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
      '[id^=hebrew] pre, .statement',
      (lines, names) =>
        lines
          .filter((line) => /^(forest|pairs|The claim: א)/.test(line.textContent))
          .map((line) => {
            const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
            const places = [];
            for (let node = walker.nextNode(); node; node = walker.nextNode()) {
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
    expect(lefts.map(({ length }) => length)).toEqual([4, 7, 3]);
    expect(lefts).toEqual(lefts.map((places) => places.toSorted((a, b) => a - b)));
  });

  test('on a phone, just the drawings that are cut off say that they scroll', async () => {
    const page = await open('all.html', '', { width: 320, hasTouch: true });
    const kinds = () =>
      page.$$eval('details[open] .drawing', (all) =>
        all.map((own) =>
          [own.scrollWidth > own.clientWidth, own.nextElementSibling.checkVisibility()].join(),
        ),
      );
    await expect.poll(async () => new Set(await kinds())).toEqual(new Set(['true,true', 'false,false']));
  });
});
