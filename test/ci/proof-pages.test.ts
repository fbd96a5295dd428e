import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { cli, command, ROOT } from '../helpers.ts';
import { spawnSync } from '../spawn.ts';
import { BROWSER_NAMES, folderForPages, pagesIn, textsOf } from './browsers.ts';

const folder = folderForPages();
const stored = (name) => join(ROOT, 'test/data/every-graph', name);

beforeAll(async () => {
  const prove = (claim, file) =>
    command(folder, ['prove', '--claim', claim, '--every-graph', '--pairs', '2', '--certificate', file]);
  await prove('optimum <= 4/3 * totalShare', 'proof.jsonl');
  await prove(
    'share(0) <= share(0,[0]) && liftedCut([0]) <= 2.5e-1 * 2*pairs * optimum([0]) + min(akrDual, distance(0))',
    'terms.jsonl',
  );
  await command(folder, [
    'report',
    '--run',
    'proof.jsonl',
    '--run',
    stored('rule-with-hypothesis.jsonl'),
    '--out',
    'report.html',
  ]);
});

async function pagesOfLatex(file) {
  const { stdout: source } = await command(folder, ['show', file, '--format', 'latex']);
  expect(source.match(/\\usepackage.*/g)).toEqual(['\\usepackage{amsthm}']);
  expect(source).toMatch(/^[\n -~]*$/);
  writeFileSync(join(folder, 'proof.tex'), `\\tracinglostchars=3\n${source}`);
  const args = ['-halt-on-error', '-interaction=nonstopmode', 'proof.tex'];
  const { status, stdout } = spawnSync('pdflatex', args, { cwd: folder, encoding: 'utf8' });
  expect([status, stdout]).toEqual([0, expect.not.stringContaining('Overfull')]);
  return Number(/\((\d+) page/.exec(stdout)[1]);
}

test('a proof of 300,000 steps is summed up in a small heap', () => {
  const claim = ['--claim', 'optimum <= 3/2 * totalShare'];
  cli(folder, ['prove', ...claim, '--every-graph', '--pairs', '3', '--certificate', 'large.jsonl']);
  const smallHeap = { ...process.env, NODE_OPTIONS: '--max-old-space-size=100' };
  expect(cli(folder, 'show large.jsonl', '', smallHeap)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('--case'),
  });
});

test('the proof of 4/3 takes three pages of LaTeX', async () => {
  expect(await pagesOfLatex('proof.jsonl')).toBeLessThanOrEqual(3);
});

test.each([
  'terms.jsonl',
  ...['rule-with-hypothesis', 'uncrossed', 'relaxed', 'timed'].map((name) => stored(`${name}.jsonl`)),
])('the LaTeX of %s compiles', async (file) => {
  expect(await pagesOfLatex(file)).toBeGreaterThan(0);
});

describe.each(BROWSER_NAMES)('a proof in the report, in %s', (name) => {
  const open = pagesIn(name, folder);

  test('is a tree of cases, and a link to one opens it with moats that play', async () => {
    const page = await open('report.html');
    expect(await textsOf(page, '.overview li')).toEqual([
      expect.stringContaining('optimum <= 4/3 * totalShare'),
      expect.stringContaining('implies'),
    ]);
    const id = await page.$eval('.cases .cases .cases [id$="case-10"]', (own) => own.id);
    await page.evaluate((own) => location.assign(`#${own}`), id);
    await page.waitForSelector(`#${id} .controls`, { visible: true });
    expect(await textsOf(page, `#${id} .facts td:last-child`)).toContain('the forest s₀s₁, s₀t₁, t₀s₁');
    // The instance lies in the case: its edges go tight in the case's order.
    const events = (await textsOf(page, `#${id} .events li`)).join(' ');
    expect(events.match(/[st]\d-[st]\d/g)).toEqual(['s0-s1', 's0-t1', 't0-s1']);
    const [total] = await textsOf(page, `#${id} .total`);
    await page.keyboard.press('PageDown');
    expect(await textsOf(page, `#${id} .total`)).not.toEqual([total]);
  });
});
