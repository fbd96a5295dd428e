import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { analyse, fromGraphology, readInstance, toGraphology } from '../../api/index.ts';
import { ROOT, scratch } from '../../test/helpers.ts';
import { parseInstance } from './json-instance.ts';
import { readInstanceBytes } from './read-instance.ts';
import { writeInstance } from './write-instance.ts';

const DATA = join(ROOT, 'test/data/formats');

/** What `work` gives, with all that it warned of. */
function heard(work) {
  const warnings = [];
  return { value: work((line) => warnings.push(line)), warnings };
}
const saying = (...patterns) => patterns.filter(Boolean).map((pattern) => expect.stringMatching(pattern));
const read = (text, options = {}) =>
  heard((onWarning) => readInstanceBytes(Buffer.from(text), { onWarning, ...options }).instance.toJSON());
const edgesOf = ({ edges }) => edges.map((edge) => edge.join(' ')).join(', ');
const between = (list) => ({ terminals: list.split(',') });

describe('a file as a tool saved it', () => {
  test.each([
    [
      'index-km.csv',
      between('1,3'),
      '7',
      /index-km.csv: .*"city_a" and "city_b" as the ends, and "km" as the cost/,
    ],
    ['default-header.csv', between('0,2'), '12', /line 1 is ambiguous.*--cost-attribute 2/],
    ['default-header.csv', { ...between('0,2'), costAttribute: '2' }, '20', /took line 1 as the header/],
    ['sci-ids.csv', between('1,3'), '7/2'],
    ['nbsp.csv', between('A,B'), '100', /"Main\\u00a0Town".*look alike/],
    ['hash-name.csv', between('a,# 7'), '3'],
    ['presolve-fixed.stp', {}, '3', /line 3: a fixed cost of 100 is left out/],
    ['penalties.json', {}, '10', /the key "penalties" is not read/],
    ['node-link.json', between('a,c'), '7/2'],
    ['nx-dict.edgelist', between('a,c'), '7/2'],
    ['nx.gml', between('1,5'), '23/2'],
    ['nx.gml', between('1,3'), '11/2'],
    ['nx.gml', between('0,4'), '23/2', /"4" is one node’s id and another’s label; it is taken as the id/],
    ['igraph-names.graphml', between('a,c'), '7/2'],
    ['igraph-names.graphml', between('n0,n2'), '7/2'],
    ['igraph-names.graphml', between('a,n2'), '7/2'],
    ['hex-floats.graphml', between('a,c'), '7/2'],
    ['drawn-with-arrows.graphml', { ...between('a,c'), undirected: true }, '7/2'],
    ['stp-without-sections.txt', {}, '5'],
    ['c-names.txt', between('c-1,c-2'), '2'],
    ['c-comments.stp', {}, '3'],
    ['windows.csv', { ...between('Šibenik,Zadar'), encoding: 'windows-1252' }, '245'],
    ['yed-label-model.graphml', between('Mill,Port'), '5'],
    ['yed-edge-label.graphml', { ...between('Mill,Port'), costAttribute: 'label' }, '5'],
    ['links-by-index.json', between('k,m'), '5'],
    ['links-by-name.json', between('a,c'), '5'],
    ['nan-elsewhere.json', between('a,c'), '5'],
    ['numpy.gml', between('a,c'), '13/2'],
    ['entities.gml', between('Münster,Köln'), '9'],
    ['tuples.json', between('(0,0),(1,1)'), '5'],
    ['tuples.json', { terminals: ['(0, 0)', '(1, 1)'] }, '5'],
  ])('%s with %j has the optimum %s', async (file, options, optimum, warning) => {
    const { value, warnings } = heard((onWarning) =>
      readInstance(join(DATA, 'saved', file), { ...options, onWarning }),
    );
    expect([String(await analyse(value).optimum()), warnings]).toEqual([optimum, saying(warning)]);
  });

  test.each([
    ['gephi-no-weight.csv', /no cost/],
    ['drawn-with-arrows.graphml', /directed.*--undirected/],
  ])('%s is refused', (file, cause) =>
    expect(() => readInstance(join(DATA, 'saved', file), between('a,c'))).toThrow(cause),
  );
});

