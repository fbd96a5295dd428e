import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../test/helpers.ts';
import { filesInCommand, withLocalImports } from './local-files.ts';

test.each([
  `import { K } from './helper.js';`,
  `import { K } from '#helper';`,
  `const need = createRequire(import.meta.url); need('./helper.js');`,
  `await import(new URL('./helper.js', import.meta.url));`,
])('%s names a local file', (line) => {
  const folder = scratch({
    'package.json': { imports: { '#helper': './helper.js' } },
    'law.mjs': `${line} import '#missing'; readFileSync('./data.json');`,
    'helper.js': '',
    'data.json': '',
  });
  const files = ['law.mjs', 'helper.js'].map((name) => join(folder, name));
  expect(withLocalImports([files[0]])).toEqual(files);
});

const PYTHON = [
  'helper.py',
  'other.py',
  'pkg/__init__.py',
  'pkg/part.py',
  'pkg/deep/leaf.py',
  'lib/extra.py',
];
const PART = ['pkg/__init__.py', 'pkg/part.py'];

test.each([
  ['import sys, helper', ['helper.py']],
  ['import sys as s, helper as h,other  # pkg', ['helper.py', 'other.py']],
  ['import sys; import helper\r\nif True: from other import x', ['helper.py', 'other.py']],
  ['import sys, \\\n  helper', ['helper.py']],
  ['from pkg import (\n  x,  # first\n  part,\n)', PART],
  ['from pkg import *', PART],
  ['import pkg.deep.leaf', ['pkg/__init__.py', 'pkg/deep/leaf.py']],
  [
    'from pkg.deep import leaf',
    ['pkg/__init__.py', 'pkg/deep/leaf.py', 'pkg/part.py'],
    { 'pkg/deep/leaf.py': 'from .. import part' },
  ],
  ['import pkg.part', [...PART, 'helper.py'], { 'pkg/part.py': 'import helper' }],
  ['import sys, os\nsys.path.insert(0, os.path.join(HERE, "lib"))\nimport extra', ['lib/extra.py']],
  ['import importlib\nimportlib.import_module("hel" + "per")', PYTHON],
])('the imports of the Python %j are found', (source, expected, more = {}) => {
  const folder = scratch({
    ...Object.fromEntries(PYTHON.map((file) => [file, ''])),
    ...more,
    'method.py': source,
  });
  expect(filesInCommand(`python3 -B ${folder}/method.py`).toSorted()).toEqual(
    ['method.py', ...expected].map((file) => join(folder, file)).toSorted(),
  );
});

test.each([
  'python3 method.py',
  'python3 -m method',
  'python3 -c "import method; method.main()"',
  'PYTHONPATH=lib python3 lib/start.py',
  './run',
])('the Python that %s runs is found', (command) => {
  const folder = scratch({
    'method.py': 'import helper',
    'helper.py': '',
    'lib/start.py': 'import sys\nsys.path.append("..")\nimport method',
    run: '#!/usr/bin/env python3\nimport method',
  });
  expect(filesInCommand(`cd ${folder} && ${command}`)).toContain(join(folder, 'helper.py'));
});

test('the paths of a tsconfig that the nearest one only references are followed', () => {
  const folder = scratch({
    'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
    'tsconfig.app.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } }, include: ['src'] },
    'src/laws.ts': "import { factor } from '@/factor';",
    'src/factor.ts': '',
  });
  expect(withLocalImports([join(folder, 'src/laws.ts')])).toContain(join(folder, 'src/factor.ts'));
});
