import * as fc from 'fast-check';
import { MultiUndirectedGraph } from 'graphology';
import { parse as parseWithGraphology } from 'graphology-graphml';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT, samples } from '../../test/helpers.ts';
import { InputError } from '../core/support/errors.ts';
import { toUtf8 } from '../io/text-file.ts';
import { fromGraphology } from './attributed/graphology.ts';
import { parseInstance } from './json-instance.ts';
import { readInstanceBytes } from './read-instance.ts';
import { OUTPUT_FORMATS, writeInstance } from './write-instance.ts';

const FOLDER = join(ROOT, 'test/data/formats');
const FILES = Object.fromEntries(
  readdirSync(FOLDER, { withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ name }) => [name, readFileSync(join(FOLDER, name), 'utf8')]),
);
const TERMINALS = { terminals: ['1', '3', '4'] };
const optionsFor = (name) => (/^(edges|graph)/.test(name) ? TERMINALS : {});

function read(content, options = {}) {
  const { edges, pairs } = readInstanceBytes(toUtf8(Buffer.from(content)), {
    onWarning() {},
    ...options,
  }).instance.toJSON();
  return { edges, pairs };
}
const EXPECTED = read(FILES['instance.json']);

describe.each(Object.entries(FILES))('%s', (name, text) => {
  const ofLines = !/json|graphml/.test(name);

  test.each([
    ['as it is', text],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR', text.replaceAll('\n', '\r')],
    ['a BOM', `\ufeff${text}`],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16, big-endian', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['blank lines and stray spaces', `\n${text.replaceAll('\n', '  \n\n ')}`],
    ['no last line break', text.trimEnd()],
    ...(ofLines
      ? [
          ['upper case', text.toUpperCase()],
          ['lower case', text.toLowerCase()],
          ['tabs', text.replace(/[ ,]/g, '\t')],
          ['comments', `# première ligne\n${text.replaceAll('\n', '\n# 注\n')}`],
        ]
      : []),
  ])('reads the same with %s', (_, content) => expect(read(content, optionsFor(name))).toEqual(EXPECTED));

  test('damaged, gives an instance or a clear error, and nothing else', () => {
    const scraps = [
      '',
      '\n',
      ' ',
      '-',
      '"',
      ',',
      ';',
      '<',
      '{',
      '0',
      '99999999999',
      '1e999999999',
      'END',
      'E ',
      '__proto__',
      '\u0000',
      'é',
      '#',
      '/0',
    ];
    const edit = fc.tuple(
      fc.nat(text.length),
      fc.nat(6),
      fc.oneof(fc.constantFrom(...scraps), fc.string({ maxLength: 3 })),
    );
    const damaged = fc.tuple(fc.array(edit, { minLength: 1, maxLength: 4 }), fc.nat(4 * text.length));
    const property = fc.property(damaged, ([edits, keep]) => {
      const content = edits
        .reduce((own, [at, length, scrap]) => own.slice(0, at) + scrap + own.slice(at + length), text)
        .slice(0, keep);
      let result;
      try {
        result = read(content, optionsFor(name));
      } catch (error) {
        return error instanceof InputError && error.message.length < 600;
      }
      return parseInstance(result).pairs.length === result.pairs.length;
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  // A pattern that backtracks, or a reader that recurses, does not come back from these.
  test('with a piece repeated thousands of times, gives an instance or a clear error', () => {
    const piece = fc.oneof(
      fc.constantFrom(' ', '\n', 'c \n', '0', 'a', '[', '<a>', '\\"', "\\'", '#', ' }', 'k [ '),
      fc
        .tuple(fc.nat(text.length), fc.integer({ min: 1, max: 4 }))
        .map(([at, length]) => text.slice(at, at + length)),
    );
    const property = fc.property(fc.nat(text.length), piece, (at, repeated) => {
      try {
        read(text.slice(0, at) + repeated.repeat(3000) + text.slice(at), optionsFor(name));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message.length).toBeLessThan(600);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 12 });
  });
});

describe('STP', () => {
  const tree = FILES['tree.stp'];

  test('passes over unknown sections, and needs neither a magic line nor EOF', () => {
    expect(read(tree.replace(/^.*\n/, '').replace('EOF', 'SECTION Coordinates\nDD 1 0 0\nEND'))).toEqual(
      EXPECTED,
    );
  });

  test.each(['\n', '\r\n', '\r'])('counts the lines of a tree decomposition that end in %j', (end) => {
    const text = 'SECTION Tree Decomposition\ns td 2 2 3\nb 1 1 2\nb 2 2 3\n1 2\nEND\nSECTION Graph\nNodes x';
    expect(() => read(text.replaceAll('\n', end))).toThrow(/line 8: Nodes must be/);
  });

  test('a Root line names the first terminal', () => {
    expect(read(tree.replace('T 1', 'Root 3\nT 1')).pairs).toEqual([
      ['3', '1'],
      ['3', '4'],
    ]);
  });

  test('no proper prefix of a file passes for it', () => {
    for (let length = 0; length < tree.lastIndexOf('END') + 3; length++)
      expect(() => read(tree.slice(0, length))).toThrow(InputError);
  });

  test.each([
    ['Edges 4', 'Edges 5', /line 14: the section Graph declares 5 edges and lists 4/],
    ['Terminals 3', 'Terminals 4', /declares 4 terminals and lists 3/],
    ['Nodes 4', 'Nodes 3', /line 12: vertex 4 is not between 1 and 3/],
    ['Nodes 4', 'Nodes 2000000000', /line 8: 2,000,000,000 vertices are more than the limit/],
    ['E 1 2 3', 'E 1 2 1e999999999', /line 10: .* more than 1,000 digits/],
    ['E 1 2 3', 'E 1 2', /line 10: expected "E u v cost"/],
    ['E 1 2 3', 'A 1 2 3', /line 10: this is a directed/],
    ['T 3', 'T 3 2.5', /node-weighted/],
    ['T 1\nT 3\nT 4', 'TP 1 2\nTP 3 2\nTP 4 1', /prize-collecting/],
    ['Name', 'Problem "Hop-constrained tree"\nName', /hop-constrained/],
    ['E 3 4 12\nE 4 1 7', 'E 3 3 12\nE 4 4 7', /line 20: no path joins the pair \(1, 4\)/],
  ])('with "%s" as "%s" is refused', (old, changed, message) =>
    expect(() => read(tree.replace(old, changed))).toThrow(message),
  );
});

describe('tables', () => {
  test.each([
    ['no header', '1,2,3\n2,3,0.5\n3,4,12\n4,1,7'],
    [
      'a title, semicolons and decimal commas',
      'Straßen, 2024;;\n;;\nVon;Nach;Kosten\n1;2;3\n2;3;0,5\n3;4;12\n4;1;7,000',
    ],
    ['quoted decimal commas', 'u,v,weight\n1,2,3\n2,3,"0,5"\n3,4,12\n4,1,7'],
    [
      'more columns in another order',
      'Roads, north\nid,Cost,To,From,note\n0,3,2,1,x\n1,0.5,3,2\n2,12,4,3\n3,7,1,4,',
    ],
    ['a column of floats', '1,2.0,3\n2,3.0,0.5\n3,4.0,12\n4,1.0,7'],
    ['spaces', '1  2 3\n 2 3 1/2\n3 4 12\n4 1 7'],
    ['a separator line', 'sep=|\n1|2|3\n2|3|0.5\n3|4|12\n4|1|7'],
  ])('read with %s', (_, text) => expect(read(text, TERMINALS)).toEqual(EXPECTED));

  test.each([
    ['1;3;1,234\n3;4;2', /line 1: the mark in "1,234" could be/],
    ['1;3;1.234\n3;4;2', /--decimal/],
    ['1;3;1,5\n3;4;2.5', /line 2: "2.5" does not go with the decimal comma of line 1/],
    ['1,3,1,5\n3,4,2', /line 1: 4 cells where 3/],
    ['1,3\n3,4', /line 1: the edge "1"-"3" has no cost/],
    ['1,3,x\n3,4,1\n1,4,1', /line 1: the cost "x" is not a number/],
    ['7,8,x\n3,4,1\n1,4,1', /line 1: the cost "x" is not a number/],
    ['source,target,length,year\n1,3,1,2', /--cost-attribute/],
    ['source,target,weight,cost\n1,3,1,2', /more than one attribute/],
    ['source,target,type,weight\n1,3,Directed,2', /line 2: the graph is directed/],
    ['1,3,1\n#3,4,1', /line 2: .* a row or a comment/],
    ['1,3,1\n#DIV/0!,4,#DIV/0!', /line 2: .* a row or a comment/],
    ['1,3,1', /--terminals: the graph has no vertex "4"/],
  ])('%j is refused', (text, message) => expect(() => read(text, TERMINALS)).toThrow(message));

  test('options settle what is ambiguous', () => {
    const options = { terminals: ['a', 'b'], costAttribute: 'length' };
    expect(
      ['point', 'comma'].map(
        (decimal) => read('u;v;length;year\na;b;1,234;5', { ...options, decimal }).edges[0][2],
      ),
    ).toEqual([1234, '1.234']);
  });

  test.each([
    '1 3\n1 4',
    'Demands\ns;t\n1;3\n1;4',
    'TP 1 3\nTP 1 4',
    '[[1, 3], ["1", 4]]',
    'target,source\n3,1\n4,1',
  ])('pairs come from %j', (pairs) => {
    expect(read(FILES['edges.csv'], { pairsFile: { name: 'pairs', utf8: Buffer.from(pairs) } })).toEqual(
      EXPECTED,
    );
  });

  test('a file with no pairs says how to give them', () =>
    expect(() => read(FILES['edges.csv'])).toThrow(/--pairs-file FILE or --terminals/));
});

test.each([
  ['graph.graphml', 'edgedefault="undirected"', 'edgedefault="directed"', /line 6: the graph is directed/],
  ['graph.graphml', '<default>7</default>', '', /line 9: the edge "4"-"1" has no cost/],
  ['graph.graphml', '</graphml>', '', /truncated XML/],
  ['graphology.json', '"undirected"', '"mixed"', /edges\[0\]: the graph is directed/],
  ['or-library.txt', ' 1 3 4', ' 1 3', /declares 3 terminals and lists 2/],
  ['or-library.txt', ' 4 4', ' 4 5', /declares 5 edges, but 4 are listed/],
  ['groups.dat', 'S 1 3 4', 'S 1 5', /line 6: vertex 5 is not between 0 and 4/],
])('%s with %s changed is refused', (name, old, changed, message) => {
  expect(() => read(FILES[name].replace(old, changed), optionsFor(name))).toThrow(message);
});

describe.each(OUTPUT_FORMATS)('writing %s', (format) => {
  const names = [
    '__proto__',
    'constructor',
    '',
    ' a ',
    '"<&\'>',
    '#1',
    'end',
    '北\u00a0京',
    'a\nb\\',
    '007',
    '=1+1',
  ];
  const awkward = parseInstance({
    name: 'Ünï "code" # \\',
    edges: names.map((name, index) => [
      name,
      names[(index + 1) % names.length],
      ['1/3', '9007199254740993', '1e-12', 0][index % 4],
    ]),
    pairs: [
      ['__proto__', ''],
      ['lone', 'lone'],
    ],
  });
  const numbered = parseInstance({
    edges: [
      [2, 10, 1],
      [10, 7, 2],
    ],
    pairs: [
      [7, 2],
      [7, 10],
    ],
  });

  test('and reading it back keeps every value', () => {
    for (const sample of [awkward, numbered, parseInstance({ edges: [], pairs: [] }), ...samples(100)]) {
      expect(
        readInstanceBytes(Buffer.from(writeInstance(sample, format, () => {})), {
          onWarning() {},
        }).instance.toJSON(),
      ).toEqual(sample.toJSON());
    }
    expect(Object.keys(Object.prototype)).toEqual([]);
  });
});

test('graphology’s own reader understands the GraphML that is written', () => {
  const graph = parseWithGraphology(MultiUndirectedGraph, writeInstance(parseInstance(EXPECTED), 'graphml'));
  expect(fromGraphology(graph).toJSON()).toEqual(EXPECTED);
});

test('a comment does not hide that a section has no END', () => {
  const graph = 'SECTION Graph\nNodes 2\nE 1 2 5\nEND\n';
  const text = `${graph}SECTION Coordinates\nc none\nSECTION Terminals\nT 1\nT 2\nEND\nEOF`;
  expect(() => read(text)).toThrow('line 7: the section "Coordinates" has no END before this line');
});