test.each([
  [',source,target,weight\n0,1,2,5\n1,2,3,6'],
  ['Unnamed: 0,u,v,cost\n7,1,2,5\n9,2,3,6'],
  ['from_id,to_id,Id,Weight\n1,2,0,5\n2,3,1,6'],
  ['"from" "to" "weight"\n"4" 1 2 5\n"9" 2 3 6'],
  ['# weight source target\n5 1 2\n6 2 3'],
  ['1.000000000000000000e+00 2.000000000000000000e+00 5\n2 3.00 6'],
  ['Source,Target,Id,Label,km\n1,2,10,7,5\n2,3,11,8,6', /"km" as the cost/],
  [',0,1,2\n0,1,2,5\n1,2,3,6', /"0" and "1" as the ends, and "2" as the cost/],
  ['"","V1","V2","V3"\n"1",1,2,5\n"2",2,3,6', /"V3" as the cost/],
  ['"a" "b" "c"\n"1" 1 2 5\n"2" 2 3 6', /"a" and "b" as the ends/],
  ['lfd,a,b,c\n1,1,2,5\n2,2,3,6', /"a" and "b" as the ends/],
  ['id,city_id,depot_id,cost\n8,1,2,5\n4,2,3,6', /"city_id" and "depot_id" as the ends/],
  ['km,a,b\n5,1,2\n6,2,3', /"km" as the cost/],
  ['from,to,2024\n1,2,5\n2,3,6', /"2024" as the cost/],
  ['0,1,2,5\n1,2,3,6', /column 1 as an index/],
  ['u,v,cost\n1,2,5\n2.0,3,6'],
  ['Roads\n1,2,5\n2,3,6', /"Roads" as a title/],
  ['u,v,cost,penalty\n1,2,5,1\n2,3,6,1', /the column "penalty" is not read/],
  ['u,v,cost\n1,2,5\n# 7,2,1\n2,3,6', /line 3 looks like an edge/],
  [`1 2 {'note': "a, {b}: c", 'weight': np.float64(5.0), 'at': (1, 2)}\n2 3 {'weight': Fraction(12, 2)}`],
  [`1,2,{'weight': 5, 'capacity': 1}\n2,3,{'weight': Decimal('6')}`, /"capacity" is not read/],
  ['{"edges": [{"u": 1, "v": 2, "cost": 5}, {"u": 2, "v": 3, "cost": 6}]}'],
  [
    '{"nodes": [{"id": 1, "prize": 2}, {"id": 2}, {"id": 3}], "links": [{"source": 1, "target": 2, "weight": 5}, {"source": 2, "target": 3, "weight": 6}]}',
    /the node attribute "prize" is not read/,
  ],
  [
    'Creator "x"\ngraph\n[ node [ id 7 ] node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ id 9 source 1 target 2 value 5.0 ] edge [ source 2 target 3 value 6 ] ]',
    /"value" as the cost/,
  ],
  [
    'SECTION Graph\nNodes 3\nE 1 2 5\nE 2 3 6\nEND\nSECTION Penalties\nP 1 4\nEND',
    /the section "Penalties" is not read/,
  ],
  ['SECTION Presolve\nFixed 0\nEND\nSECTION Graph\nNodes 3\nE 1 2 5\nE 2 3 6\nEND'],
])('%j is the path 1-2-3', (text, warning) => {
  const { value, warnings } = read(text, between('1,3'));
  expect([edgesOf(value), warnings]).toEqual(['1 2 5, 2 3 6', saying(warning)]);
});

