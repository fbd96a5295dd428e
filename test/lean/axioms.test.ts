import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT, uncheckedIn } from '../../scripts/lean-project.mjs';
import { node, ROOT, run, temporaryFolder } from './helpers.ts';

const folder = temporaryFolder();
const planted = join(folder, 'Planted.lean');

test('every theorem that the manual names is printed with its axioms', async () => {
  const { status, stdout } = await node(['scripts/lean.mjs']);
  expect(status).toBe(0);
  const manual = readFileSync(join(ROOT, 'docs/lean.md'), 'utf8');
  const names = [...manual.matchAll(/`([a-z]+(?:_[a-z]+)+)`/g)].map(([, name]) => name);
  expect(names.length).toBeGreaterThan(20);
  for (const name of names) expect(stdout).toContain(`${name}: propext, Classical.choice, Quot.sound\n`);
});

test.each([
  ['theorem Planted.gap : False := sorry', 'sorry'],
  ['axiom wish : False\ntheorem Planted.gap : False := wish', 'axiom'],
  ['theorem Planted.gap : 2 + 2 = 4 := by native_decide', 'native_decide'],
])('a planted gap is found both in the text and among the axioms: %s', async (text, word) => {
  writeFileSync(planted, `import Moatcheck.Audit\n${text}\n#audit Planted\n`);
  expect(uncheckedIn(folder)).toEqual([`Planted.lean has "${word}", which the kernel does not check`]);
  const { status, stdout } = await run('lake', ['env', 'lean', planted], { cwd: PROJECT });
  expect(status).toBe(1);
  expect(stdout).toContain('an axiom is not standard in gap');
});

test.each([
  '@[implemented_by other] def f := 1',
  'unsafe def f := 1',
  'private axiom cheat : False',
  'set_option debug.skipKernelTC true',
])('%s is refused', (text) => {
  writeFileSync(planted, text);
  expect(uncheckedIn(folder)).toHaveLength(1);
});

test.each(['lean', 'lean-check'])('without Lean, scripts/%s.mjs says how to get it', async (name) => {
  const result = await node([`scripts/${name}.mjs`], { env: { PATH: folder } });
  expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining('micromamba create') });
});

test('the specification is short, and stands alone', () => {
  const text = readFileSync(join(PROJECT, 'Spec.lean'), 'utf8');
  expect(text.trimEnd().split('\n').length).toBeLessThanOrEqual(250);
  expect(text).not.toMatch(/^import /m);
});
