import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkFiles } from './certificates.ts';
import { Unreadable, Wrong } from './faults.ts';

const FOLDER = join(import.meta.dirname, '../test/data/bad-certificates');
const INDEX = JSON.parse(readFileSync(join(FOLDER, 'index.json'), 'utf8'));

test('the index lists every bad certificate', () => {
  const files = readdirSync(FOLDER).filter((name) => name.endsWith('.jsonl'));
  expect(INDEX.map(({ file }) => file).toSorted()).toEqual(files.toSorted());
});

test.each(INDEX)('$file is refused', async ({ file, exitCode, line, reason }) => {
  const refusal = await checkFiles([join(FOLDER, file)]).catch((error) => error);
  expect(refusal).toBeInstanceOf({ 1: Wrong, 2: Unreadable }[exitCode]);
  expect(refusal.message).toContain(line ? `, line ${line}: ${reason}` : reason);
});