test.each([
  ['u,v,cost\n1,2,1.500\n2,3,"2,5"', /line 2: .*"1.500" as a thousands mark, since line 3 has "2,5"/],
  ['u;v;cost\n1;2;1,500\n2;3;2.5', /"1,500" as a thousands mark/],
  ['u;v;cost\n1;2;1,500\n2;3;2,5', undefined],
  ['u,v,cost\n1.0,2,5\n1,3,6', /"1.0" and "1" are taken as one vertex/],
  ['u,v,cost\n1.0,1.1,5\n3,1,6', /"1.0" and "1" are taken as one vertex/],
  [
    'Creator "igraph" graph [ pairs "[[1,3]]" node [ id 1 ] node [ id 3 ] edge [ source 1 target 3 weight 1 ] ]',
    /igraph numbers the nodes afresh/,
  ],
])('a reading of %j that could be wrong is not silent', (text, warning) => {
  expect(read(text, between('1,3')).warnings).toEqual(saying(warning));
});

test.each([
  [',a,b\n0,1,2\n1,2,3', /no cost/],
  ['id,a,b\n5,1,2\n6,2,3', /no cost/],
  ['"X","a","b"\n1,1,2\n2,2,3', /no cost/],
  ['from,to,edge_no\n1,2,5\n2,3,6', /no cost/],
  ['a,b,label\n1,2,5\n2,3,6', /no cost/],
  ['"from" "to"\n"1" 1 2\n"2" 2 3', /no cost/],
  ['0 1\n1 3\n', /line 1: the edge "0"-"1" has no cost/],
  ['source,target,cost\n', /a header and no edges/],
  ['1 2 {}\n2 3 {}', /no cost/],
  [',target,weight\n0,1,5\n1,3,6', /which columns are the ends/],
  [',1,2,3\n1,0,5,9\n2,5,0,6\n3,9,6,0', /adjacency matrix/],
  ['0,1,3\n1,0,6\n3,6,0', /adjacency matrix/],
  ['%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 5\n3 2 6', /Matrix Market/],
  ['*Vertices 3\n*Edges\n1 2 5\n2 3 6', /Pajek/],
  ['graph [ node [ id 1 ] edge [ source 1 target 3 weight 1 ] ]', /line 1: no node has the id "3"/],
  ['graph [ edge [ source 1 target 3 weight 1 weight 2 ] ]', /"a list" is not a finite number/],
  ['graph [\nedge [ source 1 target 3 weight 1 ]', /line 2: the GML is truncated/],
  ['Nodes 3\nEdges 2\nE 1 3 2', /declares 2 edges and lists 1/],
  [
    'graph [ node [ id 0 label "1" ] node [ id 5 label "3" ] node [ id 6 label "3" ] edge [ source 0 target 5 weight 1 ] ]',
    /"5" and "6" are both called "3"/,
  ],
])('%j is refused for its real cause', (text, cause) =>
  expect(() => read(text, between('1,3'))).toThrow(cause),
);

test.each([
  'source,target,type,weight\n1,2,Directed,5',
  'graph [ directed 1 edge [ source 1 target 2 weight 5 ] ]',
  '{"directed": true, "edges": [[1, 2, 5]]}',
  '{"directed": true, "links": [{"source": 1, "target": 2, "weight": 5}]}',
  '{"edges": [{"source": 1, "target": 2, "attributes": {"weight": 5}}]}',
  'SECTION Comment\nProblem "Steiner Arborescence"\nEND\nSECTION Graph\nNodes 2\nArcs 1\nA 1 2 5\nEND',
])('the arcs of %j are edges only on request', (text) => {
  expect(() => read(text, between('1,2'))).toThrow(/directed.*--undirected/);
  expect(edgesOf(read(text, { ...between('1,2'), undirected: true }).value)).toBe('1 2 5');
});

