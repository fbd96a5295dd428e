import { expect, test } from 'vitest';
import { ROOT } from '../helpers.ts';
import { spawnSync } from '../spawn.ts';

test('a plain verify refutes the cross-monotonicity of relaxed moats', () => {
  const args = ['bench/faults/run.mjs', '--seeds', '1', 'relaxed-kls', 'relaxed-akr'];
  const { status, stdout } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' });
  expect([status, stdout]).toEqual([0, expect.stringContaining('| **All, of 2** |  | 2 |')]);
});
