import { join } from 'node:path';
import { expect, test } from 'vitest';
import { explain } from '../../cli/explain.ts';
import { Rational } from '../../src/core/exact/rational.ts';
import { range } from '../../src/core/support/lists.ts';
import { readStore } from '../../src/io/store.ts';
import { figureOf, sheetFor } from '../../src/view/drawing/figure.ts';
import { plotOf } from '../../src/view/drawing/plot.ts';
import { sheetOf } from '../../src/view/drawing/sheet.ts';
import { texOf } from '../../src/view/drawing/tex.ts';
import { drawingAsTikz } from '../../src/view/drawing/tikz.ts';
import { cli, ROOT, scratch } from '../helpers.ts';
import { execFileSync, spawnSync } from '../spawn.ts';

/** Compiles to one page with no glyph missing, and gives each word's box. */
function compiled(source) {
  const cwd = scratch({ 'figure.tex': `\\tracinglostchars=3\n${source}` });
  const args = ['-halt-on-error', '-interaction=nonstopmode', 'figure.tex'];
  const { status, stdout } = spawnSync('pdflatex', args, { cwd, encoding: 'utf8' });
  expect([status, stdout]).toEqual([0, expect.stringContaining('(1 page')]);
  const boxes = execFileSync('pdftotext', ['-bbox', 'figure.pdf', '-'], { cwd, encoding: 'utf8' });
  return [...boxes.matchAll(/xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</g)].map((found) => {
    const [left, top, right, bottom] = found.slice(1, 5).map(Number);
    return { left, top, right, bottom, text: found[5] };
  });
}

const { stored } = readStore(
  join(ROOT, 'counterexamples'),
  join(ROOT, 'test/data/awkward-counterexample.json'),
);

test.each(stored)('the TikZ for $counterexample.law compiles to one page', async ({ counterexample }) => {
  const figure = await figureOf(await explain(counterexample), Rational.parse('3/4'));
  expect(compiled(drawingAsTikz(sheetFor(figure, true)))).not.toEqual([]);
});

test('every character compiles', () => {
  const all = range(0x30000).map((code) => String.fromCodePoint(code));
  // All the others become a number, as these few do.
  const spelled = all.filter((character) => !texOf(character, []).source.includes('\\underline'));
  expect(spelled).toEqual(expect.arrayContaining(['é', 'ß', 'λ', '\\', '≤']));
  const others = ['ſ', 'ẛ', 'ǅ', 'ﬁ', '😀', '\u0301', '\ud800'];
  expect(compiled(drawingAsTikz(sheetOf([[...spelled, ...others].join(' ')], []))).length).toBeGreaterThan(
    300,
  );
});

test('an arc between two such names keeps its arrow', () => {
  expect(texOf('Москва→北京', []).source).toBe('\\underline{1}$\\to$\\underline{2}');
});

test('names that are not Latin keep to their places, and a key spells them', () => {
  const names = ['北京市朝阳区', '北京市海淀区', 'Санкт-Петербург', 'תל אביב', 'ΣΘΩΦΨΞΔΓΛΠ', 'Straſse'];
  const ring = {
    edges: names.map((name, at) => [name, names[(at + 1) % 6], 1]),
    pairs: [[names[0], names[3]]],
  };
  const words = compiled(cli(scratch(), 'show - --format tikz', JSON.stringify(ring)).stdout);
  const overlap = (a, b) =>
    a.left + 1 < b.right && b.left + 1 < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom;
  expect(words.filter((word, index) => words.slice(0, index).some((other) => overlap(word, other)))).toEqual(
    [],
  );
  expect(words.map(({ text }) => text).join(' ')).toMatch(/U\+671D[^]*U\+6D77[^]*U\+017F/);
});

test('a plot compiles', () => {
  const drawing = plotOf([
    {
      name: 'a_b',
      points: [
        [1, 1],
        [2, NaN],
        [1000, 1e200],
      ],
    },
  ]);
  expect(compiled(drawingAsTikz(sheetOf([], [{ drawing, title: 'a/b', caption: [] }])))).not.toEqual([]);
});

test('Polish and Hungarian names are set as letters', () => {
  const source = drawingAsTikz(sheetOf(['Łódź Erdős Győr żółć Gdańsk Dąbrowa Timișoara'], []));
  expect(source).not.toContain('\\underline');
  // The typewriter font would give a brace for the double acute, and an underscore for the dot.
  expect(
    compiled(source)
      .map(({ text }) => text)
      .join(''),
  ).not.toMatch(/[}_␣]/);
});

test('a figure with several panels keeps to a line of an article', async () => {
  const { counterexample } = stored.find((own) => own.counterexample.law === 'kls-within-bidirected');
  const source = drawingAsTikz(sheetFor(await figureOf(await explain(counterexample))));
  const [picture] = /\\begin\{tikzpicture\}[^]*\\end\{tikzpicture\}/.exec(source);
  const check = '\\ifdim\\dimexpr\\wd0+\\parindent>\\textwidth\\errmessage{too wide}\\fi';
  const article = `\\documentclass{article}\\usepackage{tikz}\\begin{document}\\setbox0\\hbox{${picture}}${check}\\box0\\end{document}`;
  expect(compiled(article)).not.toEqual([]);
});