describe('the ends of links', () => {
  const withIds = (...ids) =>
    JSON.stringify({
      nodes: ids.map((id) => ({ id })),
      links: [
        { source: 0, target: 1, weight: 2 },
        { source: 1, target: 2, weight: 3 },
      ],
    });

  test.each([
    [[0, 1, 2], undefined, '0 1 2, 1 2 3'],
    [[2, 0, 1], undefined, '0 1 2, 1 2 3', /could be ids or positions.*took them as ids/],
    [[2, 0, 1], 'id', '0 1 2, 1 2 3'],
    [[2, 0, 1], 'position', '2 0 2, 0 1 3'],
    [[1, 2, 3], undefined, '1 2 2, 2 3 3', /took them as positions/],
  ])('between the nodes %j, asked for as %s, are %s', (ids, linkEnds, edges, warning) => {
    const { value, warnings } = read(withIds(...ids), { ...between('1,2'), linkEnds });
    expect([edgesOf(value), warnings]).toEqual([edges, saying(warning)]);
  });

  test.each([
    [undefined, /links\[0\]: no node has the id "0"/],
    ['position', /links\[1\]: its ends are not positions from 0 to 1/],
  ])('that fit no node are refused', (linkEnds, cause) =>
    expect(() => read(withIds(1, 2), { ...between('1,2'), linkEnds })).toThrow(cause),
  );
});

test('Python’s NaN is neither a cost nor a vertex, and is only text inside a string', () => {
  expect(() => read('{"edges": [[1, 2, NaN]], "pairs": []}')).toThrow(/edges\[0\]: "NaN" is not a finite/);
  expect(() => read('{"edges": [[NaN, 2, 1]], "pairs": []}')).toThrow(/a vertex must be .* not NaN/);
  expect(edgesOf(read('{"edges": [["\\" NaN", "-Infinity", 1]], "pairs": []}').value)).toBe(
    '" NaN -Infinity 1',
  );
});

test('tuples are pairs in a file of pairs too', () => {
  const pairsFile = join(scratch({ pairs: '[[[0, 0], [1, 1]]]' }), 'pairs');
  expect(readInstance(join(DATA, 'saved/tuples.json'), { pairsFile }).draft.pairs).toEqual([
    ['(0, 0)', '(1, 1)'],
  ]);
});

test.each([
  [Buffer.from('1,3,5', 'utf16le'), /UTF-16 with no byte order mark/],
  [`1 3 {'weight': 1, 'note': '${'x'.repeat(2e6)}'}`, /characters in a line are more than the limit/],
  ['c a remark\nc\np edge 3 2\ne 1 2\ne 2 3\n', /DIMACS/],
])('the unreadable file %# is refused for its cause', (file, cause) =>
  expect(() => readInstance(join(scratch({ file }), 'file'), between('1,3'))).toThrow(cause),
);

test.each(['NA', '1.23457E+11'])('the vertex %s gets a warning', (name) => {
  const { warnings } = read(`1,${name},5\n${name},3,6`, between('1,3'));
  expect(warnings).toEqual(saying(/line 1: .* missing or rounded name/));
});

test('a float in hexadecimal is the decimal that it prints as', () => {
  const text = readFileSync(join(DATA, 'saved/hex-floats.graphml'), 'utf8');
  expect(read(text.replace('0x1p+1', '0x1.999999999999ap-4'), between('a,c')).value.edges[0][2]).toBe('0.1');
});

test.each([
  ['Bonn', 'bonn', true],
  ['007', '7', true],
  ['a\u200bb', 'ab', true],
  ['a-b', 'a–b', true],
  ['v', 'V', false],
  ['1.1', '1.10', false],
])('%j and %j look alike: %s', (u, v, alike) => {
  const { warnings } = read(JSON.stringify({ edges: [[u, v, 1]], pairs: [] }));
  expect(warnings).toEqual(saying(alike && /look alike/));
});

