import type { BuiltInLawId } from '../properties/law-ids.ts';
import { laws as builtInLaws } from '../properties/laws.ts';
import type { Law } from '../src/law/law.ts';

export { defineLaw } from '../properties/user-law.ts';
export type { BuiltInLawId, Law };

interface BuiltInLaw extends Law {
  readonly id: BuiltInLawId | (string & {});
}

export const laws: readonly BuiltInLaw[] = builtInLaws;
