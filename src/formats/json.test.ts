import { DirectedGraph, UndirectedGraph } from 'graphology';
import { expect, test } from 'vitest';
import { samples, texts } from '../../test/helpers.ts';
import { fromGraphology, toGraphology } from './attributed/graphology.ts';
import { parseInstance } from './json-instance.ts';
import { formatJson, parseJson } from './json.ts';

const read = (text) => parseInstance(parseJson(text));

test('numbers are read exactly, whatever a double would make of them', () => {
  const { draft } = read(
    '{"edges": [[1, "2", 9007199254740993], [2, 3, 0.1], [3, 4, 0.10000000000000000001], [4, 5, 1e-400]], "pairs": [["1", 2]]}',
  );
  expect(texts(draft.edges.map((edge) => edge[2]))).toEqual([
    '9007199254740993',
    '1/10',
    `${10n ** 19n + 1n}/${10n ** 20n}`,
    `1/${10n ** 400n}`,
  ]);
});

test.each([
  ['{"edges": [[1, 2, -1]], "pairs": []}', /edges\[0\]: the cost "-1" is negative/],
  ['{"edges": [[1, 2, 1], [1, 2]], "pairs": []}', /edges\[1\]: expected \[u, v, cost\]/],
  ['{"edges": [[1, 2, "Infinity"]], "pairs": []}', /edges\[0\]: "Infinity" is not a finite number/],
  ['{"edges": [[1, 2, 1e999999999]], "pairs": []}', /more than 1,000 digits/],
  ['{"edges": [[1.5, 2, 1]], "pairs": []}', /a vertex must be a string or an integer/],
  ['{"edges": [[1, 2, 1]], "pairs": [[1, 3]]}', /pairs\[0\]: no path joins the pair \(1, 3\)/],
  ['{"edges": []}', /pairs: expected a list/],
  ['{"edges": [],\n "pairs": [}', /line 2, column 12: not valid JSON/],
  ['[]', /an instance is an object/],
])('%s is refused', (text, message) => expect(() => read(text)).toThrow(message));

test('JSON and graphology keep every instance', () => {
  for (const sample of samples(200)) {
    expect(read(formatJson(sample)).toJSON()).toEqual(sample.toJSON());
    expect(fromGraphology(toGraphology(sample, { onWarning() {} })).toJSON()).toEqual(sample.toJSON());
  }
});

test('a graphology graph must be undirected and have costs', () => {
  const directed = new DirectedGraph();
  const bare = new UndirectedGraph();
  for (const graph of [directed, bare]) graph.mergeEdge('a', 'b', { length: 2 });
  expect(() => fromGraphology(directed, { pairs: [] })).toThrow(/directed/);
  expect(() => fromGraphology(bare, { pairs: [] })).toThrow(
    /no edge has "weight" or "cost" \(found: "length"\)/,
  );
  expect(fromGraphology(bare, { pairs: [['a', 'b']], costAttribute: 'length' }).toJSON().edges).toEqual([
    ['a', 'b', 2],
  ]);
});
