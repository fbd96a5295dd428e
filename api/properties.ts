export { laws } from '../properties/laws.ts';
export { defineLaw } from '../properties/user-law.ts';
export type { Law } from '../src/law/law.ts';
