import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, scratch } from '../../test/helpers.ts';
import { Analysis } from '../law/analysis/analysis.ts';
import { readInstanceFile } from './instance-file.ts';

const CASES = join(ROOT, 'test/data/cases/files');
const saved = (file) => join(scratch({ file }), 'file');

async function solved(path, terminals, options = {}) {
  const warnings = [];
  const { instance } = readInstanceFile(path, {
    terminals: terminals?.split(',').map((part) => part.trim()),
    onWarning: (line) => warnings.push(line),
    ...options,
  });
  return [String(await new Analysis(instance).optimum()), ...warnings];
}
const saying = (optimum, warning) => (warning ? [optimum, expect.stringMatching(warning)] : [optimum]);

test.each([
  ['polish.csv', 'Łódź,Płock', { encoding: 'windows-1250' }, '5'],
  ['russian.csv', 'Омск,Тула', { encoding: 'windows-1251' }, '5'],
  ['japanese.csv', '東京,大阪', { encoding: 'shift_jis' }, '5'],
  ['declared.graphml', 'Łódź,Płock', {}, '5'],
  ['mixed.csv', 'Aue,Bonn', { encoding: 'windows-1252' }, '100', /line 2 .*looks like UTF-8/],
  ['full-stop.csv', 'Aue,Celle', {}, '100', /"Bonn" and "Bonn\."/],
  ['numbered-names.json', '10,30', {}, '5'],
  ['float-tuples.json', '(0.5, 0.0),(2.0, 0.5)', {}, '5'],
])('%s between %s with %j has the optimum %s', async (file, terminals, options, optimum, warning) =>
  expect(await solved(join(CASES, file), terminals, options)).toEqual(saying(optimum, warning)),
);

test.each([
  ['mixed.csv', {}, /line 3: .*--encoding windows-1252/],
  ['polish.csv', {}, /line 2: .*--encoding/],
  ['russian.csv', {}, /line 2: .*--encoding/],
  ['japanese.csv', {}, /line 2: .*--encoding/],
  ['japanese.csv', { encoding: 'euc-jp' }, /line \d: this is not valid EUC-JP/],
  ['polish.csv', { encoding: 'polish' }, /no encoding "polish"/],
  ['matrix.csv', {}, /adjacency matrix or a list of edges/],
])('%s with %j is refused', (file, options, cause) =>
  expect(solved(join(CASES, file), '0,2', options)).rejects.toThrow(cause),
);

test('windows-1252 is not taken for Latin-1, and the encoding holds for the pairs too', async () => {
  const folder = scratch({
    edges: Buffer.from('source,target,cost\n\x8eu,\x8c\x80,4', 'latin1'),
    pairs: Buffer.from('\x8eu,\x8c\x80', 'latin1'),
  });
  const options = { pairsFile: join(folder, 'pairs'), encoding: 'windows-1252' };
  expect(readInstanceFile(join(folder, 'edges'), options).instance.draft.pairs).toEqual([['Žu', 'Œ€']]);
});

test('a byte order mark comes before a label and a declaration', async () => {
  const xml = new TextDecoder('iso-8859-2').decode(readFileSync(join(CASES, 'declared.graphml')));
  const file = saved(Buffer.from(`\ufeff${xml}`, 'utf16le'));
  expect(await solved(file, 'Łódź,Płock')).toEqual(['5']);
  expect(await solved(file, 'Łódź,Płock', { encoding: 'latin2' })).toEqual(saying('5', /byte order mark/));
  expect(await solved(saved(xml.replace('ISO-8859-2', 'utf-16')), 'Łódź,Płock')).toEqual(['5']);
});

test.each([
  ['Ford', '"Ford,"'],
  ['Köln', 'Koln'],
  ['Łódź', 'Lodz'],
  ['St. Louis', 'St Louis'],
  ['New York', 'New-York'],
  ['7', '7.'],
])('%s and %s look alike', async (one, other) =>
  expect(await solved(saved(`source,target,cost\nx,${one},1\n${other},y,1\nx,y,9`), 'x,y')).toEqual(
    saying('9', /look alike/),
  ),
);

test.each([
  ['v', "v'"],
  ['hub_1_23', 'hub_12_3'],
  ['hub 1.1', 'hub 11'],
])('%s and %s do not look alike', async (one, other) =>
  expect(await solved(saved(`source,target,cost\nx,${one},1\n${other},y,1\nx,y,9`), 'x,y')).toEqual(['9']),
);

test.each([
  '0 1 4 2\n2 0 1 2\n5 3 0 2\n1 1 1 0',
  '999,1,4\n1,999,2\n4,2,999',
  '0,1,2\n0,1,4\n2,0,1\n5,3,0',
  'a,b,c\n0,1,4\n2,0,1\n5,3,0',
  ',0,1,2\n0,0,1,4\n1,2,0,1\n2,5,3,0',
])('the matrix %j is not read as edges', (text) =>
  expect(solved(saved(text), '0,2')).rejects.toThrow(/adjacency matrix/),
);

test('a header settles that a square table lists edges', async () =>
  expect(await solved(saved('source,target,cost\n0,1,4\n2,0,1\n5,3,0'), '0,2')).toEqual(['1']));

test.each([
  [{ links: [{ source: ['a', 1], target: ['b', 2], weight: 5 }] }, `('a', 1),("b",2)`],
  [{ links: [{ source: [[0, 1], 2], target: [[1, 1], 2], weight: 5 }] }, '((0.0, 1), 2),((1,1.0),2)'],
  ["(0.5, 0.0) (1.0, 1.0) {'weight': 5}", '(0.5,0),(1,1)'],
])('the tuples of %j are named by %s', async (file, terminals) =>
  expect(await solved(saved(file), terminals)).toEqual(['5']),
);

const EDGE = { edges: [['a', 'b', 1]], pairs: [['a', 'b']] };
const STP =
  'SECTION Graph\nNodes 2\nEdges 1\nE 1 2 1\nEND\nSECTION Terminals\nTerminals 2\nT 1\nT 2\nEND\nEOF';

test.each([{ costAttribute: 'length' }, { decimal: 'comma' }, { linkEnds: 'position' }])(
  '%j is refused where it cannot be honoured',
  async (options) => {
    for (const file of [EDGE, STP])
      await expect(solved(saved(file), undefined, options)).rejects.toThrow(/cannot be honoured/);
  },
);

test.each([{ undirected: true }, { decimal: 'point' }, { linkEnds: 'id' }])(
  '%j gets a line where it is idle',
  async (options) =>
    expect(await solved(saved(EDGE), undefined, options)).toEqual(saying('1', /changes nothing/)),
);
