import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { kls } from '../api/index.ts';
import { testLaws } from '../api/vitest.ts';
import { instance } from '../test/notation.ts';

const store = mkdtempSync(join(tmpdir(), 'moatcheck-'));
afterAll(() => rmSync(store, { recursive: true, force: true }));

for (const [name, origin] of Object.entries({ mine: 'function', kls: 'built-in' })) {
  const saved = {
    version: 1,
    law: 'competitive',
    instance: instance('a-b', 'a-b'),
    explanation: 'it failed',
  };
  writeFileSync(join(store, `${name}.json`), JSON.stringify({ ...saved, method: { origin, name } }));
}

testLaws({ method: (json) => kls(json).shares, runs: 30, store });

test('a method that gives only shares has a test for each law on shares, and for each of its files', ({
  task,
}) => {
  expect(task.file.tasks[0].tasks.map(({ name }) => name)).toEqual([
    'every saved counterexample can be read',
    'method-answers',
    'method-stable',
    'cross-monotonic',
    'competitive',
    `competitive replays ${join(store, 'mine.json')}`,
    'cost-recovery',
    'shares-non-negative',
  ]);
});
