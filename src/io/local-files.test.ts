import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../test/helpers.ts';
import { withLocalImports } from './local-files.ts';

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
