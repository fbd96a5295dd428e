import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LIMITS } from '../../src/formats/limits.ts';
import { MAIN, ROOT, scratch } from '../helpers.ts';
import { spawnSync } from '../spawn.ts';

/** The command under a cap on the heap in megabytes, on processor seconds and perhaps on more. */
function capped(cwd, args, { heap, seconds, more = '' }) {
  const line = `ulimit -t ${seconds} ${more}; exec "$0" --max-old-space-size=${heap} "$1" ${args}`;
  return spawnSync('bash', ['-c', line, process.execPath, MAIN], { cwd, encoding: 'utf8' });
}

const pathOf = (edges, line) => Array.from({ length: edges }, (_, edge) => line(edge + 1, edge + 2)).join('');
const stpPath = (edges) => `Nodes ${edges + 1}\n${pathOf(edges, (u, v) => `E ${u} ${v} 1\n`)}`;

test('a graph at the limit on vertices is solved and checked', () => {
  const edges = LIMITS.vertices - 1;
  const folder = scratch({ 'path.stp': stpPath(edges) });
  const args = `solve path.stp --terminals 1,${edges + 1} --only totalShare --json`;
  expect(JSON.parse(capped(folder, args, { heap: 1100, seconds: 60 }).stdout)).toMatchObject({
    totalShare: String(edges),
    certified: ['totalShare'],
  });
});

test('the memory that a refusal asks for is enough', () => {
  const folder = scratch({ 'path.csv': pathOf(40_000, (u, v) => `${u},${v},1\n`) });
  const args = 'solve path.csv --terminals 1,40001 --only totalShare --certificate proof.json';
  const [, heap] = /max-old-space-size=(\d+)\n$/.exec(capped(folder, args, { heap: 40, seconds: 5 }).stderr);
  expect(capped(folder, args, { heap, seconds: 60 }).status).toBe(0);
});

test.each([
  ['2,000,000 edges in a table', () => '1,2,3\n'.repeat(2e6), /may need [\d,]+ MB of memory/],
  ['2,000,000 edges in JSON', () => `{"edges": [${'[1,2,3],'.repeat(2e6)}[1,2,3]]}`, /MB of memory/],
  ['too many rows', () => '1,2,3\n'.repeat(6e6), /6,000,000 edges are more than the limit/],
  ['a string of 20 MB', () => `1 2 {'weight': 1, 'note': '${'x'.repeat(2e7)}'}`, /characters in a line/],
  ['too many bytes', () => '', /bytes are more than the limit/, LIMITS.bytes + 1],
])('a file with %s is refused at once, in one line', (_, content, cause, size) => {
  const folder = scratch({ file: content() });
  if (size) truncateSync(join(folder, 'file'), size);
  const { status, stderr } = capped(folder, 'solve file --terminals 1,2', { heap: 500, seconds: 5 });
  expect([status, stderr.trim().split('\n')]).toEqual([2, [expect.stringMatching(cause)]]);
});

test('under a limit on addresses, the LP solver runs or names a cure that works', () => {
  const limits = { heap: 500, seconds: 60, more: '-v 8000000' };
  const args = `solve ${join(ROOT, 'test/data/formats/saved/grid.json')} --only liftedCut`;
  const { stdout, stderr } = capped(scratch(), args, limits);
  const cure = /^moatcheck: .*cannot reserve its memory.* NODE_OPTIONS=(\S+)\n$/.exec(stderr)?.[1];
  const cured =
    cure && capped(scratch(), args, { ...limits, more: `${limits.more}; export NODE_OPTIONS=${cure}` });
  expect(cured?.stdout ?? stdout).toMatch(/liftedCut +139\n/);
});
