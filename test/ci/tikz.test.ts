import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { readStore } from '../../src/store/store.ts';
import { cli, ROOT, scratch } from '../helpers.ts';

const files = readStore(
  join(ROOT, 'counterexamples'),
  join(ROOT, 'test/data/awkward-counterexample.json'),
).stored.map(({ file }) => relative(ROOT, file));

test.each(files)('the TikZ of %s compiles to one page', (file) => {
  const folder = scratch();
  writeFileSync(
    join(folder, 'figure.tex'),
    cli(ROOT, ['show', file, '--format', 'tikz', '--at', '3/4']).stdout,
  );
  const { status, stdout } = spawnSync(
    'pdflatex',
    ['-halt-on-error', '-interaction=nonstopmode', 'figure.tex'],
    { cwd: folder, encoding: 'utf8' },
  );
  expect([status, stdout]).toEqual([0, expect.stringContaining('(1 page')]);
});
