import { instance as graphviz } from '@viz-js/viz';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { range } from '../src/support/lists.ts';
import { cli, instance, ROOT, scratch } from '../test/helpers.ts';

const AWKWARD = join(ROOT, 'test/data/awkward-counterexample.json');
const show = (format) => cli(scratch(), ['show', AWKWARD, '--format', format, '--at', '1/2']).stdout;

function textsIn(svg) {
  const texts = [];
  const parser = new SaxesParser();
  parser.on('text', (text) => texts.push(text));
  parser.write(svg).close();
  return texts;
}

test('names stay text in SVG, and in what Graphviz makes of the DOT', async () => {
  for (const svg of [show('svg'), (await graphviz()).renderString(show('dot'), { format: 'svg' })]) {
    expect(textsIn(svg)).toEqual(
      expect.arrayContaining(['</script>', 'a_b%', '\\input{x}', '"\'&lt;', '\\u001b[31m', '北京 Köln']),
    );
  }
});

test('no name or message becomes a command in TikZ, or a tag in the report', () => {
  const tikz = show('tikz');
  expect(tikz).not.toMatch(/\\input|[%&_#^]|[^\n -~]/);
  expect(tikz.match(/\\end\{document\}/g)).toHaveLength(1);

  const folder = scratch();
  cli(folder, ['report', AWKWARD, '--out', 'report.html']);
  expect(readFileSync(join(folder, 'report.html'), 'utf8').match(/<\/?(script|img|b)\b/g)).toEqual([
    '<script',
    '</script',
  ]);
});

test('--at gives the shares so far', () => {
  const { stdout } = cli(
    scratch(),
    'show - --at 3/4',
    JSON.stringify(instance('a-b b-c c-d d-a', 'a-c b-d')),
  );
  expect(stdout).toContain('by time 3/4, player 0 pays 9/8, player 1 pays 9/8');
});

test.each(['text', 'svg', 'tikz', 'dot'])('a graph too large to draw gets a summary as %s', (format) => {
  const path = { edges: range(500).map((vertex) => [vertex, vertex + 1, 1]), pairs: [[0, 500]] };
  expect(cli(scratch(), `show - --format ${format}`, JSON.stringify(path)).stdout).toMatch(
    /Too\\? large\\? to\\? draw/,
  );
});