test.each([
  ['s,t,penalty\n1,3,9', /the column "penalty" is not read/],
  ['{"pairs": [[1, 3]], "penalties": [9]}', /the key "penalties" is not read/],
  [',0,1\n0,1,3', /took line 1 as the header/],
  ['"s" "t"\n"2" 1 3'],
])('the pairs file %j holds (1, 3)', (pairs, warning) => {
  const { value, warnings } = read('0,1,4\n1,2,5\n2,3,6', {
    pairsFile: { name: 'pairs', utf8: Buffer.from(pairs) },
  });
  expect([value.pairs, warnings]).toEqual([[['1', '3']], saying(warning)]);
});

describe('what is written for other tools', () => {
  const fractions = readInstance(join(DATA, 'saved/fractions.json'));
  const written = (format, instance = fractions) => heard((warn) => writeInstance(instance, format, warn));
  const ROUNDED = /1 cost rounded to a double, such as 1\/3 as 0.3333333333333333/;

  test('graphology gets numbers, and a warning for the one that is rounded', () => {
    const { value: graph, warnings } = heard((onWarning) => toGraphology(fractions, { onWarning }));
    expect(graph.mapEdges((_, attributes) => attributes)).toEqual([
      { weight: 0.25 },
      { weight: 1 / 3, exactWeight: '1/3' },
      { weight: 0.1 + 0.2 },
    ]);
    expect(warnings).toEqual(saying(ROUNDED));
    expect(fromGraphology(graph).toJSON()).toEqual(fractions.toJSON());
  });

  test('a name that graphology cannot hold gets another key, and comes back', () => {
    const odd = parseInstance({ edges: [['__proto__', 'toString', 1]], pairs: [['__proto__', 'toString']] });
    const { value: graph, warnings } = heard((onWarning) => toGraphology(odd, { onWarning }));
    expect([fromGraphology(graph).toJSON(), warnings.length]).toEqual([odd.toJSON(), 2]);
    expect([Object.keys(Object.prototype), Object.keys(Object.prototype.toString)]).toEqual([[], []]);
  });

  test('STP has only standard sections and decimal costs', () => {
    const { value, warnings } = written('stp');
    expect(value.match(/^(SECTION|E) .*/gm)).toEqual([
      'SECTION Comment',
      'SECTION Graph',
      'E 1 2 0.25',
      'E 2 3 0.3333333333333333',
      'E 1 3 0.30000000000000004',
      'SECTION Terminals',
    ]);
    expect(warnings).toEqual(saying(ROUNDED));
  });

  test('a .gr file is in PACE’s form, and pairs that are no group get a warning', () => {
    const edges = [
      [1, 2, 5],
      [2, 3, 6],
    ];
    expect(written('gr', parseInstance({ edges, pairs: [[1, 3]] }))).toEqual({
      value:
        'SECTION Graph\nNodes 3\nEdges 2\nE 1 2 5\nE 2 3 6\nEND\n\nSECTION Terminals\nTerminals 2\nT 1\nT 3\nEND\n\nEOF\n',
      warnings: [],
    });
    expect(
      written(
        'gr',
        parseInstance({
          edges,
          pairs: [
            [1, 3],
            [2, 3],
          ],
        }),
      ).warnings,
    ).toEqual(saying(/TP lines.*prizes/));
  });

  test.each(['stp', 'graphml', 'graphology'])('in %s, an edited weight outranks its exact cost', (format) => {
    const { value, warnings } = read(written(format).value.replace('0.3333333333333333', '4'));
    expect([value.edges[1][2], warnings]).toEqual([4, saying(/no longer agrees/)]);
  });
});

test.each(readdirSync(join(DATA, 'release-0.1.0')))('%s of release 0.1.0 still opens', (file) => {
  const { value, warnings } = heard((onWarning) =>
    readInstance(join(DATA, 'release-0.1.0', file), { onWarning }),
  );
  expect([value.name, edgesOf(value.toJSON()), value.draft.pairs.join(';'), warnings]).toEqual([
    'Three towns',
    'a Main Town 0.25, Main Town constructor 1/3, a constructor 9007199254740993',
    'a,Main Town;constructor,a',
    [],
  ]);
});
