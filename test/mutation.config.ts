import { defineConfig } from 'vitest/config';
import { GROUPS } from '../stryker.config.mjs';

export default defineConfig({ test: { include: GROUPS[process.env.MUTATE_GROUP].tests, isolate: false } });
