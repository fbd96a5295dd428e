import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './helpers.ts';

const LAYERS = [
  'checker/',
  ...'support exact graph instance certificates moats lp optimum sharing reference'
    .split(' ')
    .map((folder) => `src/core/${folder}/`),
  ...'formats law prove view io run jobs'.split(' ').map((folder) => `src/${folder}/`),
  'arbitraries/',
  'properties/',
  'workbench/',
  'api/',
  'cli/',
];

const imports = ['src', 'checker', 'arbitraries', 'properties', 'workbench', 'api', 'cli']
  .flatMap((top) => readdirSync(join(ROOT, top), { recursive: true }).map((file) => join(top, file)))
  .filter((file) => /\.tsx?$/.test(file) && !file.endsWith('.test.ts'))
  .flatMap((file) =>
    [
      ...readFileSync(join(ROOT, file), 'utf8').matchAll(/^(?:import|export) (type )?[^;]*?from '([^']+)'/gm),
    ].map(([, type, name]) => ({
      file,
      typeOnly: type !== undefined,
      target: name.startsWith('.') ? relative(ROOT, join(ROOT, dirname(file), name)) : name,
    })),
  );

const layerOf = (file) => LAYERS.findIndex((layer) => file.startsWith(layer));
const importersOf = (name) => [
  ...new Set(imports.filter(({ target }) => target === name).map(({ file }) => file)),
];

test('imports go one way', () => {
  expect(imports.length).toBeGreaterThan(300);
  expect(imports.filter(({ file, target }) => layerOf(file) < 0 || layerOf(target) > layerOf(file))).toEqual(
    [],
  );
});

test('no imports go round in a circle, not even those of types', () => {
  let left = imports;
  for (let before; before !== left.length;) {
    before = left.length;
    const importers = new Set(left.map(({ file }) => file));
    const imported = new Set(left.map(({ target }) => target));
    left = left.filter(({ file, target }) => imported.has(file) && importers.has(target));
  }
  expect(left).toEqual([]);
});

test('the checkers run none of the code that they check', () => {
  const foreign = imports.filter(
    ({ file, target, typeOnly }) =>
      file.startsWith('src/core/certificates/') &&
      !typeOnly &&
      !/^(src\/core\/(certificates\/|support\/|exact\/rational)|ts-pattern)/.test(target),
  );
  expect(foreign).toEqual([]);
});

test('the checkers read the costs as they were given, and use no search structure of the solvers', () => {
  const checkers = new Set(
    imports.map(({ file }) => file).filter((file) => file.startsWith('src/core/certificates/')),
  );
  expect(checkers.size).toBeGreaterThan(5);
  for (const file of checkers)
    expect(readFileSync(join(ROOT, file), 'utf8'), file).not.toMatch(
      /weights|unscaled|adjacency|\.components|costOf/,
    );
});

test('the checker of proofs for every graph stands alone', () => {
  const isOwn = (file) => file.startsWith('checker/');
  expect(imports.filter(({ file }) => isOwn(file)).length).toBeGreaterThan(20);
  expect(
    imports.filter(({ file, target }) => isOwn(file) && !isOwn(target) && !target.startsWith('node:')),
  ).toEqual([]);
});

test('one file talks to HiGHS, and only its own entry point to vitest', () => {
  expect(importersOf('highs')).toEqual(['src/core/lp/highs.ts']);
  expect(importersOf('vitest')).toEqual(['api/suite.ts', 'api/vitest.ts']);
});

test('no command loads graphology before a law or a method asks for it', () => {
  const loading = imports.filter(({ target, typeOnly }) => target === 'graphology' && !typeOnly);
  const loaders = new Set(loading.map(({ file }) => file));
  expect(loaders.size).toBeGreaterThan(0);
  for (const loader of loaders) for (const file of importersOf(loader)) loaders.add(file);
  expect([...loaders].filter((file) => file.startsWith('cli/'))).toEqual([]);
});

test('nothing that a law can call takes a float the way a user does', () => {
  const files = [...new Set(imports.map(({ file }) => file))].filter(
    (file) => !/^(cli|src\/view)\//.test(file),
  );
  expect(files.filter((file) => readFileSync(join(ROOT, file), 'utf8').includes('.toNumber('))).toEqual([]);
});

test('src/ holds no generator', () => {
  expect(
    imports.filter(
      ({ file, target, typeOnly }) => file.startsWith('src/') && target === 'fast-check' && !typeOnly,
    ),
  ).toEqual([]);
});

test('every process that a test starts has a time limit', () => {
  const starting = ['src', 'checker', 'arbitraries', 'properties', 'workbench', 'api', 'cli', 'test']
    .flatMap((top) => readdirSync(join(ROOT, top), { recursive: true }).map((file) => join(top, file)))
    .filter((file) => /^test\/(?!data).*\.ts$|\.test\.ts$/.test(file))
    .filter((file) => /^import .*'node:child_process'/m.test(readFileSync(join(ROOT, file), 'utf8')));
  expect(starting).toEqual(['test/spawn.ts']);
});
