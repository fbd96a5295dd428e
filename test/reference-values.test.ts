import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseInstance } from '../src/formats/json-instance.ts';
import { parseJson } from '../src/formats/json.ts';
import { solve } from '../src/law/analysis/solve.ts';

// The values come from a separate implementation: fractions, every cut written out, an exact simplex.
const rows = readFileSync(new URL('data/small-instances.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => parseJson(line));

test('all 307 reference instances match exactly', async () => {
  expect(rows).toHaveLength(307);
  for (const { name, instance, expected } of rows) {
    const { values } = await solve(parseInstance(instance));
    expect(JSON.parse(JSON.stringify(values)), name).toMatchObject(expected);
  }
});
