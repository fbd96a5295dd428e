import { type BuiltInLawId, laws as builtInLaws } from '../properties/laws.ts';
import type { Law } from '../src/law/law.ts';

export { defineLaw } from '../properties/user-law.ts';
export type { BuiltInLawId, Law };

export const laws: readonly Law<BuiltInLawId | (string & {})>[] = [...builtInLaws];
