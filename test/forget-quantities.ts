import { afterAll } from 'vitest';
import { ownQuantities } from '../src/law/analysis/quantities/registry.ts';

// Test files share their modules, and a plain `solve` in the next one would compute these too.
afterAll(() => void ownQuantities.splice(0));
