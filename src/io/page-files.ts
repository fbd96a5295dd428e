import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from './invocation.ts';

/** What the build has bundled for a browser. */
export const pageFile = (name: string) => readFileSync(join(packageRoot(), 'dist/pages', name), 'utf8');
