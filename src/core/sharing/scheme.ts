import type { Rational } from '../exact/rational.ts';
import type { Coalition } from '../instance/instance.ts';

/** A cost sharing method on one instance: a share for each member of a non-empty coalition, in its order. */
export type Scheme = (coalition: Coalition) => readonly Rational[] | Promise<readonly Rational[]>;
