import { readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../test/helpers.ts';
import { parseCounterexample } from '../law/counterexample/counterexample.ts';
import { readStore, saveCounterexample } from './store.ts';

const saved = parseCounterexample({
  version: 1,
  law: 'competitive',
  instance: { edges: [[1, 2, 1]], pairs: [[1, 2]] },
  explanation: 'too much',
});

test('the same counterexample is saved once, even under another name', () => {
  const store = scratch();
  const file = saveCounterexample(store, saved);
  const renamed = join(dirname(file), 'mine.json');
  renameSync(file, renamed);
  expect(saveCounterexample(store, { ...saved, foundBy: { command: 'verify', seed: 2 } })).toBe(renamed);
  expect(readdirSync(dirname(file))).toEqual(['mine.json']);
});

test('a damaged file is neither overwritten nor in the way', () => {
  const store = scratch();
  const file = saveCounterexample(store, saved);
  writeFileSync(file, '{"vers');
  expect(saveCounterexample(store, saved)).not.toBe(file);
  expect(readFileSync(file, 'utf8')).toBe('{"vers');
  expect(readStore(store)).toMatchObject({ stored: [{ counterexample: saved }], unreadable: [{ file }] });
});

test.each([
  [{ ...saved, version: 2 }, /version 2, newer than 1/],
  [{ ...saved, law: '../../escape' }, /^law: /],
  [{ ...saved, instance: { edges: [], pairs: [[1, 2]] } }, /instance: pairs\[0\]/],
  [{ ...saved, scenes: [{ label: '', of: 'kls', players: [4] }] }, /scenes\[0\]/],
  [saved.instance, /no "version"/],
])('a bad file is reported with its cause (%#)', (content, problem) => {
  expect(readStore(scratch({ 'a.json': content })).unreadable[0].problem).toMatch(problem);
});
