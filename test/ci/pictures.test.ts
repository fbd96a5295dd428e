import { instance as graphviz } from '@viz-js/viz';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { Rational } from '../../src/core/exact/rational.ts';
import { range } from '../../src/core/support/lists.ts';
import { readStore } from '../../src/io/store.ts';
import { cli, instance, ROOT, scratch } from '../helpers.ts';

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
    // The figures' data, and the page's script.
    '<script',
    '</script',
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

test('a lifted primal comes with its objective, its death times and its ranking', () => {
  const saved = {
    version: 1,
    law: 'own',
    explanation: '',
    instance: instance('a-b:4 c-d:2', 'a-b c-d'),
    scenes: [{ label: 'lifted', of: 'lifted' }],
  };
  const { stdout } = cli(scratch(), 'show -', JSON.stringify(saved));
  expect(stdout).toContain('player 0 dies at 2, player 1 dies at 1');
  expect(stdout).toContain('ranking player 1 < player 0');
  const terms = /value {3}6 = Σ c\(e\)·x_e \+ Σ d\(w\)·x_w = (.*)/.exec(stdout)[1].split(' + ');
  const products = terms.map((term) =>
    term.split(' × ').reduce((a, b) => a.mul(Rational.parse(b)), Rational.of(1)),
  );
  expect(String(Rational.sum(products))).toBe('6');
});

test('long names stay distinct, wherever they differ', () => {
  const long = 'a-warehouse-in-the-north-of-the-city-by-the-old-harbour-gate-number';
  const names = [`${long}-1`, `${long}-2`, `${long}-1-${long}`, `${long}-2-${long}`];
  const path = { edges: range(3).map((at) => [names[at], names[at + 1], 1]), pairs: [[names[0], names[3]]] };
  const shown = (format) => cli(scratch(), `show - --format ${format}`, JSON.stringify(path)).stdout;
  expect(
    new Set(textsIn(shown('svg')).filter((text) => /^\S*…\S*$/.test(text) && text.length < 20)).size,
  ).toBe(4);
  const ends = /edges {2}(.*)/.exec(shown('text'))[1].split('  ');
  expect(new Set(ends).size).toBe(3);
});

const METHODS = {
  'mine.mjs': 'export default ({ pairs }) => pairs.map(() => 7);',
  'throws.mjs': 'export default () => { throw new Error("no"); };',
  'unstable.mjs': 'let calls = 0; export default ({ pairs }) => pairs.map(() => ++calls);',
  'ordered.mjs': 'export default ({ pairs }) => pairs.map((_, place) => place);',
  'crowded.mjs': 'export default ({ pairs }) => pairs.map(() => pairs.length);',
};

/** What `show` says of the counterexample that `verify` finds. */
function shownAfter(args, files = METHODS) {
  const folder = scratch(files);
  const { json } = cli(folder, `verify ${args} --seed 1 --workers 1 --save found --json`);
  const text = cli(folder, ['show', json.laws[0].counterexample.file]).stdout;
  return {
    folder,
    text,
    panels: [...text.matchAll(/^(\S.*)\n {2}(?:shares|time|no )/gm)].map(([, label]) => label),
  };
}

test('the panels show what was compared', () => {
  expect(shownAfter('same-as-reference --method mine.mjs --same-as jain-vazirani').panels).toEqual([
    'mine.mjs',
    'jain-vazirani',
  ]);
  expect(shownAfter('method-answers --method throws.mjs').text).not.toMatch(/KLS|pays/);

  const unstable = shownAfter('method-stable --method unstable.mjs').text;
  const [first, second] = [...unstable.matchAll(/shares {2}player 0 pays (\d+)/g)].map(([, share]) => share);
  expect(Number(second)).toBeGreaterThan(Number(first));

  const { panels } = shownAfter('moulin-group-strategyproof --method crowded.mjs');
  expect(panels).toEqual([expect.stringMatching(/^true values/), expect.stringMatching(/^false bids/)]);

  expect(shownAfter('pair-order-invariant --method ordered.mjs').text).toMatch(
    /player 0 pays 0, player 1 pays 1\n[^]*player 1 pays 0, player 0 pays 1\n/,
  );
});

test('a user’s quantities and inputs are in show and in the report, which run none of the user’s code', () => {
  const { folder, text } = shownAfter('--laws own.mjs', {
    'own.mjs': `import { atMost, defineLaw, defineQuantity } from 'moatcheck';
      import { perEdge, perPair } from 'moatcheck/arbitraries';
      export const size = defineQuantity({ name: 'size', compute: ({ edges }) => 41 + edges.length });
      export default defineLaw({
        id: 'own',
        inputs: { prize: perPair(), toll: perEdge() },
        check: async (analysis, { prize, toll }) =>
          !prize[0] || !toll[0] || atMost(await analysis.value('size'), prize[0].add(toll[0])),
      });`,
  });
  expect(text).toMatch(/player +prize\n +0 = \(\w, \w\) +0\n\n +edge +toll\n +\w-\w:\d +0\n[^]*size +42/);
  writeFileSync(join(folder, 'own.mjs'), 'process.exit(9);');
  expect(cli(folder, 'report found --out -').stdout).toMatch(
    /<th>prize<[^]*<th>toll<[^]*<td>size<\/td><td>42</,
  );
});

test('files of 0.1.0 get the players’ own numbers, the reference, and the factor in the statement', () => {
  const shown = (law, method, more) => {
    const saved = { version: 1, law, explanation: '', instance: instance('a-b a-c:3', 'a-b a-c'), ...more };
    const file = JSON.stringify({ ...saved, method: { origin: 'module', name: 'mine.mjs', ...method } });
    return cli(scratch(), 'show -', file).stdout;
  };
  const own = { label: 'before', of: 'method', shares: ['0', '1'] };
  const reordered = { ...own, label: 'after', instance: instance('a-b a-c:3', 'a-c a-b') };
  expect(shown('pair-order-invariant', {}, { inputs: { order: [1, 0] }, scenes: [own, reordered] })).toMatch(
    /after\n +shares +player 1 pays 0, player 0 pays 1/,
  );
  expect(shown('same-as-reference', { sameAs: 'jain-vazirani' }, { scenes: [own] })).toMatch(
    /\njain-vazirani\n +shares +player 0 pays 1\/2, player 1 pays 3\/2/,
  );
  const statement = 'The forest costs at most twice the optimum.';
  expect(shown('forest-within-ratio', { factor: '3' }, { statement })).toContain('at most 3 times');
});

test('the manual’s figure is what show draws', () => {
  const [{ file }] = readStore(join(ROOT, 'counterexamples/akr-cross-monotonic')).stored;
  expect(cli(ROOT, ['show', file, '--format', 'svg', '--at', '3/4']).stdout).toBe(
    readFileSync(join(ROOT, 'docs/akr-cross-monotonic.svg'), 'utf8'),
  );
});
