import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MAIN, ROOT, scratch } from '../helpers.ts';
import { blocksOf, pagesInOrder } from '../manual.ts';
import { spawnSync } from '../spawn.ts';

/** As good as a clone after `npm start`: the build, and the folders that the pages mention. */
function project() {
  const { type, imports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const folder = scratch({ 'package.json': { type, imports } });
  for (const name of ['examples', 'counterexamples', 'checker', 'src', 'arbitraries', 'properties'])
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  mkdirSync(join(folder, 'node_modules/.bin'), { recursive: true });
  for (const name of readdirSync(join(ROOT, 'node_modules')).filter((own) => !own.startsWith('.'))) {
    symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name));
  }
  symlinkSync(ROOT, join(folder, 'node_modules/moatcheck'));
  symlinkSync(join(ROOT, 'dist'), join(folder, 'dist'));
  symlinkSync(MAIN, join(folder, 'node_modules/.bin/moatcheck'));
  return folder;
}

const fileOf = (language, code) =>
  language === 'jsonl' ? 'certificate.jsonl' : /^\s*(?:\/\/|#) (\S+)\n/.exec(code)[1];

/** The command that tries a file which the page does not run itself. */
function commandFor(file) {
  if (file.endsWith('.jsonl')) return [`node dist/checker.mjs ${file}`];
  if (file.endsWith('.test.ts'))
    return [`node node_modules/vitest/vitest.mjs run --dir . --exclude '*/**' ${file}`];
  // A contributor's law is part of the source, which `--laws` does not load.
  const flags =
    '--noEmit --strict --skipLibCheck --module nodenext --types node --allowImportingTsExtensions';
  return file.startsWith('properties/') ? [`node node_modules/typescript/bin/tsc ${flags} ${file}`] : [];
}

/** npx takes a second to find the command, so a shell function stands in. The package's tests run the real one. */
const runLine = (cwd, line) =>
  spawnSync('bash', ['-c', `npx() { "node_modules/.bin/$@"; }\n${line}`], { cwd, encoding: 'utf8' });

// A block of code names its file in its first line. A shell line ends in "# exits N" unless it succeeds.
// Each line of a text block is real output of its page.
function follow(page, folder) {
  let output = '';
  for (const { language, code } of blocksOf(page)) {
    if (language === 'text') {
      for (const line of code.split('\n')) expect.soft(output, page).toContain(line.trim());
      continue;
    }
    // The package's tests run the blocks that call npm.
    if (language === 'math' || (language === 'sh' && /^npm /m.test(code))) continue;
    const file = language === 'sh' ? undefined : fileOf(language, code);
    if (file) writeFileSync(join(folder, file), code);
    for (const line of file ? commandFor(file) : code.trim().split('\n')) {
      const { status, stdout, stderr } = runLine(folder, line);
      const expected = Number(/# exits (\d)/.exec(line)?.[1] ?? 0);
      expect.soft(status, `${page}: ${line}\n${stdout}${stderr}`).toBe(expected);
      output += stdout;
    }
  }
}

const storeIn = (folder) => new Set(readdirSync(join(folder, 'counterexamples'), { recursive: true }));

test('the commands of all pages work in one folder, in order', { timeout: 1_200_000 }, () => {
  const folder = project();
  // Lean's page needs Lean, and test/lean runs its programs.
  for (const page of ['README.md', ...pagesInOrder()].filter((own) => own !== 'docs/lean.md'))
    follow(page, folder);
  expect(storeIn(folder), 'a reader must not spoil the store that `npm test` replays').toEqual(storeIn(ROOT));
});
