import { dijkstra, edgePathFromNodePath } from 'graphology-shortest-path';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { instance, scratch, texts } from '../../../test/helpers.ts';
import { spawnSync } from '../../../test/spawn.ts';
import { Rational, TRACE } from '../../core/exact/rational.ts';
import { Inconclusive } from '../../core/support/errors.ts';
import { readAnswer } from '../../law/method/read-answer.ts';
import { openFunction, openInProcess } from './in-process.ts';
import { openMethodUnderTest } from './open-method-under-test.ts';

const PATH = instance('1-2:3 2-1:1/3 1-2:1/3 2-é:5', '1-é');
const REQUEST = { tolerance: 1e-9 };
const read = (reply) => readAnswer(reply, PATH, 1e-9);

async function opened(spec) {
  const subject = await openMethodUnderTest({ timeout: 60, ...spec }, () => {});
  onTestFinished(() => subject.method.close?.());
  return subject;
}
const ask = async (spec, asked = PATH) => (await opened(spec)).method.ask(asked, REQUEST);
const file = (name, source) => join(scratch({ [name]: source }), name);

describe('an answer', () => {
  test('may name an edge by its ends, which means the cheapest and then the earliest', () => {
    expect(read({ forest: [[1, 2], ['é', '2'], 0] }).forest).toEqual([1, 3, 0]);
    expect(() => read({ forest: [[1, 'é']] })).toThrow('["1", "é"], which no edge joins');
    expect(() => read({ forest: [[1, 2, 3]] })).toThrow('a list of 3, which is no edge position');
  });

  test('may be a cost alone, which is exact unless it is a number', () => {
    expect(read({ cost: '16/3' }).cost).toEqual(Rational.of(16, 3));
    expect(read({ cost: 0 }).cost).toEqual(Rational.ZERO.withTolerance(1e-9));
    expect(() => read({ cost: 'NaN' })).toThrow('the cost is no number');
  });
});

test('the least of the stated limits on costs holds', async () => {
  const limit = async (own, maxCost) =>
    (
      await opened({ method: { run: () => [], ...(own !== undefined && { maxCost: own }) }, maxCost })
    ).maxCost?.toString();
  expect([await limit(5, '7/2'), await limit(3n, 4), await limit(undefined, 4), await limit()]).toEqual([
    '7/2',
    '3',
    '4',
    undefined,
  ]);
  await expect(limit(0)).rejects.toThrow('maxCost: it must be positive');
});

describe('a method that declares graphology', () => {
  test('gets the graph in its own process, with positions as keys', async () => {
    const method = file(
      'mine.mjs',
      `export default { graphology: true, run: ({ graph, pairs: [[s, t]] }) =>
         ({ forest: graph.edges(t), shares: [graph.degree(s)], cost: graph.getEdgeAttribute(1, 'weight') }) }`,
    );
    const { forest, shares, cost } = await ask({ method });
    expect([forest, String(shares[0]), cost.eq(1 / 3), cost.tolerance]).toEqual([[3], '3', true, 1e-9]);
  });

  test('can use the algorithms of graphology, whatever the vertices are called', async () => {
    const run = ({ graph, pairs: [[s, t]] }) => ({
      forest: edgePathFromNodePath(graph, dijkstra.bidirectional(graph, s, t)),
      shares: [Number(graph.multi)],
    });
    const triangle = instance('constructor-c:5 constructor-b:1 b-c:2', 'constructor-c');
    const { forest, shares } = await ask({ method: { graphology: true, domain: ['simple'], run } }, triangle);
    expect([forest, texts(shares)]).toEqual([[1, 2], ['0']]);
  });

  test('cannot be exact', () =>
    expect(opened({ method: { graphology: true, exact: true, run: () => [] } })).rejects.toThrow(
      'both exact and graphology',
    ));
});

describe('an exact method', () => {
  test('gets Rationals in its own process, and the library takes that instance', async () => {
    const method = file(
      'mine.ts',
      `import { kls } from 'moatcheck';
       export default { exact: true, run: (it) => ({ shares: kls(it).shares, cost: it.edges[1][2].add(5) }) }`,
    );
    const { shares, cost } = await ask({ method });
    expect(texts([...shares, cost])).toEqual(['16/3', '16/3']);
  });

  test('in this process has its values passed in and out untouched', async () => {
    const refuse = () => expect.unreachable('a value was inspected');
    const opaque = Object.create(Rational.prototype, {
      [TRACE]: { value: { sum: () => opaque } },
      numerator: { get: refuse },
      denominator: { get: refuse },
    });
    const edge = instance('a-b', 'a-b');
    vi.spyOn(edge.graph, 'cost').mockReturnValue(opaque);
    const path = file(
      'mine.mjs',
      `export default { exact: true, run: ({ edges: [[u, v, cost]] }) => ({ shares: [cost], cost, forest: new Set([[v, u]]) }) }`,
    );
    const method = await openInProcess(path);
    const { shares, cost, forest } = await method.ask(edge, REQUEST);
    expect([method.origin, method.declares.exact, forest]).toEqual(['module', true, [0]]);
    expect([shares[0] === opaque, cost === opaque]).toEqual([true, true]);
  });

  test('is blamed for its own throws, and not for what cannot be decided', async () => {
    const throwing = (error) => openFunction({ exact: true, run: () => Promise.reject(error) }, 'mine');
    await expect(throwing(new RangeError('no')).ask(PATH, REQUEST)).rejects.toThrow('threw: RangeError: no');
    await expect(throwing(new Inconclusive('no')).ask(PATH, REQUEST)).rejects.toBeInstanceOf(Inconclusive);
  });
});

describe.skipIf(process.platform === 'win32')('a command that opens the standard streams by name', () => {
  const looping = (body) => `while read -r line; do ${body}; echo '["2"]' >/dev/stdout; done </dev/stdin`;

  test('is heard', async () => {
    expect(texts((await ask({ methodCommand: looping('echo hello >/dev/stderr') })).shares)).toEqual(['2']);
  });

  test.each([
    ['echo oops >/dev/stderr; exit 7', 'exited with code 7: oops'],
    ['kill -SEGV $$', 'killed by SIGSEGV'],
    ['sleep 100', 'no answer within 1 s'],
  ])('and then does `%s` is told apart', async (fault, message) => {
    const methodCommand = looping(`case $line in *1/3*) ${fault};; esac`);
    await expect(ask({ methodCommand, timeout: 1 })).rejects.toThrow(message);
  });
});

describe.skipIf(spawnSync('python3', ['-V']).status !== 0)('the Python helper', () => {
  const serving = (args) => ({
    methodCommand: `python3 ${file('mine.py', `import moatcheck\nmoatcheck.serve(lambda edges, pairs: ${args})`)}`,
  });

  test('keeps costs exact, takes any iterable, and keeps prints out of the answer', async () => {
    const answer = await ask(
      serving(
        'print("noise") or {"cost": edges[1][2] + 5, "shares": [10**30 + 1], "forest": (e[:2] for e in edges[2:])}',
      ),
    );
    expect(answer).toEqual({
      cost: Rational.of(16, 3),
      shares: [Rational.of(10n ** 30n + 1n)],
      forest: [1, 3],
    });
  });

  test('gives floats on request, and they carry the tolerance', async () => {
    expect((await ask(serving('[edges[0][2]], cost=float'))).shares[0].tolerance).toBe(1e-9);
  });

  test('reports an exception, and never rounds to an int', async () => {
    await expect(ask(serving('1 / 0'))).rejects.toThrow('threw: ZeroDivisionError');
    await expect(ask(serving('[0], cost=int'))).rejects.toThrow('would round 1/3');
  });
});
